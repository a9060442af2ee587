package org.megmark.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class RowsTest {
  @Test
  void keysLeadAndCellsAreNumbersTextOrMissing() {
    Table table =
        Rows.named("name", new TreeMap<>(Map.of("007", 2.0, "b", 0.0)))
            .with("inverse", value -> 1 / value)
            .with("remark", value -> value > 0 ? "12" : null)
            .build();
    assertThat(table.names()).containsExactly("name", "inverse", "remark");
    assertThat(table.column("name").text(0)).isEqualTo("007");
    assertThat(table.column("inverse").number(0)).isEqualTo(0.5);
    assertThat(table.column("inverse").isMissing(1)).isTrue();
    assertThat(table.column("remark").isNumber(0)).isFalse();
    assertThat(table.column("remark").isMissing(1)).isTrue();
  }

  @Test
  void numberedRowsCountFromOne() {
    assertThat(Rows.numbered("model", List.of("a", "b")).build().column("model").numbers())
        .containsExactly(1, 2);
  }
}

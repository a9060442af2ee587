package org.megmark.study.init;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.megmark.format.bids.Metadata;
import org.megmark.table.Column;
import org.megmark.table.Table;

class GroupGuessTest {
  private static GroupGuess guess(String... values) {
    return GroupGuess.of(Table.of(Column.of("group", List.of(values))), Metadata.read(List.of()))
        .orElseThrow();
  }

  @Test
  void isSureOnlyWhenOneValueNamesTheControls() {
    assertThat(guess("AD", "AD", "AD", "NC", "NC"))
        .extracting(GroupGuess::controlName, GroupGuess::sure)
        .containsExactly("NC", true);
    // Converters and non-converters: either abbreviation could stand for controls.
    assertThat(guess("C", "C", "C", "NC", "NC").sure()).isFalse();
    assertThat(guess("1", "1", "2", "2").sure()).isFalse();
  }
}

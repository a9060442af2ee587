package org.megmark.assess;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.megmark.numeric.Vectors;
import org.megmark.table.Column;
import org.megmark.testing.Cohorts;

class ColumnSummaryTest {
  @Test
  void aCodeIsToldFromAMeasurementByTheCohortsRange() {
    ColumnSummary recall =
        ColumnSummary.of(
            Cohorts.people(13, 13, Column.of("recall", Vectors.of(26, k -> k % 13))),
            "inputs",
            "recall");
    assertThat(
            DoubleStream.of(-1, -4, 99, 999, 0, 9, 14, Double.NaN)
                .filter(value -> recall.missingCode(value).isPresent()))
        .containsExactly(-1.0, -4.0, 99.0, 999.0);
    assertThat(new ColumnSummary("change", List.of(), 2, 2, -3, 6).missingCode(-1)).isEmpty();
    assertThat(new ColumnSummary("age", List.of(), 74, 8, 55, 92).missingCode(99)).isEmpty();
  }
}

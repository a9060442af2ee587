package org.megmark.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.megmark.base.Caution;
import org.megmark.numeric.Draws;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;
import org.megmark.table.Column;
import org.megmark.table.Rows;
import org.megmark.table.Table;
import org.megmark.testing.Cohorts;

class ConfoundsTest {
  private static final int N = 60;

  /** Whole numbers whose mean differs between the 30 cases, who come first, and the controls. */
  private static Column numbers(
      String name, double cases, double controls, double sd, double most) {
    double[] noise = new Seed(1).child(name).draws().normals(N);
    return Column.of(
        name,
        Vectors.of(
            N,
            i ->
                Math.max(
                    0, Math.min(most, Math.rint((i < N / 2 ? cases : controls) + sd * noise[i])))));
  }

  private static Column texts(String name, String ofCases, String ofControls) {
    return Column.of(name, Indices.map(N, i -> (i < N / 2) == (i % 6 > 0) ? ofCases : ofControls));
  }

  private static List<Caution> of(Column... columns) {
    return Confounds.of(Cohorts.people(N / 2, N / 2, columns));
  }

  @Test
  void confoundsAreFoundByWhatAColumnHolds() {
    for (Column column :
        List.of(
            numbers("v1", 76, 62, 5, 110),
            numbers("v2", 10, 15, 3, 25),
            numbers("v3", 2012, 2018, 2, 2030),
            numbers("AgeInMonths", 900, 750, 60, 1300),
            texts("v4", "F", "M"),
            texts("v5", "north", "south"),
            texts("v6", "2015-03-01", "2019-03-01"))) {
      assertThat(of(column))
          .as(column.name())
          .singleElement()
          .satisfies(
              caution -> {
                assertThat(caution.column()).isEqualTo(column.name());
                assertThat(caution.severity()).isEqualTo(Caution.Severity.SERIOUS);
              });
    }
  }

  @Test
  void measuresOfTheDiseaseAreNoConfounds() {
    assertThat(
            of(
                numbers("v1", 20, 29, 2, 30),
                numbers("v2", 68, 93, 6, 100),
                numbers("v3", 24, 6, 5, 70),
                numbers("v4", 600, 250, 100, 2000),
                numbers("Recall", 9, 14, 2, 16),
                numbers("age_at_onset", 70, 60, 5, 99),
                texts("v5", "positive", "negative"),
                texts("v6", "e3/e4", "e3/e3")))
        .isEmpty();
  }

  @Test
  void atMostOneInTenSoundCohortsGetsASeriousCaution() {
    int serious = 0;
    for (int seed = 0; seed < 200; seed++) {
      Draws draws = new Seed(seed).draws();
      Table table =
          Rows.upTo(N)
              .with("age", i -> Math.rint(72 + 7 * draws.normal()))
              .with("education", i -> 8 + draws.below(12))
              .with("sex", i -> draws.below(2) == 0 ? "F" : "M")
              .with("site", i -> "site " + draws.below(3))
              .with("scanner", i -> "model " + draws.below(2))
              .with("year", i -> 2015 + draws.below(6))
              .with("smoker", i -> draws.below(2))
              .with("MMSE", i -> 30 - draws.below(i < N / 2 ? 15 : 3))
              .with("treated", i -> i < N / 2 ? draws.below(2) : 0)
              .build();
      serious +=
          of(table.columns().toArray(Column[]::new)).stream()
                  .anyMatch(caution -> caution.severity() == Caution.Severity.SERIOUS)
              ? 1
              : 0;
    }
    assertThat(serious).isLessThanOrEqualTo(20);
  }

  @Test
  void theCautionSaysHowWellTheColumnAlonePredicts() {
    // 25 of 30 on either side: sensitivity and specificity are both 5 / 6, and so is the AUC.
    assertThat(of(texts("centre", "north", "south")).get(0).message()).contains("AUC 0.83");
  }

  @Test
  void aConfoundIsSeriousBelowOnePercent() {
    // Groups that do not overlap have an exact p of 2 / 70 at four each, and 2 / 252 at five.
    IntFunction<List<Caution>> apart =
        n -> Confounds.of(Cohorts.people(n, n, Column.of("Age", Vectors.of(2 * n, i -> 80 - i))));
    assertThat(apart.apply(4))
        .extracting(Caution::severity)
        .containsExactly(Caution.Severity.CHECK);
    assertThat(apart.apply(5))
        .extracting(Caution::severity)
        .containsExactly(Caution.Severity.SERIOUS);
  }
}

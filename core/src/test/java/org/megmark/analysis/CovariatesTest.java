package org.megmark.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.megmark.base.Caution;
import org.megmark.stats.linear.DesignMatrix;
import org.megmark.table.Column;
import org.megmark.testing.Cohorts;

class CovariatesTest {
  private static final double NONE = Double.NaN;
  private final People people =
      Cohorts.people(
          3,
          3,
          Column.of("age", new double[] {60, 70, 65, 80, 75, 62}),
          Column.of("months", new double[] {720, 840, 780, 960, 900, 744}),
          Column.of("school", new double[] {9, NONE, 9, 9, 9, 9}),
          Column.of("site", List.of("b", "A", "c", "a ", "B", "c")),
          Column.of(
              "stray",
              List.of("1", "2", "3", "85+", "5", "6"),
              new double[] {1, 2, 3, NONE, 5, 6}));

  @Test
  void textBecomesIndicatorsWhateverItsLetterCase() {
    DesignMatrix design = Covariates.of(people, "adjust", List.of("age", "site"));
    assertThat(design.labels()).containsExactly("age", "site=b", "site=c");
    assertThat(design.row(3)).containsExactly(80, 0, 0);
    assertThat(design.row(4)).containsExactly(75, 1, 0);
  }

  @Test
  void peopleWithoutAValueAreNamedAndAConstantRestIsRefused() {
    List<Caution> cautions = new ArrayList<>();
    People rest =
        Covariates.completeCases(Cohorts.of(people), "adjust", List.of("school"), cautions)
            .people();
    assertThat(rest.ids()).hasSize(5).doesNotContain("sub-1");
    assertThat(cautions)
        .extracting(Caution::code, Caution::column, Caution::participants)
        .containsExactly(tuple("left-out", "school", List.of("sub-1")));
    assertThat(cautions.get(0).text()).contains("school", "sub-1");
    assertThatThrownBy(() -> Covariates.of(rest, "adjust", List.of("school")))
        .hasMessageContaining("does not vary");
  }

  @Test
  void collinearAndMixedColumnsAreRefused() {
    assertThatThrownBy(() -> Covariates.of(people, "adjust", List.of("age", "months")))
        .hasMessageContainingAll("months", "collinear with age", "participants.tsv");
    assertThatThrownBy(() -> Covariates.of(people, "adjust", List.of("stray")))
        .hasMessageContainingAll("sub-3", "85+");

    assertThatThrownBy(
            () ->
                Covariates.requireApart(
                    Covariates.of(people, "adjust", List.of("group")), "adjust", people.classes()))
        .hasMessageContaining("nothing is left to test");
  }
}

package org.megmark.analysis.cohort;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.megmark.analysis.People;
import org.megmark.base.Settings;
import org.megmark.format.Json;
import org.megmark.numeric.Seed;
import org.megmark.study.files.Participants;
import org.megmark.table.Column;
import org.megmark.testing.Cohorts;
import org.megmark.testing.SharedData;

class CohortAnalysisTest {
  private static final double NONE = Double.NaN;

  private final People few =
      Cohorts.people(
          3,
          3,
          Column.of("score", new double[] {1, 2, 3, 5, 7, NONE}),
          Column.of("same", new double[] {4, 4, 4, 4, 4, 4}),
          Column.of("stage", new double[] {1, 1, 2, 2, 3, 3}),
          Column.of("hand", List.of("right", "left", "", "left", "right", "right")));

  private static CohortResult run(People people, Map<String, Object> settings) {
    return new CohortAnalysis()
        .run(Settings.bind(CohortOptions.DEFAULTS, settings), Cohorts.of(people), new Seed(0));
  }

  private static People read(String table, String group, String cases, String controls) {
    return Participants.read(
            SharedData.path(table), new Participants.Selection(group, cases, controls, null))
        .people();
  }

  private static double[] statistics(CohortResult result) {
    return result.variables().values().stream()
        .mapToDouble(CohortResult.Variable::statistic)
        .toArray();
  }

  @Test
  void matchesSciPyOnTheEegCohort() {
    CohortResult result =
        run(
            read("ad-eeg/participants.tsv", "Group", "A", "C"),
            Map.of("variables", List.of("Age", "Gender", "MMSE")));
    assertThat(List.of(result.nCase(), result.nControl())).containsExactly(27, 22);
    assertThat(statistics(result)[0]).isCloseTo(-0.421, within(5e-4));
    assertThat(statistics(result)[1]).isCloseTo(5.769, within(5e-4));
    assertThat(statistics(result)[2]).isCloseTo(-13.92, within(5e-3));
  }

  @Test
  void reproducesTables2And3OfGaubert2025() {
    People people = read("biofind/participants.tsv", "Converters", "1", "0");
    CohortResult groups =
        run(
            people,
            Map.of(
                "variables", List.of("sex", "age", "Edu_years", "MMSE", "site"), "impute", "mean"));
    assertThat(List.of(groups.nCase(), groups.nControl())).containsExactly(64, 53);
    assertThat(statistics(groups))
        .containsExactly(new double[] {1.30, 0.48, 1.98, -3.28, 11.61}, within(0.005));
    assertThat(groups.variables().get("Edu_years").missing()).isEqualTo(11);
    assertThat(groups.variables().get("age").p()).isCloseTo(0.632, within(5e-4));

    CohortResult sites =
        run(
            people,
            Map.of(
                "by",
                "site",
                "variables",
                List.of("Converters", "sex", "age", "Edu_years", "MMSE"),
                "impute",
                "mean"));
    assertThat(sites.caseName()).isEqualTo("CBU");
    assertThat(statistics(sites))
        .containsExactly(new double[] {11.61, 3.95, -4.07, 5.02, -1.22}, within(0.005));
  }

  @Test
  void aMissingValueLeavesItsPersonOutOfThatTestAlone() {
    CohortResult.Variable score = run(few, Map.of()).variables().get("score");
    assertThat(score.statistic()).isCloseTo(-4 / Math.sqrt(4.0 / 3 * 5 / 6), within(1e-12));
    assertThat(score.df()).isEqualTo(3);
    assertThat(score.missing()).isEqualTo(1);
    assertThat(run(few, Map.of()).variables()).containsOnlyKeys("score", "stage", "hand");
  }

  @Test
  void whatCannotBeTestedIsNullWithAReason() {
    CohortResult result =
        run(few, Map.of("variables", List.of("same", "stage"), "categorical", "stage"));
    assertThat(Json.tree(result).at("/variables/same/p").isNull()).isTrue();
    assertThat(result.variables().get("stage").statistic()).isCloseTo(4, within(1e-12));
    assertThat(result.notices())
        .anyMatch(n -> n.contains("same was not tested"))
        .anyMatch(n -> n.contains("below 5"));
  }

  @Test
  void byTakesAFewValuesAndNamesWhoLacksOne() {
    CohortResult result = run(few, Map.of("by", "hand", "variables", "stage"));
    assertThat(result.caseName() + result.nCase() + result.controlName() + result.nControl())
        .isEqualTo("left2right3");
    assertThat(result.notices()).singleElement().asString().contains("sub-2");
    assertThat(run(few, Map.of("by", "stage", "variables", "hand")).groups()).hasSize(3);
    assertThatThrownBy(() -> run(Cohorts.people(6, 6), Map.of("by", "participant_id")))
        .hasMessageContainingAll("participants.tsv", "12 values", "two to ten");
    assertThatThrownBy(() -> run(few, Map.of("variables", "scor")))
        .hasMessageContainingAll("participants.tsv", "\"score\"");
    assertThatThrownBy(() -> run(Cohorts.people(4, 1), Map.of()))
        .hasMessageContainingAll("participants.tsv", "has 1 person");
  }
}

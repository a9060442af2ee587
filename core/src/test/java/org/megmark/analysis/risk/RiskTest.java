package org.megmark.analysis.risk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.megmark.analysis.Cohort;
import org.megmark.analysis.Impute;
import org.megmark.analysis.People;
import org.megmark.base.Settings;
import org.megmark.format.Json;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;
import org.megmark.study.files.Participants;
import org.megmark.table.Column;
import org.megmark.testing.Cohorts;
import org.megmark.testing.Planted;
import org.megmark.testing.SharedData;

class RiskTest {
  private static final RiskAnalysis RISK = new RiskAnalysis();
  private static final Map<String, Object> CLUSTER =
      Map.of("terms", Map.of("cluster", Map.of("of", "w.power", "cluster", true)));

  private static RiskResult run(Cohort cohort, Map<String, Object> keys, String... models) {
    Map<String, Object> table =
        new HashMap<>(Map.of("bootstraps", 20, "folds", 5, "repeats", 1, "permutations", 50));
    table.put("models", Arrays.stream(models).map(model -> List.of(model.split(" ", -1))).toList());
    table.putAll(keys);
    RiskOptions options = Settings.bind(RiskOptions.DEFAULTS, table);
    RISK.check(options, cohort.design());
    return RISK.run(options, cohort, new Seed(1));
  }

  @Test
  void biofindMatchesStatsmodels() {
    People people =
        Participants.read(
                SharedData.path("biofind/participants.tsv"),
                new Participants.Selection("Converters", "1", "0", null))
            .people();
    RiskResult result =
        run(Cohorts.of(people), Map.of("bootstraps", 200), "age Edu_years MMSE", "age sex site");
    JsonNode model = Json.tree(result).at("/models/0");
    assertThat(model.get("n").asInt()).isEqualTo(102);
    assertThat(model.get("aic").asDouble()).isCloseTo(134.254, within(5e-4));
    assertThat(model.get("auc").asDouble())
        .isCloseTo(0.7167, within(5e-5))
        .isBetween(model.at("/auc_ci/0").asDouble(), model.at("/auc_ci/1").asDouble());
    assertThat(model.at("/terms/MMSE/coefficient").asDouble()).isCloseTo(-0.27502, within(5e-6));
    assertThat(model.at("/terms/MMSE/ame").asDouble()).isCloseTo(-0.05908, within(5e-6));
    assertThat(model.at("/terms/MMSE/ame_se").asDouble()).isCloseTo(0.01585, within(5e-6));
    assertThat(model.get("auc_cv").asDouble()).isBetween(0.55, 0.7167);
    assertThat(result.models().get(1).n()).isEqualTo(102);
    assertThat(result.models().get(1).terms().get("site").level()).isEqualTo("CTB");
    assertThat(result.notices())
        .anyMatch(n -> n.startsWith("Edu_years is missing in 10 of 64 cases"))
        .anyMatch(n -> n.contains("for lack of MMSE"));
  }

  @Test
  void aBandTermIsTheMeanLogPowerInAnyUnit() {
    Map<String, Object> keys =
        Map.of("terms", Map.of("theta", Map.of("of", "w.power", "from_hz", 4, "to_hz", 5)));
    Cohorts.InMemory wavelets = Planted.wavelets(20, 20, 1, 1, 1);
    double[] byHand = new double[40];
    Arrays.setAll(
        byHand,
        i ->
            IntStream.range(0, 12)
                    .mapToDouble(
                        k -> Math.log10(wavelets.read("sub-" + i, "power").get(k / 2, k % 2)))
                    .sum()
                / 12);
    Cohort cohort =
        Cohorts.of(
            Cohorts.people(20, 20, Column.of("hand", byHand)),
            Planted.wavelets(20, 20, 1, 1e-6, 1));
    RiskResult result = run(cohort, keys, "theta", "hand");
    assertThat(result.models().get(0).terms().get("theta").coefficient())
        .isCloseTo(result.models().get(1).terms().get("hand").coefficient(), within(1e-7));
    assertThat(result.comparisons().get(0).aucDifferenceCi()).containsExactly(0, 0);
    assertThat(result.comparisons().get(0).aucCvDifference()).isZero();
  }

  @Test
  void aClusterTermFindsThePlantedFrequencies() {
    RiskResult result =
        run(
            Cohorts.of(Cohorts.people(25, 25), Planted.wavelets(25, 25, 2, 1, 2)),
            CLUSTER,
            "cluster");
    RiskResult.Cluster cluster = result.clusters().get("cluster");
    assertThat(cluster.significant() && cluster.higherInCases()).isTrue();
    assertThat(new double[] {cluster.fromHz(), cluster.toHz()}).containsExactly(4, 6);
    assertThat(result.models().get(0).aucCv()).isGreaterThan(0.85);
  }

  @Test
  void withoutAnEffectAClusterFlattersInSampleButNotInFolds() {
    List<RiskResult.Model> models =
        IntStream.range(0, 40)
            .mapToObj(
                k ->
                    run(
                            Cohorts.of(Cohorts.people(15, 15), Planted.wavelets(15, 15, 0, 1, k)),
                            CLUSTER,
                            "cluster")
                        .models()
                        .get(0))
            .toList();
    double[] heldOut = models.stream().mapToDouble(RiskResult.Model::aucCv).toArray();
    assertThat(models.stream().mapToDouble(RiskResult.Model::auc).average().orElseThrow())
        .isGreaterThan(0.65);
    assertThat(Vectors.mean(heldOut)).isLessThan(0.5 + 2 * Vectors.sd(heldOut) / Math.sqrt(40));
  }

  @Test
  void separationIsMetWithFirthAndANotice() {
    RiskResult result =
        run(
            Cohorts.of(Cohorts.people(10, 10, Planted.column("score", 10, 10, 20, 1))),
            Map.of(),
            "score");
    assertThat(result.models().get(0).auc()).isEqualTo(1);
    assertThat(result.models().get(0).terms().get("score").p()).isLessThan(0.05);
    assertThat(result.notices()).anyMatch(n -> n.contains("Firth"));
  }

  @Test
  void aTablesColumnAndManyCategoriesAreTerms() {
    Cohort cohort =
        Cohorts.of(
            Planted.atSites(Cohorts.people(20, 20), i -> "s" + i % 3),
            Planted.table("mri", Planted.features(20, 20, 4, 1, 1)));
    assertThat(run(cohort, Map.of(), "mri.c0 site").models().get(0).terms())
        .containsOnlyKeys("mri.c0", "site=s1", "site=s2");
    assertThatThrownBy(() -> run(cohort, Map.of(), "mri"))
        .hasMessageContaining("a term is one number");
  }

  @Test
  void badModelsGetAMessageThatSaysSo() {
    Column age = Planted.column("age", 6, 6, 0, 1);
    People people =
        Cohorts.people(
            6,
            6,
            age,
            Column.of("months", Vectors.scale(age.numbers(), 12)),
            Column.of("flat", new double[12]));
    Cohort cohort = Cohorts.of(people, Planted.wavelets(6, 6, 0, 1, 1));
    assertThatThrownBy(() -> run(cohort, Map.of(), "age months"))
        .hasMessageContaining("\"months\" is collinear");
    assertThatThrownBy(() -> run(cohort, Map.of(), "flat")).hasMessageContaining("is constant");
    assertThatThrownBy(() -> run(cohort, CLUSTER, "clustr"))
        .hasMessageContaining("nearest valid name is \"cluster\"");
    assertThatThrownBy(
            () ->
                run(
                    cohort,
                    Map.of("terms", Map.of("g", Map.of("of", "w.power", "from_hz", 30))),
                    "g"))
        .hasMessageContaining("from 4 to 11 Hz");
    assertThatThrownBy(() -> run(cohort.where(i -> i > 2), Map.of(), "age"))
        .hasMessageContaining("3 people, too few");
    assertThat(run(cohort, Map.of("folds", 10), "age").notices())
        .anyMatch(n -> n.contains("too few for 10 folds"));
  }

  @Test
  void meanImputationKeepsEveryoneAndMatchesStatsmodels() {
    People people =
        Participants.read(
                SharedData.path("biofind/participants.tsv"),
                new Participants.Selection("Converters", "1", "0", null))
            .people();
    RiskResult result = run(Cohorts.of(people), Map.of("impute", "mean"), "age Edu_years MMSE");
    // statsmodels 0.13.5, after pandas has filled in the means of all 324 rows.
    assertThat(result.n()).isEqualTo(117);
    assertThat(result.models().get(0).aic()).isCloseTo(150.689937, within(1e-5));
    assertThat(result.models().get(0).terms().get("MMSE").coefficient())
        .isCloseTo(-0.280385, within(1e-6));
    assertThat(result.notices())
        .anyMatch(n -> n.startsWith("A missing MMSE counts as"))
        .anyMatch(n -> n.startsWith("Edu_years is missing in 10 of 64 cases and 1 of 53"));
  }

  @Test
  void aFoldImputesTheMeanOfItsTrainingPeople() {
    Cohort cohort =
        Cohorts.of(
            Cohorts.people(
                5,
                5,
                Column.of("x", new double[] {Double.NaN, 1, 2, 3, 100, 4, 5, 6, 7, Double.NaN})));
    TermValues terms =
        new TermValues(
            List.of("x"), Map.of(), Impute.MEAN, cohort, complete -> {}, new ArrayList<>());
    double[] inFold =
        terms
            .learnedFrom(new int[] {0, 1, 2, 3, 5, 6, 7, 8}, 20, new Seed(1))
            .variables()
            .get("x")
            .columns()
            .get(0);
    assertThat(new double[] {inFold[0], inFold[9]}).containsOnly(4);
    assertThat(terms.inEveryone(20, new Seed(1)).variables().get("x").columns().get(0)[9])
        .isEqualTo(16);
  }

  @Test
  void aClusterIsFoundInAFoldThatHoldsOutAWholeSite() {
    Cohort cohort =
        Cohorts.of(
            Planted.atSites(Cohorts.people(15, 15), i -> i == 3 ? "lone" : i % 2 == 0 ? "A" : "B"),
            Planted.wavelets(15, 15, 3, 1, 2));
    Map<String, Object> keys =
        Map.of(
            "terms", Map.of("cluster", Map.of("of", "w.power", "cluster", true, "adjust", "site")));
    assertThat(run(cohort, keys, "cluster").models().get(0).aucCv()).isGreaterThan(0.85);
  }
}

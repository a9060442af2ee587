package org.megmark.analysis.fusion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.megmark.analysis.Cohort;
import org.megmark.analysis.Inputs;
import org.megmark.base.Settings;
import org.megmark.format.Json;
import org.megmark.learn.stack.Dataset;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;
import org.megmark.stats.resampling.Split;
import org.megmark.testing.Cohorts;
import org.megmark.testing.Planted;

class FusionTest {
  private static final FusionAnalysis FUSION = new FusionAnalysis();

  private static FusionOptions options(Map<String, Object> keys, String... inputs) {
    Map<String, Object> table = new HashMap<>(Map.of("inputs", List.of(inputs), "repeats", 1));
    table.putAll(keys);
    return Settings.bind(FusionOptions.DEFAULTS, table);
  }

  private static FusionResult run(Cohort cohort, Map<String, Object> keys, String... inputs) {
    FUSION.check(options(keys, inputs), cohort.design());
    return FUSION.run(options(keys, inputs), cohort, new Seed(1));
  }

  private static Cohort planted(int n, double effect, long seed) {
    return Cohorts.of(
        Cohorts.people(n, n + 4),
        Planted.table("a", Planted.features(n, n + 4, 5, effect, seed)),
        Planted.table("b", Planted.features(n, n + 4, 30, effect, seed + 1000)),
        Planted.table("noise", Planted.features(n, n + 4, 100, 0, seed + 2000)));
  }

  @Test
  void lateFusionGainsFromASecondSignalAndLosesLittleToNoise() {
    List<FusionResult> results =
        IntStream.range(0, 6)
            .mapToObj(k -> run(planted(60, 0.9, k), Map.of("lambda", 0.5), "a", "b", "noise"))
            .toList();
    ToDoubleFunction<ToDoubleFunction<FusionResult>> mean =
        figure -> results.stream().mapToDouble(figure).average().orElseThrow();
    assertThat(mean.applyAsDouble(r -> r.balancedAccuracy().get("noise")))
        .isCloseTo(0.5, within(0.05));
    assertThat(mean.applyAsDouble(r -> r.without().get("b").difference())).isGreaterThan(0.02);
    assertThat(mean.applyAsDouble(r -> r.without().get("noise").difference()))
        .isGreaterThan(-0.015);
    assertThat(
            mean.applyAsDouble(
                r -> r.balancedAccuracy().get("late") - r.balancedAccuracy().get("early")))
        .isGreaterThan(0.03);
    assertThat(Json.tree(results.get(0)).at("/comparisons/0/share_better").isNumber()).isTrue();
  }

  @Test
  void withoutAnEffectNoModelBeatsChance() {
    List<FusionResult> results =
        IntStream.range(0, 60)
            .mapToObj(k -> run(planted(8, 0, k), Map.of("folds", 2), "a", "b"))
            .toList();
    for (String model : results.get(0).balancedAccuracy().keySet()) {
      double[] accuracies =
          results.stream().mapToDouble(r -> r.balancedAccuracy().get(model)).toArray();
      assertThat(Vectors.mean(accuracies))
          .as(model)
          .isLessThan(0.5 + 2.5 * Vectors.sd(accuracies) / Math.sqrt(60));
    }
  }

  @Test
  void aTestPersonChangesNobodyElsesScore() {
    for (Map<String, Object> keys :
        List.<Map<String, Object>>of(
            Map.of(),
            Map.of("pca", 0.9, "learner", "knn"),
            Map.of("learner", "forest"),
            Map.of("learner", "mlp"),
            Map.of("scale_up_to", 10),
            Map.of("baseline", "a"))) {
      FusionOptions options = options(keys, "a", "b", "noise");
      Dataset data =
          Inputs.load(
                  planted(6, 1, 1),
                  "inputs",
                  options.inputs(),
                  new Inputs.Style(false, 1),
                  new ArrayList<>())
              .data();
      Split split = data.resampling().balancedFolds(3, 0, new Seed(1)).get(0);
      Supplier<Map<String, double[]>> scores =
          () ->
              new SplitModels(
                      options,
                      KernelInput.of(data, options, new ArrayList<>()),
                      Map.of(),
                      data,
                      split,
                      new Seed(2))
                  .fit()
                  .scores();
      Map<String, double[]> before = scores.get();
      data.classes().codes()[split.test()[0]] ^= 1;
      data.samples().get(split.test()[0]).values().forEach(values -> Arrays.fill(values, 30));
      scores
          .get()
          .forEach(
              (model, after) -> {
                after[0] = before.get(model)[0];
                assertThat(after).as(model + keys).containsExactly(before.get(model), within(1e-9));
              });
    }
  }

  @Test
  void unitsChangeNothing() {
    Function<Double, double[]> scores =
        unit ->
            run(
                    Cohorts.of(Cohorts.people(10, 10), Planted.wavelets(10, 10, 1, unit, 1)),
                    Map.of("lambda", 0.3),
                    "w.power",
                    "w.covariance")
                .predictions()
                .column("score_late")
                .numbers();
    assertThat(scores.apply(1e-6)).containsExactly(scores.apply(1.0), within(1e-9));
  }

  @Test
  void aSplitInputIsTheLateFusionOfItsColumns() {
    Cohort cohort = planted(20, 1, 1);
    Map<String, Object> keys = Map.of("lambda", 0.5, "split", "a");
    assertThat(run(cohort, keys, "a", "b").balancedAccuracy().get("a"))
        .isEqualTo(
            run(cohort, Map.of("lambda", 0.5), "a.c0", "a.c1", "a.c2", "a.c3", "a.c4")
                .balancedAccuracy()
                .get("late"));
  }

  @Test
  void aWideInputWorksThroughItsKernel() {
    double[][] voxels = Planted.features(10, 10, 60_000, 0, 1);
    IntStream.range(0, 10).forEach(i -> IntStream.range(0, 6000).forEach(j -> voxels[i][j] += 0.5));
    FusionResult result =
        run(
            Cohorts.of(Cohorts.people(10, 10), Planted.table("mri", voxels)),
            Map.of("lambda", 0.5),
            "mri");
    assertThat(result.balancedAccuracy().get("mri")).isEqualTo(1);
    assertThat(result.notices()).anyMatch(notice -> notice.contains("60000 features"));
  }

  @Test
  void thePapersProtocolTunesLambdaOnceAndSaysSo() {
    FusionResult result =
        run(
            planted(8, 2, 1),
            Map.of("protocol", "paper", "folds", 2, "lambda", Map.of("a", 0.25)),
            "a",
            "b");
    assertThat(result.lambda())
        .containsEntry("a", 0.25)
        .containsKeys("b", "early", "intermediate", "late");
    assertThat(result.notices()).anyMatch(notice -> notice.contains("tuned once on everyone"));
  }

  @Test
  void textColumnsWorkAndWhoLacksAFeatureSetIsNamed() {
    double[][] rows = Planted.features(12, 12, 4, 0, 1);
    rows[5] = new double[0];
    Cohort cohort =
        Cohorts.of(
            Planted.atSites(Cohorts.people(12, 12), i -> i == 0 ? "" : i < 12 ? "A" : "B"),
            Planted.table("mri", rows));
    FusionResult result = run(cohort, Map.of("lambda", 0.5), "site", "mri");
    assertThat(result.n()).isEqualTo(23);
    assertThat(result.balancedAccuracy().get("site")).isGreaterThan(0.9);
    assertThat(result.notices())
        .anyMatch(notice -> notice.contains("lack of mri") && notice.contains("sub-5"));
  }

  @Test
  void badSettingsAreNamed() {
    assertThatThrownBy(() -> options(Map.of("lambda", Map.of("mry", 0.1)), "mri"))
        .hasMessageContaining("nearest valid name is \"mri\"");
    assertThatThrownBy(() -> options(Map.of("lambda", 2), "mri")).hasMessageContaining("to 1");
    assertThatThrownBy(() -> options(Map.of("split", "cofs"), "mri"))
        .hasMessageContaining("not among the inputs");
    assertThatThrownBy(() -> run(planted(4, 1, 1), Map.of(), "a"))
        .hasMessageContaining("too few for 5 folds");
    assertThat(
            options(Map.of("lambda", Map.of("w", Map.of("power", 0.2))), "w.power").givenLambdas())
        .containsEntry("w.power", 0.2);
  }

  @Test
  void anInputAddedToABaselineIsTheFusionOfJustThoseInputs() {
    Cohort cohort = planted(20, 1, 1);
    Map<String, Object> keys = Map.of("lambda", 0.5, "split", "a", "repeats", 2);
    Map<String, Object> withBaseline = new HashMap<>(keys);
    withBaseline.put("baseline", "a");
    FusionResult all = run(cohort, withBaseline, "a", "b", "noise");
    FusionResult alone = run(cohort, keys, "a");
    FusionResult pair = run(cohort, keys, "a", "b");
    for (String stage : List.of("early", "intermediate", "late")) {
      Addition added = all.added().get(stage).get("b");
      assertThat(added.balancedAccuracy()).isEqualTo(pair.balancedAccuracy().get(stage));
      assertThat(all.balancedAccuracy().get(added.baseline()))
          .isEqualTo(alone.balancedAccuracy().get(stage));
      assertThat(added.difference())
          .isCloseTo(added.balancedAccuracy() - alone.balancedAccuracy().get(stage), within(1e-12));
      assertThat(added.pFdr()).isBetween(added.p(), 2 * added.p());
    }
    assertThat(all.tables().get("added").rows()).isEqualTo(6);
  }

  @Test
  void aCombinationHasItsOwnLambdaUnlessItsStagesIsGiven() {
    Map<String, Object> lambdas =
        Map.of("a", 0.5, "b", 0.5, "noise", 0.5, "early", 0.3, "late a + b", 0.123);
    FusionResult result =
        run(
            planted(8, 1, 1),
            Map.of(
                "baseline", "a", "folds", 2, "stages", List.of("early", "late"), "lambda", lambdas),
            "a",
            "b",
            "noise");
    assertThat(result.lambda())
        .containsEntry("late a + b", 0.123)
        .containsEntry("early", 0.3)
        .containsKey("late a + noise")
        .doesNotContainKey("early a + b");
    assertThatThrownBy(() -> options(Map.of("baseline", "a"), "a"))
        .hasMessageContaining("fewer than all the inputs");
  }
}

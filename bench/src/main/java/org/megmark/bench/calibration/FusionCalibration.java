package org.megmark.bench.calibration;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import org.megmark.analysis.Cohort;
import org.megmark.analysis.FeatureSet;
import org.megmark.analysis.fusion.FusionAnalysis;
import org.megmark.analysis.fusion.FusionOptions;
import org.megmark.analysis.fusion.FusionResult;
import org.megmark.base.Grouping;
import org.megmark.base.Settings;
import org.megmark.numeric.Draws;
import org.megmark.numeric.Seed;

/** Two equally good tables, each alone and fused. */
final class FusionCalibration implements Calibration {
  private static final FusionOptions OPTIONS =
      Settings.bind(
          FusionOptions.DEFAULTS,
          Map.of(
              "inputs",
              List.of("a", "b"),
              "stages",
              "intermediate",
              "lambda",
              0.9,
              "repeats",
              4,
              "protocol",
              "strict"));

  @Override
  public List<Scenario> scenarios() {
    return Layout.planted(effect -> (layout, seed, tally) -> cohort(layout, effect, seed, tally));
  }

  private static void cohort(Layout layout, double effect, Seed seed, Tally tally) {
    Draws draws = seed.draws();
    Map<String, FeatureSet> sets =
        Grouping.each(
            OPTIONS.inputs(),
            name -> Layout.table(name, layout.values(draws, 10, 0.3, 0.5 * effect)));
    FusionResult result =
        new FusionAnalysis().run(OPTIONS, new Cohort(layout.people(), sets), seed);
    result
        .balancedAccuracyCi()
        .forEach(
            (model, ends) ->
                tally.intervalOfMean(
                    "`balanced_accuracy_ci`",
                    ends,
                    effect == 0 ? 0.5 : requireNonNull(result.balancedAccuracy().get(model))));
    tally.test("A comparison's `p`", result.comparisons().get(0).p());
    result
        .comparisons()
        .forEach(
            pair ->
                tally.intervalOfMean("`difference_ci`", pair.differenceCi(), pair.difference()));
  }
}

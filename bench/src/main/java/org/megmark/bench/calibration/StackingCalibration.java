package org.megmark.bench.calibration;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import org.megmark.analysis.Cohort;
import org.megmark.analysis.stacking.StackingAnalysis;
import org.megmark.analysis.stacking.StackingOptions;
import org.megmark.analysis.stacking.StackingResult;
import org.megmark.base.Settings;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Draws;
import org.megmark.numeric.Seed;

/**
 * A stack of a table that knows the groups and one that does not; sites are held out. Each split's
 * own AUC is free of bias for what its model does in new people, so their mean is the target.
 */
final class StackingCalibration implements Calibration {
  @Override
  public List<Scenario> scenarios() {
    return Layout.planted(effect -> (layout, seed, tally) -> cohort(layout, effect, seed, tally));
  }

  private static void cohort(Layout layout, double effect, Seed seed, Tally tally) {
    Draws draws = seed.draws();
    Cohort cohort =
        new Cohort(
            layout.people(),
            Map.of(
                "a",
                Layout.table("a", layout.values(draws, 10, 0.3, 0.6 * effect)),
                "idle",
                Layout.table("idle", Dense.rows(layout.size(), i -> draws.normals(10)))));
    StackingOptions options =
        Settings.bind(
            StackingOptions.DEFAULTS,
            Map.of(
                "inputs",
                List.of("a", "idle"),
                "folds",
                5,
                "repeats",
                2,
                "permutations",
                20,
                "validation",
                layout.confounded() ? "site" : "folds"));
    StackingResult result = new StackingAnalysis().run(options, cohort, seed);
    StackingResult.InputResult input = requireNonNull(result.inputs().get("a"));
    tally.intervalOfMean("`auc_ci`", result.aucCi(), effect == 0 ? 0.5 : result.aucSplitMean());
    tally.intervalOfMean(
        "An input's `auc_ci`", input.aucCi(), effect == 0 ? 0.5 : input.aucSplitMean());
    tally.test("`importance_p`", requireNonNull(result.inputs().get("idle")).importanceP());
    tally.intervalOfMean("`importance_ci`", input.importanceCi(), input.importance());
  }
}

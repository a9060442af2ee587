package org.megmark.bench.calibration;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.megmark.analysis.Cohort;
import org.megmark.analysis.People;
import org.megmark.analysis.glm.Contrast;
import org.megmark.analysis.glm.GlmAnalysis;
import org.megmark.analysis.glm.GlmOptions;
import org.megmark.analysis.glm.InputTests;
import org.megmark.analysis.glm.ValueTest;
import org.megmark.base.Settings;
import org.megmark.bench.SyntheticSet;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Draws;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;
import org.megmark.table.Column;
import org.megmark.table.Table;

/** A group, a number and their interaction on noise at six electrodes, and a planted difference. */
final class GlmCalibration implements Calibration {
  private static final int SENSORS = 6;
  private static final double PLANTED = 0.8;

  @Override
  public List<Scenario> scenarios() {
    List<Scenario> all = new ArrayList<>(Layout.each(GlmCalibration::twoGroups));
    all.add(new Scenario("10, 20, 50, SD 2.5, 1.5, 1, skewed", GlmCalibration::threeGroups));
    return all;
  }

  private static void twoGroups(Layout layout, Seed seed, Tally tally) {
    Draws draws = seed.draws();
    People people =
        layout.people(
            Column.of(
                "group", Indices.map(layout.size(), i -> layout.isCase(i) ? "case" : "control")),
            Column.of("score", draws.normals(layout.size())),
            layout.column("planted", draws, PLANTED));
    Cohort cohort =
        new Cohort(people, Map.of("x", Layout.table("x", layout.values(draws, SENSORS, 0.5, 0))));
    figures(test(cohort, "x", "group", layout.adjust(), "unequal", seed), "Group", tally);
    figures(test(cohort, "x", "score", layout.adjust(), "unequal", seed), "Number", tally);
    figures(
        test(cohort, "x", "group:score", layout.adjust(), "unequal", seed), "Interaction", tally);
    if (layout.caseSd() == 1 && !layout.confounded()) {
      figures(test(cohort, "x", "group", List.of(), "equal", seed), "Group, `equal`", tally);
    }
    Contrast planted =
        test(cohort, "planted", "group", layout.adjust(), "unequal", seed)
            .strongest()
            .contrasts()
            .get(0);
    tally.intervalOfMean("`g_ci` of a planted difference", planted.gCi(), planted.g());
  }

  /**
   * The smallest group varies most, every value is skewed, and all follow age, as the groups do.
   */
  private static void threeGroups(Seed seed, Tally tally) {
    Draws draws = seed.draws();
    int[] group = IntStream.range(0, 80).map(i -> i < 10 ? 0 : i < 30 ? 1 : 2).toArray();
    double[] spreads = {2.5, 1.5, 1};
    double[] age = Vectors.of(group.length, i -> 70 - 4 * group[i] + 6 * draws.normal());
    // Chi-squared on 18 degrees of freedom has a skewness of 2/3.
    double[][] values =
        Dense.of(
            group.length,
            20,
            (i, v) ->
                0.1 * age[i]
                    + spreads[group[i]] * (Math.pow(Vectors.norm(draws.normals(18)), 2) - 18) / 6);
    List<String> ids = SyntheticSet.numbers(group.length);
    Table table =
        Table.of(
            Column.of("participant_id", ids),
            Column.of("stage", Indices.map(group.length, i -> "s" + group[i])),
            Column.of("age", age));
    Cohort cohort =
        new Cohort(
            new People(ids, table, "bench", null, null), Map.of("x", Layout.table("x", values)));
    InputTests tests = test(cohort, "x", "stage", List.of("age"), "unequal", seed);
    figures(tests, "Group", tally);
    tally.test("Least `p_fwe` of a pair", leastOfPairs(tests));
  }

  private static InputTests test(
      Cohort cohort, String input, String effect, List<String> adjust, String variance, Seed seed) {
    GlmOptions options =
        Settings.bind(
            GlmOptions.DEFAULTS,
            Map.of(
                "inputs",
                List.of(input),
                "effect",
                effect,
                "adjust",
                adjust,
                "variance",
                variance,
                "permutations",
                Layout.PERMUTATIONS));
    return requireNonNull(new GlmAnalysis().run(options, cohort, seed).inputs().get(input));
  }

  /** Of an input on which the effect is nil. */
  static void figures(InputTests tests, String effect, Tally tally) {
    tally.test(effect + ": `p`", tests.map(ValueTest::p));
    tally.test(effect + ": least `p_fwe`", tests.strongest().pFwe());
    tally.test(
        effect + ": least `p_fdr`",
        Vectors.quantile(Vectors.finite(tests.map(ValueTest::pFdr)), 0));
    tests.tests().values().stream()
        .flatMap(test -> test.contrasts().stream())
        .forEach(contrast -> tally.interval(effect + ": a contrast's `ci`", contrast.ci(), 0));
  }

  static double leastOfPairs(InputTests tests) {
    return tests.tests().values().stream()
        .flatMap(test -> test.contrasts().stream())
        .mapToDouble(Contrast::pFwe)
        .min()
        .orElseThrow();
  }
}

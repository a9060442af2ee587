package org.megmark.bench.calibration;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import org.megmark.analysis.Cohort;
import org.megmark.analysis.FeatureSet;
import org.megmark.analysis.People;
import org.megmark.analysis.change.ChangeAnalysis;
import org.megmark.analysis.change.ChangeOptions;
import org.megmark.analysis.glm.InputTests;
import org.megmark.analysis.glm.ValueTest;
import org.megmark.base.Grouping;
import org.megmark.base.Settings;
import org.megmark.bench.SyntheticVisits;
import org.megmark.numeric.Draws;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;
import org.megmark.table.Column;

/** Groups that decline alike over up to four visits, and two states that do not differ. */
final class ChangeCalibration implements Calibration {
  private static final double SLOPE = -0.2;
  private static final int VALUES = 5;

  @Override
  public List<Scenario> scenarios() {
    return List.of(
        visits("20 v 20", new int[] {20, 20}, new double[] {1, 1}, 4),
        visits("10, 20, 40", new int[] {10, 20, 40}, new double[] {1, 1, 1}, 4),
        visits("20 v 20, two visits", new int[] {20, 20}, new double[] {1, 1}, 2),
        visits("15 v 45, SD 2 v 1", new int[] {15, 45}, new double[] {2, 1}, 4),
        visits("10, 20, 40, SD 2.5, 1.5, 1", new int[] {10, 20, 40}, new double[] {2.5, 1.5, 1}, 4),
        Layout.SITES.scenario("Two states, sites, age", ChangeCalibration::states));
  }

  private static Scenario visits(String name, int[] sizes, double[] spreads, int mostVisits) {
    return new Scenario(
        name,
        (seed, tally) -> {
          Draws draws = seed.draws();
          SyntheticVisits visits = SyntheticVisits.draw(sizes, mostVisits, draws);
          Cohort cohort =
              visits.cohort(
                  visits.values(VALUES, Vectors.constant(sizes.length, SLOPE), spreads, draws));
          figures(cohort, "equal", "", tally);
          figures(cohort, "unequal", ", `unequal`", tally);
        });
  }

  private static void figures(Cohort cohort, String variance, String suffix, Tally tally) {
    ChangeOptions options =
        Settings.bind(
            ChangeOptions.DEFAULTS, Map.of("inputs", List.of("values"), "variance", variance));
    InputTests tests =
        requireNonNull(
            new ChangeAnalysis().run(options, cohort, new Seed(0)).inputs().get("values"));
    GlmCalibration.figures(tests, "Group" + suffix, tally);
    if (tests.strongest().dfEffect() > 1) {
      tally.test("Least `p_fwe` of a pair" + suffix, GlmCalibration.leastOfPairs(tests));
    }
    for (ValueTest test : tests.tests().values()) {
      if (test.detail() instanceof ValueTest.Growth fit) {
        fit.slopes()
            .values()
            .forEach(slope -> tally.interval("A slope's `ci`" + suffix, slope.ci(), SLOPE));
      }
    }
  }

  private static void states(Layout layout, Seed seed, Tally tally) {
    Draws draws = seed.draws();
    Map<String, FeatureSet> sets =
        Grouping.each(
            List.of("a", "b"), name -> Layout.table(name, layout.values(draws, VALUES, 0.5, 1)));
    People people =
        layout.people(
            Column.of(
                "group", Indices.map(layout.size(), i -> layout.isCase(i) ? "case" : "control")));
    ChangeOptions options =
        Settings.bind(
            ChangeOptions.DEFAULTS,
            Map.of(
                "first",
                "a",
                "second",
                "b",
                "adjust",
                layout.adjust(),
                "permutations",
                Layout.PERMUTATIONS));
    List<InputTests> tests =
        List.copyOf(
            new ChangeAnalysis().run(options, new Cohort(people, sets), seed).inputs().values());
    GlmCalibration.figures(tests.get(0), "Mean", tally);
    GlmCalibration.figures(tests.get(1), "Group", tally);
  }
}

package org.megmark.bench.calibration;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.megmark.analysis.Cohort;
import org.megmark.analysis.People;
import org.megmark.analysis.cohort.CohortAnalysis;
import org.megmark.analysis.cohort.CohortOptions;
import org.megmark.analysis.cohort.CohortResult;
import org.megmark.numeric.Draws;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Seed;
import org.megmark.table.Column;

/** Columns in which the groups agree. The method adjusts for nothing, so sites have no scenario. */
final class CohortCalibration implements Calibration {
  @Override
  public List<Scenario> scenarios() {
    return Stream.of(Layout.BALANCED, Layout.UNEQUAL)
        .map(layout -> layout.scenario(layout.name(), CohortCalibration::cohort))
        .toList();
  }

  private static void cohort(Layout layout, Seed seed, Tally tally) {
    Draws draws = seed.draws();
    People people =
        layout.people(
            layout.column("score", draws, 0),
            Column.of("hand", Indices.map(layout.size(), i -> "c" + draws.below(2))),
            Column.of("job", Indices.map(layout.size(), i -> "c" + draws.below(3))));
    Map<String, CohortResult.Variable> tests =
        new CohortAnalysis()
            .run(CohortOptions.DEFAULTS, new Cohort(people, Map.of()), seed)
            .variables();
    CohortResult.Variable score = requireNonNull(tests.get("score"));
    CohortResult.Variable hand = requireNonNull(tests.get("hand"));
    tally.test("`p_welch`", score.pWelch());
    tally.test("Fisher's p, two categories", hand.pFisher());
    tally.test("Fisher's p, three", requireNonNull(tests.get("job")).pFisher());
    tally.paperTest("Student's `p`, the paper's", score.p());
    tally.paperTest("Chi-squared `p`, the paper's", hand.p());
  }
}

package org.megmark.bench.calibration;

import java.util.List;
import java.util.Map;
import org.megmark.analysis.Cohort;
import org.megmark.analysis.People;
import org.megmark.analysis.survival.SurvivalAnalysis;
import org.megmark.analysis.survival.SurvivalOptions;
import org.megmark.analysis.survival.SurvivalResult;
import org.megmark.base.SettingException;
import org.megmark.base.Settings;
import org.megmark.bench.SyntheticSet;
import org.megmark.numeric.Draws;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;
import org.megmark.table.Column;
import org.megmark.table.Table;

/** Proportional hazards in one term, beside a number and a category that mean nothing. */
final class SurvivalCalibration implements Calibration {
  private static final double LOG_RATIO = 0.6;
  private static final SurvivalOptions OPTIONS =
      Settings.bind(
          SurvivalOptions.DEFAULTS,
          Map.of(
              "time",
              "time",
              "event",
              "event",
              "folds",
              2,
              "repeats",
              1,
              "models",
              List.of(List.of("marker"), List.of("marker", "noise", "sex"))));

  @Override
  public List<Scenario> scenarios() {
    return List.of(
        new Scenario("80 people", (seed, tally) -> cohort(80, 0.25, 1e-6, seed, tally)),
        new Scenario("80, yearly ties", (seed, tally) -> cohort(80, 0.25, 1, seed, tally)),
        new Scenario(
            "120, a fifth with the event", (seed, tally) -> cohort(120, 0.05, 1e-6, seed, tally)));
  }

  private static void cohort(int size, double yearlyHazard, double grain, Seed seed, Tally tally) {
    Draws draws = seed.draws();
    double[] marker = draws.normals(size);
    double[] event =
        Vectors.of(
            size,
            i -> -Math.log1p(-draws.uniform()) / yearlyHazard / Math.exp(LOG_RATIO * marker[i]));
    double[] end = Vectors.of(size, i -> 2 + draws.below(5));
    List<String> ids = SyntheticSet.numbers(size);
    Table table =
        Table.of(
            Column.of("participant_id", ids),
            Column.of(
                "time",
                Vectors.of(size, i -> grain * Math.ceil(Math.min(event[i], end[i]) / grain))),
            Column.of("event", Vectors.of(size, i -> event[i] <= end[i] ? 1 : 0)),
            Column.of("marker", marker),
            Column.of("noise", draws.normals(size)),
            Column.of("sex", Indices.map(size, i -> i % 2 == 0 ? "F" : "M")));
    SurvivalResult result;
    try {
      result =
          new SurvivalAnalysis()
              .run(
                  OPTIONS, new Cohort(new People(ids, table, "bench", null, null), Map.of()), seed);
    } catch (SettingException e) {
      // A monotone likelihood is refused, so this cohort prints no figure.
      return;
    }
    SurvivalResult.Model full = result.models().get(1);
    full.terms()
        .forEach(
            (name, term) -> {
              tally.test("A term's `p_proportional`", term.pProportional());
              if (name.equals("marker")) {
                tally.interval("`ci` of a planted ratio", term.ci(), Math.exp(LOG_RATIO));
              } else {
                tally.test("A term's `p`", term.p());
              }
            });
    tally.test("A model's `p_proportional`", full.pProportional());
    tally.test("A likelihood ratio's `p`", result.comparisons().get(0).p());
  }
}

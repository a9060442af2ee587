package org.megmark.bench.calibration;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.megmark.analysis.Cohort;
import org.megmark.analysis.Covariates;
import org.megmark.analysis.People;
import org.megmark.analysis.risk.RiskAnalysis;
import org.megmark.analysis.risk.RiskOptions;
import org.megmark.analysis.risk.RiskResult;
import org.megmark.base.Settings;
import org.megmark.learn.linear.Logistic;
import org.megmark.learn.validation.Metrics;
import org.megmark.numeric.Draws;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;

/** Models of a term that says nothing, and of that term with a marker. */
final class RiskCalibration implements Calibration {
  @Override
  public List<Scenario> scenarios() {
    return Layout.planted(effect -> (layout, seed, tally) -> cohort(layout, effect, seed, tally));
  }

  private static void cohort(Layout planned, double effect, Seed seed, Tally tally) {
    Draws draws = seed.draws();
    // As in a cohort that is followed up, who is a case is itself a draw.
    int cases =
        Math.max(
            5,
            Indices.where(planned.size(), i -> draws.below(planned.size()) < planned.cases())
                .length);
    Layout layout =
        new Layout(
            planned.name(),
            cases,
            planned.size() - cases,
            planned.caseSd(),
            planned.confounded(),
            planned.seed());
    People people =
        layout.people(layout.column("marker", draws, effect), layout.column("idle", draws, 0));
    List<String> first = Stream.concat(layout.adjust().stream(), Stream.of("idle")).toList();
    List<String> second = Stream.concat(first.stream(), Stream.of("marker")).toList();
    RiskOptions options =
        Settings.bind(
            RiskOptions.DEFAULTS,
            Map.of(
                "models",
                List.of(first, second),
                "bootstraps",
                Layout.PERMUTATIONS,
                "folds",
                5,
                "repeats",
                3));
    RiskResult result = new RiskAnalysis().run(options, new Cohort(people, Map.of()), seed);
    RiskResult.Model model = result.models().get(1);
    RiskResult.Effect idle = requireNonNull(model.terms().get("idle"));
    tally.test("A term's `p`", idle.p());
    tally.test("Its `ame_p`", idle.ameP());
    RiskResult.Effect marker = requireNonNull(model.terms().get("marker"));
    tally.intervalOfMean("`ame_ci`", marker.ameCi(), marker.ame());
    RiskResult.Curve curve = idle.curve();
    int at = curve.values().length * 3 / 4;
    // With a term that says nothing, the curve is the share of cases.
    tally.interval(
        "The band of a term's curve",
        new double[] {curve.lows()[at], curve.highs()[at]},
        (double) planned.cases() / planned.size());
    tally.intervalOfMean("`auc_ci`, in-sample", model.aucCi(), model.auc());
    RiskResult.Comparison pair = result.comparisons().get(0);
    tally.intervalOfMean(
        "`auc_difference_ci`, in-sample", pair.aucDifferenceCi(), pair.aucDifference());
    tally.intervalOfMean(
        "`auc_cv_ci`", model.aucCvCi(), inNewPeople(layout, effect, people, second, draws));
  }

  /** The AUC in a fresh cohort of a fit on four fifths of this one. */
  private static double inNewPeople(
      Layout layout, double effect, People people, List<String> terms, Draws draws) {
    People trained = people.where(i -> i % 5 > 0);
    Logistic fit =
        Logistic.fit(Covariates.of(trained, "models", terms).toRows(), trained.classes().isCase());
    Layout other = layout.withPeople(layout.seed().child("fresh"));
    People fresh =
        other.people(other.column("marker", draws, effect), other.column("idle", draws, 0));
    double[] scores =
        Vectors.of(List.of(Covariates.of(fresh, "models", terms).toRows()), fit::logOdds);
    return effect == 0 ? 0.5 : Metrics.auc(scores, fresh.classes().isCase());
  }
}

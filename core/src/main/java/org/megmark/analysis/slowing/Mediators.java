package org.megmark.analysis.slowing;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.megmark.base.Caution;
import org.megmark.base.Text;
import org.megmark.numeric.Vectors;
import org.megmark.stats.linear.DesignMatrix;
import org.megmark.stats.linear.LinearModel;
import org.megmark.stats.linear.Mediation;

/**
 * The mediation analysis of {@code slowing}: the predictor is the index at the peak, the mediator
 * is the mean of the standardised mediator columns, and the outcome is the first score.
 */
final class Mediators {
  /** With fewer cases beyond the covariates, many draws hold too few different people to fit. */
  private static final int LEAST_CASES = 7;

  private Mediators() {}

  static @Nullable Mediation of(SlowingContext context, ChosenPeak peak) {
    SlowingOptions options = context.options();
    String outcome = options.scores().get(0);
    CaseMaps cases = context.cases().having(options.mediators()).having(List.of(outcome));
    int needed = cases.covariates().labels().size() + LEAST_CASES;
    Optional<Mediation> found = Optional.empty();
    if (cases.size() >= needed) {
      double[] mediator = composite(cases, options.mediators(), context.cautions());
      found =
          Mediation.of(
                  cases.at(peak.location()),
                  mediator,
                  cases.column(outcome),
                  cases.covariates(),
                  cases.people().resampling(),
                  options.bootstraps(),
                  context.seed().child("mediation"))
              .map(plain -> corrected(plain, peak, cases, mediator, cases.column(outcome)));
    }
    if (found.isEmpty()) {
      context.notTested(
          Text.format(
              "Mediation was not tested: it needs %d cases with all its columns (there are %d), and"
                  + " mediators that vary among them.",
              needed, cases.size()));
    }
    return found.orElse(null);
  }

  /**
   * Allows for the choice of the peak. An indirect effect needs both its paths, so its p is at
   * least that of each.
   */
  private static Mediation corrected(
      Mediation plain, ChosenPeak peak, CaseMaps cases, double[] mediator, double[] outcome) {
    if (peak.rounds().isEmpty()) {
      return plain;
    }
    BiFunction<DesignMatrix, double[], ChosenPeak.Allowance> path =
        (others, y) -> peak.allow(cases, index -> new LinearModel(others.with("index", index), y));
    DesignMatrix covariates = cases.covariates();
    ChosenPeak.Allowance first = path.apply(covariates, mediator);
    Mediation.Effect indirect = plain.indirect();
    double both = Math.max(indirect.p(), Math.max(first.p(), plain.deltaR2P()));
    return new Mediation(
        plain.n(),
        widened(indirect, new ChosenPeak.Allowance(both, first.doubt())),
        widened(plain.direct(), path.apply(covariates.with("mediator", mediator), outcome)),
        widened(plain.total(), path.apply(covariates, outcome)),
        plain.deltaR2(),
        plain.deltaR2P(),
        plain.draws());
  }

  /** The interval holds zero wherever the test does not reject it. */
  private static Mediation.Effect widened(Mediation.Effect effect, ChosenPeak.Allowance allowance) {
    double estimate = effect.estimate();
    double low = estimate - Math.hypot(effect.ciLow() - estimate, allowance.doubt() * estimate);
    double high = estimate + Math.hypot(effect.ciHigh() - estimate, allowance.doubt() * estimate);
    boolean rejects = allowance.p() < MapTester.ALPHA;
    return new Mediation.Effect(
        estimate,
        rejects ? low : Math.min(low, 0),
        rejects ? high : Math.max(high, 0),
        allowance.p());
  }

  private static double[] composite(CaseMaps cases, List<String> names, List<Caution> cautions) {
    List<double[]> standard =
        names.stream()
            .map(cases::column)
            .map(column -> Vectors.scale(Vectors.centered(column), 1 / Vectors.sd(column)))
            .toList();
    for (int a = 0; a < names.size(); a++) {
      for (int b = 0; b < a; b++) {
        if (Vectors.dot(standard.get(a), standard.get(b)) < 0) {
          cautions.add(
              Caution.check(
                      "opposed-mediators",
                      Text.format(
                          "The mediators %s and %s run in opposite directions, so they partly cancel in"
                              + " their mean.",
                          names.get(b), names.get(a)))
                  .withRemedy("If higher is worse in one, change its sign."));
        }
      }
    }
    return CaseMaps.meanMap(standard);
  }
}

package org.megmark.analysis.slowing;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.megmark.base.Caution;
import org.megmark.base.Text;
import org.megmark.numeric.Vectors;
import org.megmark.stats.linear.Mediation;

/**
 * The mediation analysis of {@code slowing}: the predictor is the index at the peak, the mediator
 * is the mean of the standardised mediator columns, and the outcome is the first score.
 */
final class Mediators {
  /** With fewer cases beyond the covariates, many draws hold too few different people to fit. */
  private static final int LEAST_CASES = 7;

  private Mediators() {}

  static @Nullable Mediation of(SlowingContext context, int peak) {
    SlowingOptions options = context.options();
    String outcome = options.scores().get(0);
    CaseMaps cases = context.cases().having(options.mediators()).having(List.of(outcome));
    int needed = cases.covariates().labels().size() + LEAST_CASES;
    Optional<Mediation> found = Optional.empty();
    if (cases.size() >= needed) {
      found =
          Mediation.of(
              cases.at(peak),
              composite(cases, options.mediators(), context.cautions()),
              cases.column(outcome),
              cases.covariates(),
              cases.people().resampling(),
              options.bootstraps(),
              context.seed().child("mediation"));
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

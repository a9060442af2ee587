package org.megmark.analysis.slowing;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.megmark.base.Text;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;
import org.megmark.stats.Mediation;

/** The index at the peak, through the mean of the standardised mediators, to the first score. */
final class Mediators {
  /** With fewer cases beyond the covariates, many draws hold too few different people to fit. */
  private static final int LEAST_CASES = 7;

  private Mediators() {}

  static @Nullable Mediation of(
      SlowingOptions options, Cases all, int peak, Seed seed, List<String> notices) {
    String outcome = options.scores().get(0);
    Cases cases = all.having(options.mediators()).having(List.of(outcome));
    Optional<Mediation> found = Optional.empty();
    if (cases.size() >= cases.covariates().size() + LEAST_CASES) {
      found =
          Mediation.of(
              cases.at(peak),
              composite(cases, options.mediators(), notices),
              cases.column(outcome),
              cases.covariates().matrix(),
              options.bootstraps(),
              seed);
    }
    if (found.isEmpty()) {
      notices.add(
          Text.format(
              "Mediation was not tested: it needs %d cases with all its columns (there are %d), and"
                  + " mediators that vary among them.",
              cases.covariates().size() + LEAST_CASES, cases.size()));
    }
    return found.orElse(null);
  }

  private static double[] composite(Cases cases, List<String> names, List<String> notices) {
    List<double[]> standard =
        names.stream()
            .map(cases::column)
            .map(column -> Vectors.scale(Vectors.centered(column), 1 / Vectors.sd(column)))
            .toList();
    for (int a = 0; a < names.size(); a++) {
      for (int b = 0; b < a; b++) {
        if (Vectors.dot(standard.get(a), standard.get(b)) < 0) {
          notices.add(
              Text.format(
                  "The mediators %s and %s run in opposite directions, so they partly cancel in"
                      + " their mean. If higher is worse in one, change its sign.",
                  names.get(b), names.get(a)));
        }
      }
    }
    return Cases.meanMap(standard);
  }
}

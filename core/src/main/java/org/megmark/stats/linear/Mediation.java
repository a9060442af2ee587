package org.megmark.stats.linear;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.megmark.base.Internal;
import org.megmark.numeric.Parallel;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;
import org.megmark.stats.PValues;
import org.megmark.stats.resampling.Resampling;

/**
 * Mediation analysis: how much of x's effect on y passes through m, from the linear models m ~ x
 * and y ~ x + m with the same covariates. The indirect effect is the product of the two paths.
 * Intervals are percentiles of a bootstrap over people.
 *
 * @param deltaR2 what m adds to the R squared of y
 * @param draws the bootstrap draws in which both models could be fitted
 */
@Internal
public record Mediation(
    int n,
    Effect indirect,
    Effect direct,
    Effect total,
    double deltaR2,
    double deltaR2P,
    int draws) {
  /** An effect in units of y per unit of x, its 95% interval and two-sided bootstrap p. */
  public record Effect(double estimate, double ciLow, double ciHigh, double p) {}

  /** Empty when the models cannot be fitted. */
  public static Optional<Mediation> of(
      double[] x,
      double[] m,
      double[] y,
      DesignMatrix covariates,
      Resampling plan,
      int draws,
      Seed seed) {
    LinearModel full = new LinearModel(covariates.with("x", x).with("m", m), y);
    double[] observed = effects(x, m, y, covariates, IntStream.range(0, y.length).toArray());
    List<double[]> resampled =
        Parallel.map(draws, draw -> effects(x, m, y, covariates, plan.bootstrap(seed, draw)))
            .stream()
            .filter(effects -> effects.length > 0)
            .toList();
    if (full.design().degreesOfFreedom() < 1 || observed.length == 0 || resampled.isEmpty()) {
      return Optional.empty();
    }
    Coefficient path = full.last();
    return Optional.of(
        new Mediation(
            y.length,
            effect(observed, resampled, 0),
            effect(observed, resampled, 1),
            effect(observed, resampled, 2),
            (1 - full.rSquared()) * path.t() * path.t() / full.design().degreesOfFreedom(),
            path.p(),
            resampled.size()));
  }

  /** Indirect, direct and total in these rows; none where they leave x or m undetermined. */
  private static double[] effects(
      double[] x, double[] m, double[] y, DesignMatrix covariates, int[] rows) {
    DesignMatrix base = covariates.pick(rows);
    DesignMatrix withX = base.with("x", Vectors.pick(x, rows));
    DesignMatrix withBoth = withX.with("m", Vectors.pick(m, rows));
    int at = base.rank();
    if (withBoth.rank() < at + 2) {
      return new double[0];
    }
    double[] toOutcome = new LinearModel(withBoth, Vectors.pick(y, rows)).estimates();
    double indirect =
        new LinearModel(withX, Vectors.pick(m, rows)).estimates()[at] * toOutcome[at + 1];
    return indirect == 0
        ? new double[0]
        : new double[] {indirect, toOutcome[at], indirect + toOutcome[at]};
  }

  private static Effect effect(double[] observed, List<double[]> resampled, int which) {
    double[] draws = resampled.stream().mapToDouble(effects -> effects[which]).toArray();
    double side = Math.min(PValues.ofDraws(0, draws), PValues.ofDraws(0, Vectors.scale(draws, -1)));
    return new Effect(
        observed[which],
        Vectors.quantile(draws, 0.025),
        Vectors.quantile(draws, 0.975),
        Math.min(1, 2 * side));
  }
}

package org.megmark.stats;

import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.TDistribution;
import org.megmark.base.Internal;

/**
 * An estimate whose error follows Student's t, on degrees of freedom that need not be whole.
 *
 * @param df infinite for a normal error
 */
@Internal
public record Estimate(double value, double se, double df) {
  private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);
  private static final double Z95 = NORMAL.inverseCumulativeProbability(0.975);

  public static Estimate normal(double value, double se) {
    return new Estimate(value, se, Double.POSITIVE_INFINITY);
  }

  public double t() {
    return value / se;
  }

  /** Two-sided, against zero. */
  public double p() {
    return Double.isInfinite(df)
        ? 2 * NORMAL.survivalProbability(Math.abs(t()))
        : PValues.ofT(t(), df);
  }

  /** The 95% interval, as its low and high end. */
  public double[] interval() {
    double reach = se * critical();
    return new double[] {value - reach, value + reach};
  }

  /**
   * A map has other degrees of freedom at every vertex, and the library's search for a quantile is
   * slow. The tail is convex, so Newton's steps rise to the quantile from any start below it.
   */
  private double critical() {
    if (!Double.isFinite(df)) {
      return Z95;
    }
    TDistribution student = TDistribution.of(df);
    double quantile = Z95 + Z95 * (Z95 * Z95 + 1) / (4 * df);
    double step;
    do {
      step = (student.survivalProbability(quantile) - 0.025) / student.density(quantile);
      quantile += step;
    } while (Math.abs(step) > 1e-6 * quantile);
    return quantile;
  }
}

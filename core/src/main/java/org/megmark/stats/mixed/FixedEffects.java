package org.megmark.stats.mixed;

import org.megmark.base.Internal;
import org.megmark.numeric.Dense;
import org.megmark.stats.Estimate;
import org.megmark.stats.linear.FTest;

/** Inference on a mixed model's coefficients. A contrast weighs them all, the intercept first. */
@Internal
public interface FixedEffects {
  Estimate estimate(double[] contrast);

  /** The covariance of some contrasts' estimates, up to a common factor. */
  double[][] covariance(double[][] contrasts);

  /**
   * Wald's test that several contrasts are all zero. Its denominator matches the mean of F to that
   * of the independent t's on their principal axes (Fai and Cornelius 1996).
   */
  default FTest test(double[][] contrasts) {
    int q = contrasts.length;
    double[][] axes = q == 1 ? Dense.identity(1) : Dense.eigen(covariance(contrasts)).vectors();
    double[][] byCoefficient = Dense.transpose(contrasts);
    double squares = 0;
    double mean = 0;
    double least = Double.POSITIVE_INFINITY;
    for (double[] axis : axes) {
      Estimate along = estimate(Dense.multiply(byCoefficient, axis));
      squares += along.t() * along.t();
      mean += along.df() / (along.df() - 2);
      least = Math.min(least, along.df());
    }
    return new FTest(squares / q, q, q == 1 ? least : least <= 2 ? 2 : 2 * mean / (mean - q));
  }
}

package org.megmark.stats.linear;

import java.util.Arrays;
import org.megmark.base.Internal;

/**
 * Bayes factors of linear regressions under the Zellner-Siow prior, with the default scale r =
 * sqrt(2) / 4 of R's BayesFactor. Against the intercept alone, p predictors have the factor
 *
 * <pre>integral of (1 + g)^((n - p - 1) / 2) (1 + g (1 - R^2))^(-(n - 1) / 2) prior(g) dg</pre>
 *
 * where g is inverse gamma with shape 1/2 and scale n r^2 / 2.
 */
@Internal
public final class BayesFactors {
  private static final double SQUARED_SCALE = 0.125;
  private static final double STEP = 0.05;
  private static final int STEPS = 2000;

  private BayesFactors() {}

  /** The natural logarithm of the factor for a regression over the intercept alone. */
  static double logOfRegression(int n, int predictors, double rSquared) {
    if (predictors == 0) {
      return 0;
    }
    if (rSquared >= 1) {
      return Double.POSITIVE_INFINITY;
    }
    double scale = n * SQUARED_SCALE / 2;
    // Over log g the integrand is smooth and dies at both ends, so equal steps converge fast.
    double[] logs = new double[STEPS];
    for (int i = 0; i < STEPS; i++) {
      double g = scale * Math.exp(STEP * i - 10);
      logs[i] =
          (n - predictors - 1) / 2.0 * Math.log1p(g)
              - (n - 1) / 2.0 * Math.log1p(g * (1 - rSquared))
              + Math.log(scale / (Math.PI * g)) / 2
              - scale / g;
    }
    double top = Arrays.stream(logs).max().orElseThrow();
    return top + Math.log(STEP * Arrays.stream(logs).map(log -> Math.exp(log - top)).sum());
  }

  /** The evidence for one predictor of a fit, beside all its others; above 1 favours an effect. */
  public static double ofTerm(LinearModel fit, int term) {
    int n = fit.design().rows();
    int predictors = fit.design().rank() - 1;
    double partial = fit.coefficient(term).partialR();
    double without = 1 - (1 - fit.rSquared()) / (1 - partial * partial);
    return Math.exp(
        logOfRegression(n, predictors, fit.rSquared())
            - logOfRegression(n, predictors - 1, without));
  }
}

package org.megmark.stats;

import static org.megmark.base.Checks.require;

import java.util.Optional;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.megmark.base.Internal;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Vectors;

/**
 * An ordinary least-squares fit. Index 0 is the intercept, and index j the j-th predictor.
 *
 * @param degreesOfFreedom of the residuals
 */
@Internal
public record LeastSquares(
    double[] coefficients,
    double[] standardErrors,
    double[] residuals,
    int degreesOfFreedom,
    double rSquared) {
  /**
   * Fits y on an intercept and predictors, [person][predictor]; empty when a predictor is constant,
   * not finite or collinear with the others, or no degree of freedom is left.
   */
  public static Optional<LeastSquares> fit(double[] y, double[][] predictors) {
    int n = y.length;
    require(predictors.length == n, "%d values for %d rows of predictors", n, predictors.length);
    if (n < 2 || n < predictors[0].length + 2 || !independent(predictors)) {
      return Optional.empty();
    }
    double[][] design = new double[n][predictors[0].length + 1];
    for (int i = 0; i < n; i++) {
      design[i][0] = 1;
      System.arraycopy(predictors[i], 0, design[i], 1, predictors[i].length);
    }
    OLSMultipleLinearRegression model = new OLSMultipleLinearRegression();
    model.setNoIntercept(true);
    model.newSampleData(y, design);
    double[] residuals = model.estimateResiduals();
    double[] centered = Vectors.centered(y);
    return Optional.of(
        new LeastSquares(
            model.estimateRegressionParameters(),
            model.estimateRegressionParametersStandardErrors(),
            residuals,
            n - design[0].length,
            1 - Vectors.dot(residuals, residuals) / Vectors.dot(centered, centered)));
  }

  public double t(int term) {
    return coefficients[term] / standardErrors[term];
  }

  /** The two-sided p of {@link #t}. */
  public double p(int term) {
    return PValues.ofT(t(term), degreesOfFreedom);
  }

  /** The correlation of y with a predictor once the others are taken out of both. */
  public double partialR(int term) {
    double t = t(term);
    return Double.isInfinite(t) ? Math.signum(t) : t / Math.sqrt(t * t + degreesOfFreedom);
  }

  private static boolean independent(double[][] predictors) {
    Nuisance span = Nuisance.intercept(predictors.length);
    for (double[] predictor : Dense.transpose(predictors)) {
      if (span.explains(predictor)) {
        return false;
      }
      span = span.with(predictor);
    }
    return true;
  }
}

package org.megmark.learn.linear;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.megmark.base.Internal;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Vectors;

/**
 * The logistic likelihood at one vector of coefficients, for a design whose rows start with a 1.
 *
 * @param residuals outcome less probability
 * @param variances p (1 - p)
 */
@Internal
public record LogisticLikelihood(
    double[][] design, double[] logOdds, double[] residuals, double[] variances, double logValue) {

  static LogisticLikelihood at(double[][] design, boolean[] isCase, double[] coefficients) {
    double[] logOdds = Dense.multiply(design, coefficients);
    double[] residuals = new double[design.length];
    double[] variances = new double[design.length];
    double logValue = 0;
    for (int i = 0; i < design.length; i++) {
      // Through the smaller tail, so that a residual near zero keeps its digits.
      double odds = Math.exp(-Math.abs(logOdds[i]));
      double tail = odds / (1 + odds);
      boolean right = (logOdds[i] > 0) == isCase[i];
      residuals[i] = (isCase[i] ? 1 : -1) * (right ? tail : 1 - tail);
      variances[i] = tail * (1 - tail);
      logValue -= Math.log1p(odds) + (right ? 0 : Math.abs(logOdds[i]));
    }
    return new LogisticLikelihood(design, logOdds, residuals, variances, logValue);
  }

  /** A row with a 1 in front. */
  public static double[] withIntercept(double[] row) {
    double[] extended = new double[row.length + 1];
    extended[0] = 1;
    System.arraycopy(row, 0, extended, 1, row.length);
    return extended;
  }

  public static double[][] withIntercept(double[][] rows) {
    return Arrays.stream(rows).map(LogisticLikelihood::withIntercept).toArray(double[][]::new);
  }

  /** x' A x. */
  public static double quadratic(double[][] a, double[] x) {
    return Vectors.dot(x, Dense.multiply(a, x));
  }

  /** Moves the coefficients by a step, halved while the cost rises by more than the slack. */
  LogisticLikelihood advance(
      boolean[] isCase,
      double[] coefficients,
      double[] step,
      ToDoubleFunction<LogisticLikelihood> cost,
      double slack) {
    double most = cost.applyAsDouble(this) + slack;
    Vectors.addTo(coefficients, 1, step);
    LogisticLikelihood next = at(design, isCase, coefficients);
    for (double back = 0.5; cost.applyAsDouble(next) > most && back > 1e-9; back /= 2) {
      Vectors.addTo(coefficients, -back, step);
      next = at(design, isCase, coefficients);
    }
    return next;
  }

  double[] gradient() {
    double[] gradient = new double[design[0].length];
    for (int i = 0; i < design.length; i++) {
      Vectors.addTo(gradient, residuals[i], design[i]);
    }
    return gradient;
  }

  /** Fisher's information, X' W X. */
  double[][] information() {
    int size = design[0].length;
    double[][] information = new double[size][size];
    for (int i = 0; i < design.length; i++) {
      for (int j = 0; j < size; j++) {
        Vectors.addTo(information[j], variances[i] * design[i][j], design[i]);
      }
    }
    return information;
  }
}

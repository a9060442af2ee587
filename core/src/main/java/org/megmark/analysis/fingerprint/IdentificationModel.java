package org.megmark.analysis.fingerprint;

import java.util.Arrays;
import org.megmark.base.Internal;
import org.megmark.learn.linear.Logistic;
import org.megmark.learn.validation.Metrics;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Vectors;

/**
 * The in-sample logistic model of being identified both ways on differentiability.
 *
 * @param slope of a ridge fit (summed log loss plus slope^2 / 2), which also gives the intercept,
 *     the boundary at probability 0.5, the AUC and the confusion table
 * @param confidentAt the differentiability at which the ridge fit gives a probability of 0.95
 * @param testSlope of a second fit, unpenalised or with Firth's penalty under separation, which
 *     gives the standard error and p
 */
@Internal
public record IdentificationModel(
    double intercept,
    double slope,
    double boundary,
    double confidentAt,
    double auc,
    double accuracy,
    int truePositives,
    int falsePositives,
    int trueNegatives,
    int falseNegatives,
    double testSlope,
    double testSlopeSe,
    double p,
    boolean separated) {
  /** Needs both outcomes. */
  static IdentificationModel fit(double[] d, boolean[] correct) {
    double[] b = ridge(d, correct);
    double[] logOdds = Arrays.stream(d).map(x -> b[0] + b[1] * x).toArray();
    int[][] counts = new int[2][2];
    for (int i = 0; i < d.length; i++) {
      counts[logOdds[i] > 0 ? 1 : 0][correct[i] ? 1 : 0]++;
    }
    Logistic test = Logistic.fit(Dense.transpose(new double[][] {d}), correct);
    return new IdentificationModel(
        b[0],
        b[1],
        -b[0] / b[1],
        (Math.log(0.95 / 0.05) - b[0]) / b[1],
        Metrics.auc(logOdds, correct),
        (double) (counts[0][0] + counts[1][1]) / d.length,
        counts[1][1],
        counts[1][0],
        counts[0][0],
        counts[0][1],
        test.coefficients()[1],
        test.se(1),
        test.p(1),
        test.firth());
  }

  /** Newton's method, each step held to a change of 2 in anyone's log odds. */
  private static double[] ridge(double[] x, boolean[] outcome) {
    double[] b = new double[2];
    for (int i = 0; i < 10_000; i++) {
      double[] gradient = {0, -b[1]};
      double[][] curvature = {{0, 0}, {0, 1}};
      for (int k = 0; k < x.length; k++) {
        double p = Logistic.expit(b[0] + b[1] * x[k]);
        double[] row = {1, x[k]};
        Vectors.addTo(gradient, (outcome[k] ? 1 : 0) - p, row);
        Vectors.addTo(curvature[0], p * (1 - p), row);
        Vectors.addTo(curvature[1], p * (1 - p) * x[k], row);
      }
      double[] step = Dense.solvePositive(curvature, gradient).orElseThrow();
      double change =
          Arrays.stream(x).map(value -> Math.abs(step[0] + step[1] * value)).max().orElseThrow();
      Vectors.addTo(b, Math.min(1, 2 / change), step);
      if (change < 1e-10) {
        break;
      }
    }
    return b;
  }
}

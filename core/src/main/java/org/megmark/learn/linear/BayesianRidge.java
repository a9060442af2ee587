package org.megmark.learn.linear;

import java.util.Arrays;
import org.megmark.base.Internal;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Vectors;

/** Ridge regression whose penalty and noise maximise the evidence (MacKay 1992). */
@Internal
public final class BayesianRidge {
  /** Shape and rate of the vague gamma priors on both precisions. */
  private static final double VAGUE = 1e-6;

  private static final int MOST_STEPS = 300;

  private BayesianRidge() {}

  /** The intercept, then one weight for each column of x, [person][predictor], near unit scale. */
  public static double[] fit(double[][] x, double[] y) {
    double[][] columns = Dense.transpose(x);
    double[] weights = new double[columns.length];
    double[] target = Vectors.centered(y);
    double total = Vectors.dot(target, target);
    if (columns.length > 0 && total > 0) {
      double[][] centred = Arrays.stream(columns).map(Vectors::centered).toArray(double[][]::new);
      Dense.Eigen eigen = Dense.eigen(Dense.gram(centred));
      double[] along = Dense.multiply(eigen.vectors(), Dense.multiply(centred, target));
      double penalty = penalty(eigen.values(), along, total, y.length);
      for (int k = 0; k < along.length; k++) {
        Vectors.addTo(
            weights, along[k] / (Math.max(0, eigen.values()[k]) + penalty), eigen.vectors()[k]);
      }
    }
    double[] coefficients = LogisticLikelihood.withIntercept(weights);
    coefficients[0] =
        Vectors.mean(y)
            - Vectors.dot(weights, Arrays.stream(columns).mapToDouble(Vectors::mean).toArray());
    return coefficients;
  }

  private static double penalty(double[] values, double[] along, double total, int n) {
    double penalty = total / n;
    for (int step = 0; step < MOST_STEPS; step++) {
      double freedom = 0;
      double norm = 0;
      double residual = total;
      for (int k = 0; k < values.length; k++) {
        double value = Math.max(0, values[k]);
        double weight = along[k] / (value + penalty);
        freedom += value / (value + penalty);
        norm += weight * weight;
        residual -= weight * (2 * along[k] - value * weight);
      }
      double precision = (freedom + 2 * VAGUE) / (norm + 2 * VAGUE);
      double noise = (Math.max(0, residual) + 2 * VAGUE) / (n - freedom + 2 * VAGUE);
      double before = penalty;
      penalty = precision * noise;
      if (Math.abs(penalty - before) < 1e-9 * penalty) {
        break;
      }
    }
    return penalty;
  }
}

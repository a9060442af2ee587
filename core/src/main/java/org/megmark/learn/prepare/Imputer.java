package org.megmark.learn.prepare;

import java.util.Arrays;
import org.megmark.base.Internal;
import org.megmark.learn.linear.BayesianRidge;
import org.megmark.learn.linear.LogisticLikelihood;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Vectors;
import org.megmark.stats.resampling.Observations;

/**
 * Standardises a few terms and fills in the missing ones by chained regressions (van Buuren and
 * Groothuis-Oudshoorn 2011): from the training mean, each is predicted from the others in turn by
 * Bayesian ridge regression. It never sees the outcome, and any term of a new person may be
 * missing.
 *
 * @param regressions for each term, its intercept and a weight for every term, its own being 0
 */
@Internal
public record Imputer(Scaler scaler, double[][] regressions) {
  private static final int ROUNDS = 10;

  /** A chain of regressions on few people can run away; no imputed z-score goes beyond this. */
  private static final double FURTHEST = 3;

  /** Learns from rows, [row][term], in which NaN is missing. */
  public static Imputer fit(double[][] rows, Observations observations) {
    Scaler scaler = Scaler.fit(rows);
    int width = rows[0].length;
    double[][] z = scaler.apply(rows);
    double[][] regressions = new double[width][width + 1];
    boolean complete = Arrays.stream(rows).noneMatch(row -> Double.isNaN(Vectors.sum(row)));
    for (int round = 0; round < (complete ? 1 : ROUNDS); round++) {
      for (int term = 0; term < width; term++) {
        regressions[term] = regress(rows, z, term, observations);
        for (int i = 0; i < rows.length; i++) {
          if (Double.isNaN(rows[i][term])) {
            z[i][term] = predict(regressions[term], z[i]);
          }
        }
      }
    }
    return new Imputer(scaler, regressions);
  }

  /** One person's z-scores, with none missing. */
  public double[] apply(double[] row) {
    double[] z = scaler.apply(row, 0);
    for (int round = 0; round < ROUNDS; round++) {
      for (int term = 0; term < z.length; term++) {
        if (Double.isNaN(row[term])) {
          z[term] = predict(regressions[term], z);
        }
      }
    }
    return z;
  }

  private static double[] regress(
      double[][] rows, double[][] z, int term, Observations observations) {
    int[] known = Indices.where(rows.length, i -> !Double.isNaN(rows[i][term]));
    if (known.length == 0) {
      return new double[z[0].length + 1];
    }
    double[][] others = Arrays.stream(known).mapToObj(i -> z[i].clone()).toArray(double[][]::new);
    Arrays.stream(others).forEach(row -> row[term] = 0);
    double[] regression =
        BayesianRidge.fit(
            others,
            Arrays.stream(known).mapToDouble(i -> z[i][term]).toArray(),
            observations.pick(known));
    regression[term + 1] = 0;
    return regression;
  }

  private static double predict(double[] regression, double[] z) {
    return Math.max(
        -FURTHEST,
        Math.min(FURTHEST, Vectors.dot(regression, LogisticLikelihood.withIntercept(z))));
  }
}

package org.megmark.learn.linear;

import java.util.Arrays;
import org.megmark.base.Internal;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;
import org.megmark.stats.resampling.Observations;
import org.megmark.stats.resampling.Resampling;
import org.megmark.stats.resampling.Split;

/**
 * Ridge regression of a few predictors, whose penalty and noise maximise the evidence (MacKay
 * 1992).
 */
@Internal
public final class BayesianRidge {
  /** Shape and rate of the vague gamma priors on both precisions. */
  private static final double VAGUE = 1e-6;

  private static final int MOST_STEPS = 300;
  private static final int FOLDS = 5;

  private final int rows;
  private final double[] means;
  private final double level;
  private final double total;
  private final double[] values;
  private final double[][] vectors;
  private final double[] along;

  private BayesianRidge(double[][] x, double[] y) {
    double[][] columns = Dense.transpose(x);
    double[] target = Vectors.centered(y);
    rows = y.length;
    means = Arrays.stream(columns).mapToDouble(Vectors::mean).toArray();
    level = Vectors.mean(y);
    total = Vectors.dot(target, target);
    if (columns.length > 0 && total > 0) {
      double[][] centred = Dense.mapRows(columns, Vectors::centered);
      Dense.Eigen eigen = Dense.eigen(Dense.gram(centred));
      values = eigen.values();
      vectors = eigen.vectors();
      along = Dense.multiply(vectors, Dense.multiply(centred, target));
    } else {
      values = new double[0];
      vectors = new double[0][];
      along = new double[0];
    }
  }

  /** The intercept, then one weight for each column of x, [person][predictor], near unit scale. */
  public static double[] fit(double[][] x, double[] y) {
    BayesianRidge problem = new BayesianRidge(x, y);
    return problem.coefficients(problem.likeliestPenalty());
  }

  /**
   * The same for rows that may share a person. The evidence would count each visit as someone new,
   * so the penalty is then the one that best predicts people who are left out.
   */
  public static double[] fit(double[][] x, double[] y, Observations observations) {
    int folds = Math.min(FOLDS, observations.people());
    if (!observations.hasRepeats() || folds < 2) {
      return fit(x, y);
    }
    double[] errors = new double[Ridge.PENALTIES.size()];
    for (Split split : Resampling.of(observations).folds(folds, 1, new Seed(0))) {
      BayesianRidge problem =
          new BayesianRidge(pick(x, split.train()), Vectors.pick(y, split.train()));
      double[][] tested = LogisticLikelihood.withIntercept(pick(x, split.test()));
      for (int k = 0; k < errors.length; k++) {
        double[] misses =
            Vectors.minus(
                Dense.multiply(tested, problem.coefficients(Ridge.PENALTIES.get(k))),
                Vectors.pick(y, split.test()));
        errors[k] += Vectors.dot(misses, misses);
      }
    }
    return new BayesianRidge(x, y)
        .coefficients(Ridge.PENALTIES.get(Indices.best(errors.length, k -> -errors[k])));
  }

  private static double[][] pick(double[][] x, int[] rows) {
    return Dense.rows(rows.length, i -> x[rows[i]]);
  }

  private double[] coefficients(double penalty) {
    double[] weights = new double[means.length];
    for (int k = 0; k < along.length; k++) {
      Vectors.addTo(weights, along[k] / (Math.max(0, values[k]) + penalty), vectors[k]);
    }
    double[] coefficients = LogisticLikelihood.withIntercept(weights);
    coefficients[0] = level - Vectors.dot(weights, means);
    return coefficients;
  }

  private double likeliestPenalty() {
    double penalty = total / rows;
    for (int step = 0; step < MOST_STEPS && values.length > 0; step++) {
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
      double noise = (Math.max(0, residual) + 2 * VAGUE) / (rows - freedom + 2 * VAGUE);
      double before = penalty;
      penalty = precision * noise;
      if (Math.abs(penalty - before) < 1e-9 * penalty) {
        break;
      }
    }
    return penalty;
  }
}

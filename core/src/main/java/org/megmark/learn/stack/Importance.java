package org.megmark.learn.stack;

import java.util.Arrays;
import java.util.function.Supplier;
import org.megmark.learn.linear.BayesianRidge;
import org.megmark.learn.linear.LogisticLikelihood;
import org.megmark.learn.validation.Metrics;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;
import org.megmark.stats.resampling.Observations;
import org.megmark.stats.resampling.Resampling;

/**
 * Conditional permutation importance (Chamma, Engemann and Thirion 2023): the rise in the test
 * people's log loss when the part of an input that the other inputs do not predict is permuted.
 */
final class Importance {
  private Importance() {}

  /** Each input's importance in one split, from the raw terms, [person][term], of both sides. */
  static double[] of(
      Combiner combiner,
      double[][] train,
      Observations trained,
      double[][] test,
      Dataset tested,
      int permutations,
      Seed seed) {
    double[][] known = Arrays.stream(train).map(combiner.imputer()::apply).toArray(double[][]::new);
    double[][] unseen = Arrays.stream(test).map(combiner.imputer()::apply).toArray(double[][]::new);
    double[] logOdds =
        Dense.multiply(LogisticLikelihood.withIntercept(unseen), combiner.coefficients());
    Resampling plan = Resampling.of(tested.observations());
    int[] owners = combiner.owners();
    double[] importance = new double[owners[owners.length - 1] + 1];
    for (int input = 0; input < importance.length; input++) {
      double[] residuals = residuals(combiner, input, known, trained, unseen);
      Supplier<int[]> orders = plan.permutations(seed.child(input));
      importance[input] = rise(logOdds, residuals, tested.classes().isCase(), permutations, orders);
    }
    return importance;
  }

  /** The layer is linear, so an input's residuals matter only through their sum in log odds. */
  private static double[] residuals(
      Combiner combiner, int input, double[][] known, Observations trained, double[][] unseen) {
    int[] owners = combiner.owners();
    int[] others = Indices.where(owners.length, j -> owners[j] != input);
    double[][] predictors =
        Arrays.stream(known).map(row -> Vectors.pick(row, others)).toArray(double[][]::new);
    double[] residuals = new double[unseen.length];
    for (int term = 0; term < owners.length; term++) {
      if (owners[term] == input) {
        int own = term;
        double[] ridge =
            BayesianRidge.fit(
                predictors, Arrays.stream(known).mapToDouble(row -> row[own]).toArray(), trained);
        for (int i = 0; i < unseen.length; i++) {
          double expected =
              Vectors.dot(ridge, LogisticLikelihood.withIntercept(Vectors.pick(unseen[i], others)));
          residuals[i] += combiner.coefficients()[term + 1] * (unseen[i][term] - expected);
        }
      }
    }
    return residuals;
  }

  private static double rise(
      double[] logOdds,
      double[] residuals,
      boolean[] isCase,
      int permutations,
      Supplier<int[]> orders) {
    int n = isCase.length;
    int[][] given = new int[n][n];

    for (int round = 0; round < permutations; round++) {
      int[] order = orders.get();
      for (int i = 0; i < n; i++) {
        given[i][order[i]]++;
      }
    }
    double rise = 0;
    for (int i = 0; i < n; i++) {
      double loss = Metrics.logLoss(logOdds[i], isCase[i]);
      for (int j = 0; j < n; j++) {
        rise +=
            given[i][j]
                * (Metrics.logLoss(logOdds[i] + (residuals[j] - residuals[i]), isCase[i]) - loss);
      }
    }
    return rise / n / permutations;
  }
}

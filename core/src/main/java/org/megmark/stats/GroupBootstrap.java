package org.megmark.stats;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.megmark.base.Internal;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Draws;
import org.megmark.numeric.Parallel;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;

/**
 * Bias-corrected and accelerated bootstrap intervals (Efron 1987) of the difference between cases
 * and controls. People are drawn within their group, and the covariates are fitted again in each
 * draw. A draw's difference is a weighted sum of the people, so all draws are one matrix product.
 */
@Internal
public final class GroupBootstrap {
  private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

  private final boolean[] isCase;
  private final double[][] covariates;
  private final double[] observed;
  private final double[][] drawn;
  private final double[][] leftOut;

  /** The two ends, by column. */
  public record Intervals(double[] low, double[] high) {}

  /** Draws once for any number of measures. The covariates are [person][covariate]. */
  public GroupBootstrap(boolean[] isCase, double[][] covariates, int draws, Seed seed) {
    this.isCase = isCase;
    this.covariates = covariates;
    int n = isCase.length;
    int[][] groups = {members(false), members(true)};
    observed = weights(IntStream.range(0, n).toArray()).orElseThrow();
    drawn =
        Parallel.map(draws, draw -> weights(resample(groups, seed.child(draw).draws()))).stream()
            .flatMap(Optional::stream)
            .toArray(double[][]::new);
    leftOut = new double[n][];
    Arrays.setAll(
        leftOut,
        out -> weights(IntStream.range(0, n).filter(i -> i != out).toArray()).orElse(observed));
  }

  /** The intervals of finite values, [person][column], at a level such as 0.95. */
  public Intervals intervals(double[][] values, double level) {
    double[][] columns = Dense.transpose(values);
    double[] low = new double[columns.length];
    double[] high = new double[columns.length];
    if (drawn.length == 0) {
      Arrays.fill(low, Double.NaN);
      return new Intervals(low, low);
    }
    double[][] draws = Dense.multiply(columns, false, drawn, true);
    double z = NORMAL.inverseCumulativeProbability((1 + level) / 2);
    Parallel.forEach(
        columns.length,
        c -> {
          double bias = bias(Vectors.dot(observed, columns[c]), draws[c]);
          double acceleration = acceleration(Dense.multiply(leftOut, columns[c]));
          low[c] = Vectors.quantile(draws[c], share(bias, acceleration, -z));
          high[c] = Vectors.quantile(draws[c], share(bias, acceleration, z));
        });
    return new Intervals(low, high);
  }

  private static double share(double bias, double acceleration, double z) {
    double stretch = 1 - acceleration * (bias + z);
    return stretch > 0
        ? NORMAL.cumulativeProbability(bias + (bias + z) / stretch)
        : bias + z > 0 ? 1 : 0;
  }

  private static double bias(double estimate, double[] draws) {
    double below = 0.5;
    for (double draw : draws) {
      below += (1 + Math.signum(estimate - draw)) / 2;
    }
    return NORMAL.inverseCumulativeProbability(below / (draws.length + 1));
  }

  private double acceleration(double[] jackknife) {
    double squares = 0;
    double cubes = 0;
    for (int[] group : List.of(members(false), members(true))) {
      for (double deviation : Vectors.centered(Vectors.pick(jackknife, group))) {
        double influence = -deviation * (group.length - 1) / group.length;
        squares += influence * influence;
        cubes += influence * influence * influence;
      }
    }
    return squares > 0 ? cubes / (6 * Math.pow(squares, 1.5)) : 0;
  }

  private int[] members(boolean cases) {
    return IntStream.range(0, isCase.length).filter(i -> isCase[i] == cases).toArray();
  }

  private int[] resample(int[][] groups, Draws draws) {
    int[] people = new int[isCase.length];
    for (int i = 0; i < people.length; i++) {
      int[] group = groups[isCase[i] ? 1 : 0];
      people[i] = group[draws.below(group.length)];
    }
    return people;
  }

  /** Each person's weight in a sample's difference; empty if its covariates determine the group. */
  private Optional<double[]> weights(int[] sample) {
    Nuisance span = Nuisance.intercept(sample.length);
    double[] variable = new double[sample.length];
    for (int k = 0; k < covariates[0].length; k++) {
      int own = k;
      Arrays.setAll(variable, i -> covariates[sample[i]][own]);
      span = span.including(variable);
    }
    Arrays.setAll(variable, i -> isCase[sample[i]] ? 1 : 0);
    if (span.explains(variable)) {
      return Optional.empty();
    }
    double[] rest = span.residuals(variable);
    double squares = Vectors.dot(rest, rest);
    double[] weights = new double[isCase.length];
    for (int i = 0; i < sample.length; i++) {
      weights[sample[i]] += rest[i] / squares;
    }
    return Optional.of(weights);
  }
}

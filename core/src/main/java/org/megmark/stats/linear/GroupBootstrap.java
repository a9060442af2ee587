package org.megmark.stats.linear;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.TDistribution;
import org.megmark.base.Internal;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Parallel;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;
import org.megmark.stats.Classes;
import org.megmark.stats.resampling.Observations;
import org.megmark.stats.resampling.Resampling;

/**
 * Bias-corrected and accelerated bootstrap intervals (Efron 1987) of the difference between cases
 * and controls. People are drawn within their group, and the covariates are fitted again in each
 * draw. A draw's difference is a weighted sum of the people, so all draws are one matrix product.
 */
@Internal
public final class GroupBootstrap {
  private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

  private final double[] isCase;
  private final DesignMatrix covariates;
  private final Observations observations;
  private final double[] observed;
  private final double[][] drawn;
  private final double[][] leftOut;

  /** The two ends, by column. */
  public record Intervals(double[] low, double[] high) {}

  /** Draws once for any number of measures. */
  public GroupBootstrap(
      Classes groups, DesignMatrix covariates, Resampling plan, int draws, Seed seed) {
    this.covariates = covariates;
    isCase = groups.indicator();
    observations = plan.observations();
    Resampling byGroup = plan.within(groups.codes());
    observed = weights(IntStream.range(0, isCase.length).toArray()).orElseThrow();
    drawn =
        Parallel.map(draws, draw -> weights(byGroup.bootstrap(seed, draw))).stream()
            .flatMap(Optional::stream)
            .toArray(double[][]::new);
    leftOut =
        Dense.rows(
            observations.people(),
            person -> weights(observations.rowsWithout(person)).orElse(observed));
  }

  /** The intervals of finite values, [person][column], at a level such as 0.95. */
  public Intervals intervals(double[][] values, double level) {
    return intervals(values, level, false);
  }

  /**
   * The same, or expanded for small groups (Hesterberg 2015). A bootstrap takes each group's
   * variance over n and as known, so its quantiles move out to those of Welch's t.
   */
  public Intervals intervals(double[][] values, double level, boolean expanded) {
    double[][] columns = Dense.transpose(values);
    double[] low = new double[columns.length];
    double[] high = new double[columns.length];
    if (drawn.length == 0) {
      Arrays.fill(low, Double.NaN);
      return new Intervals(low, low);
    }
    double[][] draws = Dense.multiply(columns, false, drawn, true);
    double upTo = (1 + level) / 2;
    Parallel.forEach(
        columns.length,
        c -> {
          double bias = bias(Vectors.dot(observed, columns[c]), draws[c]);
          double[] jackknife = Dense.multiply(leftOut, columns[c]);
          double acceleration = acceleration(jackknife);
          double z =
              expanded
                  ? expandedQuantile(jackknife, upTo)
                  : NORMAL.inverseCumulativeProbability(upTo);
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
    for (int[] group : List.of(people(0), people(1))) {
      for (double deviation : Vectors.centered(Vectors.pick(jackknife, group))) {
        double influence = -deviation * (group.length - 1) / group.length;
        squares += influence * influence;
        cubes += influence * influence * influence;
      }
    }
    return squares > 0 ? cubes / (6 * Math.pow(squares, 1.5)) : 0;
  }

  private double expandedQuantile(double[] jackknife, double upTo) {
    double variance = 0;
    double drawnVariance = 0;
    double spread = 0;
    for (int[] group : List.of(people(0), people(1))) {
      double n = group.length;
      double part = Vectors.variance(Vectors.pick(jackknife, group)) * (n - 1) * (n - 1) / n;
      variance += part;
      drawnVariance += part * (n - 1) / n;
      spread += part * part / (n - 1);
    }
    return spread > 0
        ? TDistribution.of(variance * variance / spread).inverseCumulativeProbability(upTo)
            * Math.sqrt(variance / drawnVariance)
        : NORMAL.inverseCumulativeProbability(upTo);
  }

  private int[] people(int group) {
    return Indices.where(
        observations.people(), person -> isCase[observations.rowsOf(person)[0]] == group);
  }

  /** Each row's weight in a sample's difference; empty if its covariates determine the group. */
  private Optional<double[]> weights(int[] sample) {
    DesignMatrix span = covariates.pick(sample);
    double[] variable = Vectors.pick(isCase, sample);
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

package org.megmark.stats;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.statistics.distribution.FDistribution;
import org.megmark.base.Internal;
import org.megmark.numeric.Vectors;

/** The analysis of variance of independent samples. Of two samples, F is the square of t. */
@Internal
public record OneWay(double f, double df1, double df2) {

  /** Fisher's, for samples that share one variance. */
  public static OneWay pooled(List<double[]> samples) {
    double[] all = samples.stream().flatMapToDouble(Arrays::stream).toArray();
    double grand = Vectors.mean(all);
    double between =
        samples.stream().mapToDouble(x -> x.length * Math.pow(Vectors.mean(x) - grand, 2)).sum();
    double within = samples.stream().mapToDouble(x -> (x.length - 1) * Vectors.variance(x)).sum();
    int df1 = samples.size() - 1;
    int df2 = all.length - samples.size();
    return new OneWay(between / df1 / (within / df2), df1, df2);
  }

  /** Welch's (1951), for any variances. Of more than two samples each must vary, or F is NaN. */
  public static OneWay welch(List<double[]> samples) {
    int k = samples.size();
    double[] means = Vectors.of(samples, Vectors::mean);
    double[] errors = Vectors.of(samples, x -> Vectors.variance(x) / x.length);
    if (k == 2) {
      double error = Vectors.sum(errors);
      double shares =
          Vectors.sum(
              Vectors.of(k, j -> Math.pow(errors[j] / error, 2) / (samples.get(j).length - 1)));
      return new OneWay(Math.pow(means[0] - means[1], 2) / error, 1, 1 / shares);
    }
    double[] weights = Vectors.of(k, j -> 1 / errors[j]);
    double total = Vectors.sum(weights);
    double grand = Vectors.dot(weights, means) / total;
    double between =
        Vectors.sum(Vectors.of(k, j -> weights[j] * Math.pow(means[j] - grand, 2))) / (k - 1);
    double lambda =
        Vectors.sum(
                Vectors.of(
                    k, j -> Math.pow(1 - weights[j] / total, 2) / (samples.get(j).length - 1)))
            / (k * k - 1);
    return new OneWay(between / (1 + 2 * (k - 2) * lambda), k - 1, 1 / (3 * lambda));
  }

  /** NaN where F is. */
  public double p() {
    return Double.isFinite(f) && df2 > 0
        ? FDistribution.of(df1, df2).survivalProbability(f)
        : Double.NaN;
  }
}

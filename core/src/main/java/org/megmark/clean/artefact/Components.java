package org.megmark.clean.artefact;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.megmark.base.Internal;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Vectors;

/**
 * The independent components of some channels, by falling variance. A component's course has unit
 * variance in the samples that were learned from, and its pattern's largest entry is positive.
 *
 * @param filters [component][channel], the weights that give each course
 * @param patterns [component][channel], in the channels' unit
 * @param shares of the channels' summed variance
 */
@Internal
public record Components(
    double[][] filters, double[][] patterns, double[] shares, int iterations, boolean converged) {
  /**
   * Principal components under this share of the median one are rounding, as after an earlier ICA.
   */
  private static final double EMPTY = 1e-4;

  /** Unmixes the largest principal components, at most so many, of samples as [channel][sample]. */
  public static Components of(double[][] samples, int most) {
    double[][] centred = Dense.mapRows(samples, Vectors::centered);
    Dense.Eigen principal = Dense.eigen(Dense.gram(centred));
    double[] variances = Vectors.scale(principal.values(), 1.0 / centred[0].length);
    double floor = Math.max(EMPTY * variances[most / 2], 1e-12 * variances[0]);
    int size = (int) Arrays.stream(variances, 0, most).filter(value -> value > floor).count();
    if (size == 0) {
      return new Components(new double[0][], new double[0][], new double[0], 0, true);
    }
    double[][] whitener =
        Dense.rows(size, k -> Vectors.scale(principal.vectors()[k], 1 / Math.sqrt(variances[k])));
    double[][] colours = Dense.rows(size, k -> Vectors.scale(whitener[k], variances[k]));
    Picard.Fit fit = Picard.fit(Dense.multiply(whitener, centred));
    double[][] unmixing =
        Dense.mapRows(fit.unmixing(), row -> Vectors.scale(row, 1 / Vectors.norm(row)));
    double[][] filters = Dense.multiply(unmixing, whitener);
    double[][] patterns = Dense.multiply(Dense.pseudoInverse(unmixing, 0), true, colours, false);
    double[] shares =
        Vectors.of(size, k -> Vectors.dot(patterns[k], patterns[k]) / Vectors.sum(variances));
    int[] order =
        IntStream.range(0, size)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> -shares[k]))
            .mapToInt(k -> k)
            .toArray();
    double[] signs = Vectors.of(size, k -> Math.signum(patterns[k][peak(patterns[k])]));
    return new Components(
        Dense.rows(size, k -> Vectors.scale(filters[order[k]], signs[order[k]])),
        Dense.rows(size, k -> Vectors.scale(patterns[order[k]], signs[order[k]])),
        Vectors.pick(shares, order),
        fit.iterations(),
        fit.converged());
  }

  public int size() {
    return shares.length;
  }

  /** The channel at which a pattern is largest. */
  static int peak(double[] pattern) {
    return Indices.best(pattern.length, c -> Math.abs(pattern[c]));
  }
}

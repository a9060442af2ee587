package org.megmark.learn.prepare;

import java.util.Arrays;
import org.megmark.base.Internal;
import org.megmark.numeric.Vectors;

/** Each feature's count, mean and summed squared deviations over some people, NaN left out. */
@Internal
public record FeatureMoments(int[] counts, double[] means, double[] squares) {
  public static FeatureMoments of(double[][] rows, int width) {
    FeatureMoments moments =
        new FeatureMoments(new int[width], new double[width], new double[width]);
    double[] means = moments.means;
    double[] squares = moments.squares;
    // Loops without a test for NaN vectorise; the few features that have one are done again.
    for (double[] row : rows) {
      Vectors.addTo(means, 1, row);
    }
    for (int j = 0; j < width; j++) {
      means[j] /= rows.length;
    }
    for (double[] row : rows) {
      for (int j = 0; j < width; j++) {
        squares[j] += (row[j] - means[j]) * (row[j] - means[j]);
      }
    }
    Arrays.fill(moments.counts, rows.length);
    for (int j = 0; j < width; j++) {
      if (Double.isNaN(means[j])) {
        moments.skipMissing(rows, j);
      }
    }
    return moments;
  }

  private void skipMissing(double[][] rows, int feature) {
    double[] present =
        Arrays.stream(rows)
            .mapToDouble(row -> row[feature])
            .filter(v -> !Double.isNaN(v))
            .toArray();
    double[] centred = Vectors.centered(present);
    counts[feature] = present.length;
    means[feature] = present.length == 0 ? 0 : Vectors.mean(present);
    squares[feature] = Vectors.dot(centred, centred);
  }

  /** The reciprocal of a spread, or 0 where it is only the rounding of a constant. */
  static double gain(double sd, double mean) {
    return sd > 1e-12 * Math.abs(mean) ? 1 / sd : 0;
  }
}

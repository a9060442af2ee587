package org.megmark.learn;

/** Each feature's count, mean and summed squared deviations over some people, NaN left out. */
record Moments(int[] counts, double[] means, double[] squares) {
  static Moments of(double[][] rows, int width) {
    int[] counts = new int[width];
    double[] means = new double[width];
    double[] squares = new double[width];
    for (double[] row : rows) {
      for (int j = 0; j < width; j++) {
        if (!Double.isNaN(row[j])) {
          counts[j]++;
          means[j] += row[j];
        }
      }
    }
    for (int j = 0; j < width; j++) {
      means[j] /= Math.max(1, counts[j]);
    }
    for (double[] row : rows) {
      for (int j = 0; j < width; j++) {
        double deviation = row[j] - means[j];
        if (!Double.isNaN(deviation)) {
          squares[j] += deviation * deviation;
        }
      }
    }
    return new Moments(counts, means, squares);
  }

  /** The reciprocal of a spread, or 0 where it is only the rounding of a constant. */
  static double gain(double sd, double mean) {
    return sd > 1e-12 * Math.abs(mean) ? 1 / sd : 0;
  }
}

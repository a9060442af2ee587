package org.megmark.clean.step;

import org.megmark.base.Internal;

/**
 * Peak-to-peak range, steepest step and mean of one channel's samples, as loops written for speed.
 */
@Internal
public final class SampleScans {
  private SampleScans() {}

  /** Peak to peak. */
  public static double range(double[] row) {
    return range(row, 0, row.length);
  }

  /** Peak to peak, from one sample up to another. */
  public static double range(double[] row, int from, int to) {
    double low = row[from];
    double high = low;
    for (int t = from; t < to; t++) {
      if (row[t] < low) {
        low = row[t];
      }
      if (row[t] > high) {
        high = row[t];
      }
    }
    return high - low;
  }

  /** The largest step between neighbours among the first samples. */
  public static double steepest(double[] row, int length) {
    double steepest = 0;
    for (int t = 1; t < length; t++) {
      double step = Math.abs(row[t] - row[t - 1]);
      if (step > steepest) {
        steepest = step;
      }
    }
    return steepest;
  }

  /** Takes the mean off in place, and gives it. */
  public static double center(double[] row) {
    // Four sums, since one would wait for each addition in turn.
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    int t = 0;
    for (; t + 4 <= row.length; t += 4) {
      a += row[t];
      b += row[t + 1];
      c += row[t + 2];
      d += row[t + 3];
    }
    for (; t < row.length; t++) {
      a += row[t];
    }
    double mean = (a + b + c + d) / row.length;
    shift(row, -mean);
    return mean;
  }

  /** The mean of each run of so many samples, which lowers the rate by that factor. */
  public static double[] means(double[] row, int factor) {
    double[] means = new double[row.length / factor];
    for (int t = 0; t < means.length; t++) {
      double sum = 0;
      for (int k = 0; k < factor; k++) {
        sum += row[t * factor + k];
      }
      means[t] = sum / factor;
    }
    return means;
  }

  public static void shift(double[] row, double offset) {
    for (int t = 0; t < row.length; t++) {
      row[t] += offset;
    }
  }
}

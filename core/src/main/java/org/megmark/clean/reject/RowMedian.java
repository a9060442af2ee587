package org.megmark.clean.reject;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * The median of a few rows at each sample. A sorting network (Batcher's merge exchange, less the
 * comparisons that cannot reach the middle) has no branches, so each comparison runs over many
 * samples at once.
 */
final class RowMedian {
  private static final int CHUNK = 512;

  private final int count;
  private final List<int[]> comparisons = new ArrayList<>();
  private final double[][] scratch;

  /** For this many rows, and for one thread. */
  RowMedian(int count) {
    this.count = count;
    scratch = new double[count][CHUNK];
    List<int[]> all = new ArrayList<>();
    for (int p = 1; p < count; p *= 2) {
      for (int k = p; k >= 1; k /= 2) {
        for (int j = k % p; j + k < count; j += 2 * k) {
          for (int i = j; i < Math.min(j + k, count - k); i++) {
            if (i / (2 * p) == (i + k) / (2 * p)) {
              all.add(new int[] {i, i + k});
            }
          }
        }
      }
    }
    boolean[] matters = new boolean[count];
    matters[count / 2] = true;
    matters[(count - 1) / 2] = true;
    for (int i = all.size() - 1; i >= 0; i--) {
      int[] pair = all.get(i);
      if (matters[pair[0]] || matters[pair[1]]) {
        matters[pair[0]] = true;
        matters[pair[1]] = true;
        comparisons.add(pair);
      }
    }
    Collections.reverse(comparisons);
  }

  /** Fills an array with the median of the chosen rows. */
  void of(double[][] rows, int[] chosen, double[] median) {
    for (int from = 0; from < median.length; from += CHUNK) {
      int length = Math.min(CHUNK, median.length - from);
      for (int i = 0; i < count; i++) {
        System.arraycopy(rows[chosen[i]], from, scratch[i], 0, length);
      }
      for (int[] pair : comparisons) {
        order(scratch[pair[0]], scratch[pair[1]]);
      }
      double[] lower = scratch[(count - 1) / 2];
      double[] upper = scratch[count / 2];
      for (int t = 0; t < CHUNK; t++) {
        lower[t] = (lower[t] + upper[t]) / 2;
      }
      System.arraycopy(lower, 0, median, from, length);
    }
  }

  private static void order(double[] low, double[] high) {
    for (int t = 0; t < CHUNK; t++) {
      double a = low[t];
      double b = high[t];
      low[t] = Math.min(a, b);
      high[t] = Math.max(a, b);
    }
  }
}

package org.megmark.spectral.markers;

import java.util.Arrays;
import org.megmark.numeric.Vectors;

/**
 * The counts behind permutation entropy (Bandt and Pompe 2002), sample entropy (Richman and Moorman
 * 2000) and Lempel-Ziv complexity (1976) in one window. Samples are compared a word of bits at a
 * time, and the loops avoid branches, which noise would defeat.
 */
final class Complexity {
  /** The orders of three values. */
  static final int PATTERNS = 6;

  private static final double TOLERANCE_SD = 0.2;

  /** By the bits (a > b, b > c, a > c); the two codes that cannot arise count as the first. */
  private static final int[] PATTERN_OF = {0, 0, 1, 2, 3, 4, 0, 5};

  /** The templates that start in one word, which holds the two samples after them too. */
  private static final int TEMPLATES = Long.SIZE - 2;

  private static final int SYMBOLS = Integer.SIZE - 1;

  private final int length;
  private final int[] order;
  private final double[] sorted;
  private final int[] buckets;
  private final int[] low;
  private final int[] high;
  private final long[] lowest;
  private final int[] ahead;
  private double[] x = new double[0];

  /** Room for one thread's windows of so many samples. */
  Complexity(int length) {
    this.length = length;
    order = new int[length];
    sorted = new double[length + 1];
    sorted[length] = Double.POSITIVE_INFINITY;
    buckets = new int[4 * length + 2];
    low = new int[length];
    high = new int[length];
    lowest = new long[length + 1];
    ahead = new int[length + 1];
  }

  /** Shannon's entropy of shares that add to one, over the most that it could be. */
  static double entropy(double[] shares) {
    double sum = 0;
    for (double share : shares) {
      sum -= share == 0 ? 0 : share * Math.log(share);
    }
    return sum / Math.log(shares.length);
  }

  /**
   * Turns to a window, and finds each sample's neighbours: the places low to high in sorted order.
   */
  void take(double[] window) {
    x = window;
    double mean = Vectors.mean(x);
    double squares = 0;
    for (double value : x) {
      squares += (value - mean) * (value - mean);
    }
    double sd = Math.sqrt(squares / length);
    sort(mean, sd);
    double tolerance = TOLERANCE_SD * sd;
    for (int from = 0, to = 0; from < length; ) {
      // Either one more sample is within reach of the lower one, or that one has all of its own.
      int done = above(sorted[to] - sorted[from], tolerance);
      high[order[from]] = to;
      ahead[to] = from;
      from += done;
      to += 1 - done;
    }
    for (int i = 0; i < length; i++) {
      low[order[i]] = ahead[i];
    }
  }

  /** How often three samples in a row stand in each order. */
  double[] patterns() {
    int[] counts = new int[PATTERNS];
    for (int t = 0; t < length - 2; t++) {
      counts[
          PATTERN_OF[
              4 * above(x[t], x[t + 1]) + 2 * above(x[t + 1], x[t + 2]) + above(x[t], x[t + 2])]]++;
    }
    return Vectors.of(PATTERNS, k -> counts[k]);
  }

  /**
   * Of the first N - 2 templates, the pairs that match over two samples, and those that match over
   * three.
   */
  double[] matches() {
    int two = 0;
    int three = 0;
    for (int first = 0; first < length - 2; first += TEMPLATES) {
      // Entry i is the set of this word's samples that are among the i lowest.
      long set = 0;
      for (int i = 0; i < length; i++) {
        int bit = order[i] - first;
        set |= (long) (~(bit | (63 - bit)) >>> 31) << bit;
        lowest[i + 1] = set;
      }
      int count = Math.min(TEMPLATES, length - 2 - first);
      long later = (1L << count) - 1;
      long now = near(0);
      long next = near(1);
      for (int i = 0; i < first + count; i++) {
        later &= i < first ? -1L : -2L << (i - first);
        long third = near(i + 2);
        long pairs = later & now & (next >>> 1);
        two += Long.bitCount(pairs);
        three += Long.bitCount(pairs & (third >>> 2));
        now = next;
        next = third;
      }
    }
    return new double[] {two, three};
  }

  /** The phrases of the samples above and below their median; an unfinished last one counts. */
  int phrases() {
    double median = (sorted[(length - 1) / 2] + sorted[length / 2]) / 2;
    int symbols = 0;
    for (int t = length - 1; t >= 0; t--) {
      symbols = (symbols >>> 1) | (above(x[t], median) << (SYMBOLS - 1));
      ahead[t] = symbols;
    }
    int count = 1;
    for (int start = 1; start < length; start += longestCopy(start) + 1) {
      count++;
    }
    return count;
  }

  /**
   * The most symbols from here on that repeat those from an earlier place. The nearest word shares
   * the longest start.
   */
  private int longestCopy(int start) {
    int own = ahead[start];
    int least = Integer.MAX_VALUE;
    for (int j = 0; j < start; j++) {
      least = Math.min(least, ahead[j] ^ own);
    }
    int longest = Integer.numberOfLeadingZeros(least) - 1;
    for (int j = 0; least == 0 && j < start; j++) {
      int same = 0;
      while (start + same < length
          && (ahead[j + same] ^ ahead[start + same]) >>> (SYMBOLS - 1) == 0) {
        same++;
      }
      longest = Math.max(longest, same);
    }
    return longest;
  }

  private long near(int sample) {
    return lowest[high[sample]] ^ lowest[low[sample]];
  }

  /** Roughly by buckets over 3 SD to either side, and then by insertion. */
  private void sort(double mean, double sd) {
    int last = buckets.length - 2;
    double scale = sd > 0 ? last / (6 * sd) : 0;
    Arrays.fill(buckets, 0);
    for (int t = 0; t < length; t++) {
      low[t] = Math.max(0, Math.min(last, (int) ((x[t] - mean) * scale + last / 2.0)));
      buckets[low[t] + 1]++;
    }
    int sum = 0;
    for (int b = 0; b < buckets.length; b++) {
      sum += buckets[b];
      buckets[b] = sum;
    }
    for (int t = 0; t < length; t++) {
      int at = buckets[low[t]]++;
      order[at] = t;
      sorted[at] = x[t];
    }
    for (int i = 1; i < length; i++) {
      if (sorted[i - 1] > sorted[i]) {
        sink(i);
      }
    }
  }

  private void sink(int from) {
    int t = order[from];
    int at = from;
    for (; at > 0 && sorted[at - 1] > x[t]; at--) {
      sorted[at] = sorted[at - 1];
      order[at] = order[at - 1];
    }
    sorted[at] = x[t];
    order[at] = t;
  }

  /** 1 if a > b, and else 0. */
  private static int above(double a, double b) {
    return (int) (Double.doubleToRawLongBits(b - a + 0.0) >>> 63);
  }
}

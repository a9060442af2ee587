package org.megmark.spectral.markers;

import org.megmark.numeric.Vectors;

/**
 * The counts behind permutation entropy (Bandt and Pompe 2002), sample entropy (Richman and Moorman
 * 2000) and Lempel-Ziv complexity (1976) in one window. Sets of samples are bits, so a comparison
 * of all pairs takes a 64th of the steps.
 */
final class Complexity {
  /** The orders of three values. */
  static final int PATTERNS = 6;

  private static final double TOLERANCE_SD = 0.2;

  /** By the bits (a > b, b > c, a > c); the two codes that cannot arise count as the first. */
  private static final int[] PATTERN_OF = {0, 0, 1, 2, 3, 4, 0, 5};

  private final int length;
  private final int words;
  private final int[] order;
  private final double[] sorted;
  private final long[] near;
  private double[] x = new double[0];

  /** Room for one thread's windows of so many samples. */
  Complexity(int length) {
    this.length = length;
    words = length / Long.SIZE + 1;
    order = new int[length];
    sorted = new double[length];
    near = new long[length * words + 1];
  }

  /** Shannon's entropy of shares that add to one, over the most that it could be. */
  static double entropy(double[] shares) {
    double sum = 0;
    for (double share : shares) {
      sum -= share == 0 ? 0 : share * Math.log(share);
    }
    return sum / Math.log(shares.length);
  }

  /** Turns to a window, and sorts it: roughly by buckets, and then by insertion. */
  void take(double[] window) {
    x = window;
    double least = x[0];
    double most = x[0];
    for (double value : x) {
      least = value < least ? value : least;
      most = value > most ? value : most;
    }
    int[] starts = new int[4 * length + 2];
    double scale = most > least ? 4 * length / (most - least) : 0;
    for (double value : x) {
      starts[(int) ((value - least) * scale) + 1]++;
    }
    for (int b = 1; b < starts.length; b++) {
      starts[b] += starts[b - 1];
    }
    for (int t = 0; t < length; t++) {
      order[starts[(int) ((x[t] - least) * scale)]++] = t;
    }
    for (int i = 0; i < length; i++) {
      int t = order[i];
      int at = i;
      for (; at > 0 && sorted[at - 1] > x[t]; at--) {
        sorted[at] = sorted[at - 1];
        order[at] = order[at - 1];
      }
      sorted[at] = x[t];
      order[at] = t;
    }
  }

  /** How often three samples in a row stand in each order. */
  double[] patterns() {
    double[] counts = new double[PATTERNS];
    for (int t = 0; t + 2 < length; t++) {
      counts[
          PATTERN_OF[
              4 * above(x[t], x[t + 1]) + 2 * above(x[t + 1], x[t + 2]) + above(x[t], x[t + 2])]]++;
    }
    return counts;
  }

  /**
   * Of the first N - 2 templates, the pairs that match over two samples, and those that match over
   * three.
   */
  double[] matches() {
    findNeighbours();
    long two = 0;
    long three = 0;
    int last = (length - 2) / Long.SIZE;
    for (int i = 0; i < length - 2; i++) {
      for (int w = i / Long.SIZE; w <= last; w++) {
        int at = i * words + w;
        int next = at + words;
        int third = next + words;
        long pairs = near[at] & ((near[next] >>> 1) | (near[next + 1] << 63));
        pairs &= w == i / Long.SIZE ? -2L << i : -1L;
        pairs &= w == last ? (1L << (length - 2)) - 1 : -1L;
        two += Long.bitCount(pairs);
        three += Long.bitCount(pairs & ((near[third] >>> 2) | (near[third + 1] << 62)));
      }
    }
    return new double[] {(double) two, (double) three};
  }

  /** The phrases of the samples above and below their median; an unfinished last one counts. */
  int phrases() {
    double median = (sorted[(length - 1) / 2] + sorted[length / 2]) / 2;
    // Where each symbol has been seen, and where earlier copies of the phrase so far end.
    long[][] seen = new long[2][words];
    long[] ends = new long[words];
    int count = 0;
    boolean open = false;
    for (int t = 0; t < length; t++) {
      long[] same = seen[above(x[t], median)];
      long restart = open ? 0 : -1L;
      long carry = 0;
      long any = 0;
      for (int w = 0; w < words; w++) {
        long before = ends[w];
        ends[w] = ((before << 1) | carry | restart) & same[w];
        carry = before >>> 63;
        any |= ends[w];
      }
      same[t / Long.SIZE] |= 1L << t;
      open = any != 0;
      count += open ? 0 : 1;
    }
    return open ? count + 1 : count;
  }

  /** For each sample, the set of those within the tolerance, which are a run in sorted order. */
  private void findNeighbours() {
    double[] centred = Vectors.centered(x);
    double tolerance = TOLERANCE_SD * Math.sqrt(Vectors.dot(centred, centred) / length);
    long[] run = new long[words];
    int low = 0;
    int high = 0;
    for (int i = 0; i < length; i++) {
      for (; high < length && sorted[high] - sorted[i] <= tolerance; high++) {
        run[order[high] >> 6] ^= 1L << order[high];
      }
      for (; sorted[i] - sorted[low] > tolerance; low++) {
        run[order[low] >> 6] ^= 1L << order[low];
      }
      System.arraycopy(run, 0, near, order[i] * words, words);
    }
  }

  /** 1 if a > b, and else 0, without a branch that noise would defeat. */
  private static int above(double a, double b) {
    return (int) (Double.doubleToRawLongBits(b - a + 0.0) >>> 63);
  }
}

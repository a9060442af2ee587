package org.megmark.numeric;

import java.util.Arrays;

/**
 * Reduces many symmetric matrices of one size to tridiagonal form at once, by Householder
 * reflections (Golub and Van Loan 2013, section 8.3.1). Each matrix has a lane, and every inner
 * loop runs across the lanes, which the JIT vectorises as long as a loop touches at most five
 * arrays. Lanes do not affect each other. For one thread.
 */
final class Tridiagonals {
  /** The most matrices. With its header, an array of them fills whole cache lines. */
  static final int LANES = 118;

  /** So many columns' vectors stay in the fastest cache. */
  private static final int COLUMNS = 6;

  /** A row with a smaller sum of squares is already reduced, for a matrix of norm 1 or more. */
  private static final double NEGLIGIBLE = 1e-200;

  private final int n;

  /** The lower triangle by rows, then the vectors, [entry][lane]. */
  private final double[][] entries;

  private final int zeroAt;
  private final int squaresAt;
  private final double[] factors;
  private int lanes;

  Tridiagonals(int n) {
    this.n = n;
    zeroAt = at(n);
    squaresAt = zeroAt + 3 * n;
    entries = new double[squaresAt + n + 1][LANES];
    factors = entries[squaresAt + n];
  }

  /** Puts the lower triangle of a row-major matrix, times a factor, into a lane. */
  void set(int lane, double[] matrix, double factor) {
    for (int i = 0; i < n; i++) {
      int first = at(i);
      for (int j = 0; j <= i; j++) {
        entries[first + j][lane] = factor * matrix[i * n + j];
      }
    }
  }

  /** Reduces the first lanes, from the last row up. */
  void reduce(int count) {
    lanes = count;
    int v = zeroAt;
    int w = zeroAt + n;
    int p = zeroAt + 2 * n;
    clear(w, n);
    for (int row = n - 1; row >= 0; row--) {
      int u = at(row);
      for (int j = 0; j <= row; j++) {
        update(entries[u + j], entries[v + row], entries[w + row], entries[v + j], entries[w + j]);
      }
      if (row > 0) {
        reflector(row);
        clear(p, row);
        sweep(row, v, w, p);
        halveAlong(row, p);
        int spare = w;
        v = u;
        w = p;
        p = spare;
      }
    }
  }

  int size() {
    return n;
  }

  double diagonal(int lane, int row) {
    return entries[at(row) + row][lane];
  }

  /** The square of the entry left of the diagonal; 0 in the first row. */
  double besideSquared(int lane, int row) {
    return entries[squaresAt + row][lane];
  }

  private static int at(int row) {
    return row * (row + 1) / 2;
  }

  private void clear(int from, int count) {
    for (int i = from; i < from + count; i++) {
      Arrays.fill(entries[i], 0);
    }
  }

  /**
   * Replaces a row, left of the diagonal, by the u for which I - u u' leaves only its last entry.
   */
  private void reflector(int row) {
    int u = at(row);
    double[] squares = entries[squaresAt + row];
    Arrays.fill(squares, 0);
    for (int j = 0; j < row; j++) {
      addProduct(squares, entries[u + j], entries[u + j]);
    }
    double[] last = entries[u + row - 1];
    for (int k = 0; k < lanes; k++) {
      double length = Math.copySign(Math.sqrt(squares[k]), last[k]);
      last[k] += length;
      factors[k] = squares[k] < NEGLIGIBLE ? 0 : 1 / Math.sqrt(length * last[k]);
    }
    for (int j = 0; j < row; j++) {
      multiply(entries[u + j], factors);
    }
  }

  /** One pass over the rows above: A -= v w' + w v' of the last reflection, and p = A u of this. */
  private void sweep(int row, int v, int w, int p) {
    double[][] e = entries;
    int u = at(row);
    for (int from = 0; from < row; from += COLUMNS) {
      for (int i = from; i < row; i++) {
        int first = at(i);
        for (int j = from; j < Math.min(i, from + COLUMNS); j++) {
          update(e[first + j], e[v + i], e[w + i], e[v + j], e[w + j]);
          addBothWays(e[first + j], e[u + i], e[p + i], e[u + j], e[p + j]);
        }
        if (i < from + COLUMNS) {
          update(e[first + i], e[v + i], e[w + i], e[v + i], e[w + i]);
          addProduct(e[p + i], e[first + i], e[u + i]);
        }
      }
    }
  }

  /** Turns p into w = p - (u' p / 2) u. */
  private void halveAlong(int row, int p) {
    int u = at(row);
    Arrays.fill(factors, 0);
    for (int j = 0; j < row; j++) {
      addProduct(factors, entries[u + j], entries[p + j]);
    }
    for (int k = 0; k < lanes; k++) {
      factors[k] *= -0.5;
    }
    for (int j = 0; j < row; j++) {
      addProduct(entries[p + j], factors, entries[u + j]);
    }
  }

  private void addBothWays(double[] a, double[] ui, double[] pi, double[] uj, double[] pj) {
    for (int k = 0; k < lanes; k++) {
      double entry = a[k];
      pi[k] += entry * uj[k];
      pj[k] += entry * ui[k];
    }
  }

  private void update(double[] a, double[] vi, double[] wi, double[] vj, double[] wj) {
    for (int k = 0; k < lanes; k++) {
      a[k] -= vi[k] * wj[k] + wi[k] * vj[k];
    }
  }

  private void addProduct(double[] sum, double[] x, double[] y) {
    for (int k = 0; k < lanes; k++) {
      sum[k] += x[k] * y[k];
    }
  }

  private void multiply(double[] x, double[] by) {
    for (int k = 0; k < lanes; k++) {
      x[k] *= by[k];
    }
  }
}

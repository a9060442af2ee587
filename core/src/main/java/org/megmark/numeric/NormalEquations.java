package org.megmark.numeric;

import org.megmark.base.Internal;

/**
 * Weighted least squares in a handful of unknowns, gathered one observation at a time. It stays on
 * the heap, since a native call would cost more than the whole solution.
 */
@Internal
public final class NormalEquations {
  private final double[][] lower;
  private final double[] right;

  public NormalEquations(int unknowns) {
    lower = new double[unknowns][unknowns];
    right = new double[unknowns];
  }

  /** Adds weight (slopes . x - target)^2 to the sum that x minimises. */
  public void add(double[] slopes, double target, double weight) {
    for (int i = 0; i < right.length; i++) {
      double scaled = weight * slopes[i];
      if (scaled != 0) {
        right[i] += scaled * target;
        double[] row = lower[i];
        for (int j = 0; j <= i; j++) {
          row[j] += scaled * slopes[j];
        }
      }
    }
  }

  /**
   * The minimiser, by L D L' with the diagonal raised by the factor 1 + damping, as Marquardt does.
   * An unknown that the observations leave open is 0.
   */
  public double[] solve(double damping) {
    int n = right.length;
    double[][] factor = new double[n][n];
    double[] pivots = new double[n];
    double[] x = right.clone();
    for (int i = 0; i < n; i++) {
      double pivot = lower[i][i] * (1 + damping);
      for (int j = 0; j < i; j++) {
        double sum = lower[i][j];
        for (int k = 0; k < j; k++) {
          sum -= factor[i][k] * factor[j][k] * pivots[k];
        }
        factor[i][j] = pivots[j] > 0 ? sum / pivots[j] : 0;
        pivot -= factor[i][j] * sum;
        x[i] -= factor[i][j] * x[j];
      }
      pivots[i] = pivot > 1e-12 * lower[i][i] ? pivot : 0;
    }
    for (int i = n - 1; i >= 0; i--) {
      x[i] = pivots[i] > 0 ? x[i] / pivots[i] : 0;
      for (int j = i + 1; j < n; j++) {
        x[i] -= factor[j][i] * x[j];
      }
    }
    return x;
  }
}

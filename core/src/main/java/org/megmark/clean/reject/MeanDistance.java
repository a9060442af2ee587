package org.megmark.clean.reject;

import org.megmark.numeric.Vectors;

/**
 * Autoreject's cross-validation error: the distance from the mean of a growing set of epochs to the
 * median of the test epochs, from their inner products.
 */
final class MeanDistance {
  private final double[][] products;
  private final int target;
  private final double[] withSum;
  private double sumSquared;
  private int count;

  MeanDistance(double[][] products, int target) {
    this.products = products;
    this.target = target;
    withSum = new double[products.length];
  }

  void add(int row) {
    sumSquared += 2 * withSum[row] + products[row][row];
    Vectors.addTo(withSum, 1, products[row]);
    count++;
  }

  /** Infinite while the set is empty. */
  double value() {
    return count == 0
        ? Double.POSITIVE_INFINITY
        : Math.sqrt(
            Math.max(
                0,
                sumSquared / count / count
                    - 2 * withSum[target] / count
                    + products[target][target]));
  }
}

package org.megmark.numeric;

import java.util.Arrays;

/**
 * The summed squared logarithms of a matrix's eigenvalues, without finding the eigenvalues. For one
 * thread.
 *
 * <p>If the product of the eigenvalues l is 1, then sum (log l)^2 is twice the integral over all u
 * of sum log((l + e^u) / (1 + e^u)). The integrand is a determinant, which a tridiagonal matrix
 * gives in linear time. It is analytic within pi of the real axis, so the trapezoid rule with step
 * h errs by about exp(-2 pi^2 / h).
 */
final class LogSpectrum {
  private static final int NODES = 160;
  private static final double STEP = 0.7;

  /** So many pivots multiply without overflow at any condition that a double can hold. */
  private static final int PIVOTS_PER_LOG = 17;

  private static final long FRACTION_BITS = (1L << 52) - 1;
  private static final long ONE_BITS = Double.doubleToRawLongBits(1);
  private static final double LOG_2 = Math.log(2);

  private static final double[] SHIFTS = Vectors.of(NODES, k -> Math.exp(STEP * (k - NODES / 2.0)));
  private static final double[] WEIGHTS = Arrays.stream(SHIFTS).map(s -> 1 / (1 + s)).toArray();

  private final double[] pivots = new double[NODES];
  private final double[] products = new double[NODES];

  /** For a reduced matrix whose determinant is 1; not finite unless it is positive definite. */
  double sumOfSquares(Tridiagonals matrices, int lane) {
    int n = matrices.size();
    Arrays.fill(pivots, 1);
    Arrays.fill(products, 1);
    double sum = 0;
    double logDeterminant = 0;
    for (int i = 0; i < n; i++) {
      eliminate(pivots, products, matrices.diagonal(lane, i), matrices.besideSquared(lane, i));
      if ((i + 1) % PIVOTS_PER_LOG == 0 || i == n - 1) {
        logDeterminant += Math.log(products[0]);
        sum += sumOfLogs(products);
        Arrays.fill(products, 1);
      }
    }
    // Rounding leaves the product slightly off 1; this takes out what that adds to the integral.
    return Math.max(0, 2 * STEP * (sum - logDeterminant * (NODES + 1) / 2));
  }

  private static void eliminate(
      double[] pivots, double[] products, double diagonal, double square) {
    for (int k = 0; k < NODES; k++) {
      double pivot = diagonal + SHIFTS[k] - square / pivots[k];
      pivots[k] = pivot;
      products[k] *= pivot * WEIGHTS[k];
    }
  }

  /** With one logarithm: the exponents are added, and the fractions multiplied. */
  private static double sumOfLogs(double[] values) {
    int exponents = 0;
    double fractions = 1;
    for (double value : values) {
      if (!(value >= Double.MIN_NORMAL && value <= Double.MAX_VALUE)) {
        return Arrays.stream(values).map(Math::log).sum();
      }
      exponents += Math.getExponent(value);
      fractions *=
          Double.longBitsToDouble((Double.doubleToRawLongBits(value) & FRACTION_BITS) | ONE_BITS);
    }
    int carried = Math.getExponent(fractions);
    return (exponents + carried) * LOG_2 + Math.log(Math.scalb(fractions, -carried));
  }
}

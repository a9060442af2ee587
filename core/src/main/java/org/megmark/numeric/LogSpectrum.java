package org.megmark.numeric;

import static org.megmark.base.Checks.require;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.bytedeco.openblas.global.openblas;

/**
 * The summed squared logarithms of a matrix's eigenvalues, without finding the eigenvalues. For one
 * thread.
 *
 * <p>If the product of the eigenvalues l is 1, then sum (log l)^2 is twice the integral over all u
 * of sum log((l + e^u) / (1 + e^u)). The integrand is a determinant, which a tridiagonal matrix
 * gives in linear time. It is analytic within pi of the real axis, so the trapezoid rule with step
 * h errs by about exp(-2 pi^2 / h).
 */
final class LogSpectrum implements AutoCloseable {
  /** Below this size the eigenvalues themselves are quicker. */
  private static final int SMALL = 16;

  private static final int PANEL = 8;
  private static final int NODES = 160;
  private static final double STEP = 0.7;

  /** So many pivots multiply without overflow at any condition that a double can hold. */
  private static final int PIVOTS_PER_LOG = 17;

  private static final double[] SHIFTS =
      IntStream.range(0, NODES).mapToDouble(k -> Math.exp(STEP * (k - NODES / 2.0))).toArray();
  private static final double[] WEIGHTS = Arrays.stream(SHIFTS).map(s -> 1 / (1 + s)).toArray();

  private final int n;
  private final Matrix work;
  private final double[] pivots = new double[NODES];
  private final double[] products = new double[NODES];

  LogSpectrum(int n) {
    OpenBlas.load();
    this.n = n;
    work = Matrix.zeros(3 + PANEL, n);
  }

  /**
   * For a positive-definite matrix given by its lower triangle, which is overwritten.
   *
   * @param meanLog the mean logarithm of its eigenvalues
   */
  double sumOfSquares(Matrix a, double meanLog) {
    if (n < SMALL) {
      double sum = 0;
      for (double value : Lapack.eigen(a, false)) {
        double log = Math.log(value);
        sum += log * log;
      }
      return sum;
    }
    int status =
        openblas.LAPACKE_dsytrd_work(
            openblas.LAPACK_COL_MAJOR,
            (byte) 'U',
            n,
            a.buffer(),
            a.stride(),
            row(0),
            row(1),
            row(2),
            row(3),
            PANEL * n);
    require(status == 0, "dsytrd failed with status %d", status);
    double scale = Math.exp(-meanLog);
    double centred = integral(Vectors.scale(work.row(0), scale), Vectors.scale(work.row(1), scale));
    return Math.max(0, centred) + n * meanLog * meanLog;
  }

  @Override
  public void close() {
    work.close();
  }

  private java.nio.DoubleBuffer row(int row) {
    return work.view(row, 0, 1, n).buffer();
  }

  private double integral(double[] diagonal, double[] beside) {
    Arrays.fill(pivots, 1);
    Arrays.fill(products, 1);
    double sum = 0;
    double logDeterminant = 0;
    for (int i = 0; i < n; i++) {
      eliminate(pivots, products, diagonal[i], i == 0 ? 0 : beside[i - 1] * beside[i - 1]);
      if ((i + 1) % PIVOTS_PER_LOG == 0 || i == n - 1) {
        logDeterminant += Math.log(products[0]);
        for (double product : products) {
          sum += Math.log(product);
        }
        Arrays.fill(products, 1);
      }
    }
    // Rounding leaves the product slightly off 1; this takes out what that adds to the integral.
    return 2 * STEP * (sum - logDeterminant * (NODES + 1) / 2);
  }

  private static void eliminate(
      double[] pivots, double[] products, double diagonal, double square) {
    for (int k = 0; k < NODES; k++) {
      double pivot = diagonal + SHIFTS[k] - square / pivots[k];
      pivots[k] = pivot;
      products[k] *= pivot * WEIGHTS[k];
    }
  }
}

package org.megmark.numeric;

import static org.megmark.base.Checks.require;

import java.util.List;
import java.util.stream.IntStream;
import org.bytedeco.openblas.global.openblas;

/** All pairwise affine-invariant distances, from one Cholesky factor for each matrix. */
final class SpdDistances {
  /** LAPACK sees a lower triangle by rows as an upper one by columns. */
  private static final int LAYOUT = openblas.LAPACK_COL_MAJOR;

  private static final byte UPPER = 'U';

  private SpdDistances() {}

  static double[][] squared(List<double[][]> matrices) {
    int count = matrices.size();
    int n = matrices.get(0).length;
    double[][] squared = new double[count][count];
    double[] meanLogs = new double[count];
    try (Matrix factors = Matrix.zeros(count * n, n)) {
      for (int i = 0; i < count; i++) {
        meanLogs[i] = factor(matrices.get(i), factors.view(i * n, 0, n, n));
      }
      Parallel.forEach(count - 1, i -> fillRow(factors, meanLogs, i, squared));
    }
    return squared;
  }

  /** Writes the Cholesky factor, and gives the mean logarithm of the eigenvalues. */
  private static double factor(double[][] matrix, Matrix lower) {
    double[] zeros = new double[matrix.length];
    for (int row = 0; row < matrix.length; row++) {
      lower.setRow(row, zeros);
      lower.write(row, 0, matrix[row], 0, row + 1);
    }
    if (!Lapack.cholesky(lower)) {
      throw new ArithmeticException("the matrix is not positive definite");
    }
    return 2
        * IntStream.range(0, matrix.length).mapToDouble(i -> Math.log(lower.get(i, i))).sum()
        / matrix.length;
  }

  /**
   * With A = L L' and B = M M', A^-1 B has the eigenvalues of H' H for the triangular H = L^-1 M.
   */
  private static void fillRow(Matrix factors, double[] meanLogs, int i, double[][] squared) {
    int n = factors.columns();
    try (Matrix inverse = factors.view(i * n, 0, n, n).copy();
        Matrix h = Matrix.zeros(n, n);
        LogSpectrum spectrum = new LogSpectrum(n)) {
      check(openblas.LAPACKE_dtrtri(LAYOUT, UPPER, (byte) 'N', n, inverse.buffer(), n));
      for (int j = i + 1; j < squared.length; j++) {
        h.buffer().put(0, factors.buffer(), j * n * n, n * n);
        openblas.cblas_dtrmm(
            openblas.CblasRowMajor,
            openblas.CblasLeft,
            openblas.CblasLower,
            openblas.CblasNoTrans,
            openblas.CblasNonUnit,
            n,
            n,
            1,
            inverse.buffer(),
            n,
            h.buffer(),
            n);
        check(openblas.LAPACKE_dlauum_work(LAYOUT, UPPER, n, h.buffer(), n));
        squared[i][j] = spectrum.sumOfSquares(h, meanLogs[j] - meanLogs[i]);
        squared[j][i] = squared[i][j];
      }
    }
  }

  private static void check(int status) {
    require(status == 0, "LAPACK failed with status %d", status);
  }
}

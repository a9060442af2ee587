package org.megmark.numeric;

import java.util.List;
import java.util.stream.IntStream;

/** All pairwise affine-invariant distances, from one Cholesky factor for each matrix. */
final class SpdDistances {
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

  /** With A = L L' and B = M M', A^-1 B has the eigenvalues of (L^-1 M)(L^-1 M)'. */
  private static void fillRow(Matrix factors, double[] meanLogs, int i, double[][] squared) {
    int n = factors.columns();
    try (Matrix inverse = Matrix.of(Dense.identity(n));
        Matrix whitener = Matrix.zeros(n, n);
        Matrix half = Matrix.zeros(n, n);
        Matrix whitened = Matrix.zeros(n, n);
        LogSpectrum spectrum = new LogSpectrum(n)) {
      Matrix own = factors.view(i * n, 0, n, n);
      Lapack.solveCholesky(own, inverse);
      Blas.gemm(1, own, true, inverse, false, 0, whitener);
      for (int j = i + 1; j < squared.length; j++) {
        Blas.gemm(1, whitener, false, factors.view(j * n, 0, n, n), false, 0, half);
        Blas.syrk(1, half, false, 0, whitened);
        double sum = spectrum.sumOfSquares(whitened, meanLogs[j] - meanLogs[i]);
        squared[i][j] = sum;
        squared[j][i] = sum;
      }
    }
  }
}

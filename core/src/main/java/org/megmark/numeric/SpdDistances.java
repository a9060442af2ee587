package org.megmark.numeric;

import java.util.List;

/** All pairwise affine-invariant distances, from one Cholesky factor for each matrix. */
final class SpdDistances {
  private SpdDistances() {}

  static double[][] squared(List<double[][]> matrices) {
    int count = matrices.size();
    int n = matrices.get(0).length;
    double[][] squared = new double[count][count];
    try (Matrix factors = Matrix.zeros(count * n, n)) {
      for (int i = 0; i < count; i++) {
        factor(matrices.get(i), factors.view(i * n, 0, n, n));
      }
      Parallel.forEach(count - 1, i -> fillRow(factors, i, squared));
    }
    return squared;
  }

  private static void factor(double[][] matrix, Matrix lower) {
    double[] zeros = new double[matrix.length];
    for (int row = 0; row < matrix.length; row++) {
      lower.setRow(row, zeros);
      lower.write(row, 0, matrix[row], 0, row + 1);
    }
    if (!Lapack.cholesky(lower)) {
      throw new ArithmeticException("the matrix is not positive definite");
    }
  }

  /** With A = L L' and B = M M', A^-1 B has the eigenvalues of (L^-1 M)(L^-1 M)'. */
  private static void fillRow(Matrix factors, int i, double[][] squared) {
    int n = factors.columns();
    try (Matrix inverse = Matrix.of(Dense.identity(n));
        Matrix whitener = Matrix.zeros(n, n);
        Matrix half = Matrix.zeros(n, n);
        Matrix whitened = Matrix.zeros(n, n)) {
      Matrix own = factors.view(i * n, 0, n, n);
      Lapack.solveCholesky(own, inverse);
      Blas.gemm(1, own, true, inverse, false, 0, whitener);
      for (int j = i + 1; j < squared.length; j++) {
        Blas.gemm(1, whitener, false, factors.view(j * n, 0, n, n), false, 0, half);
        Blas.syrk(1, half, false, 0, whitened);
        double sum = 0;
        for (double value : Lapack.eigen(whitened, false)) {
          sum += Math.log(value) * Math.log(value);
        }
        squared[i][j] = sum;
        squared[j][i] = sum;
      }
    }
  }
}

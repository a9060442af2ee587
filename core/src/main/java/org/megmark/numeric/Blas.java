package org.megmark.numeric;

import static org.bytedeco.openblas.global.openblas_nolapack.CblasLower;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasRowMajor;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dgemm;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dsyrk;
import static org.megmark.base.Checks.require;

import org.megmark.base.Internal;
import org.megmark.base.Text;

/** Products of off-heap matrices, each on the calling thread. The caller owns what is returned. */
@Internal
public final class Blas {
  static {
    OpenBlas.load();
  }

  private Blas() {}

  /** Loads the native library now, and not at the first product. */
  public static void load() {
    OpenBlas.load();
  }

  /** C = alpha op(A) op(B) + beta C, where op transposes when asked. */
  public static void gemm(
      double alpha,
      Matrix a,
      boolean transposeA,
      Matrix b,
      boolean transposeB,
      double beta,
      Matrix c) {
    int m = transposeA ? a.columns() : a.rows();
    int k = transposeA ? a.rows() : a.columns();
    int n = transposeB ? b.rows() : b.columns();
    int inner = transposeB ? b.columns() : b.rows();
    if (k != inner || c.rows() != m || c.columns() != n) {
      throw new IllegalArgumentException(
          Text.format(
              "cannot multiply %d x %d by %d x %d into %d x %d",
              m, k, inner, n, c.rows(), c.columns()));
    }
    cblas_dgemm(
        CblasRowMajor,
        flag(transposeA),
        flag(transposeB),
        m,
        n,
        k,
        alpha,
        a.pointer(),
        a.stride(),
        b.pointer(),
        b.stride(),
        beta,
        c.pointer(),
        c.stride());
  }

  /** op(A) op(B). */
  public static Matrix multiply(Matrix a, boolean transposeA, Matrix b, boolean transposeB) {
    Matrix c =
        Matrix.zeros(transposeA ? a.columns() : a.rows(), transposeB ? b.rows() : b.columns());
    gemm(1, a, transposeA, b, transposeB, 0, c);
    return c;
  }

  /** A B. */
  public static Matrix multiply(Matrix a, Matrix b) {
    return multiply(a, false, b, false);
  }

  /** The lower triangle of C = alpha op(A) op(A)' + beta C; {@link #mirror} completes it. */
  public static void syrk(double alpha, Matrix a, boolean transpose, double beta, Matrix c) {
    int n = transpose ? a.columns() : a.rows();
    require(c.rows() == n && c.columns() == n, "the result must be %d x %d", n, n);
    cblas_dsyrk(
        CblasRowMajor,
        CblasLower,
        flag(transpose),
        n,
        transpose ? a.rows() : a.columns(),
        alpha,
        a.pointer(),
        a.stride(),
        beta,
        c.pointer(),
        c.stride());
  }

  /** Copies the lower triangle of a square matrix to the upper. */
  public static void mirror(Matrix c) {
    for (int i = 0; i < c.rows(); i++) {
      for (int j = 0; j < i; j++) {
        c.set(j, i, c.get(i, j));
      }
    }
  }

  /** A A', the inner products of the rows. */
  public static Matrix gram(Matrix a) {
    Matrix c = Matrix.zeros(a.rows(), a.rows());
    syrk(1, a, false, 0, c);
    mirror(c);
    return c;
  }

  private static int flag(boolean transpose) {
    return transpose ? CblasTrans : CblasNoTrans;
  }
}

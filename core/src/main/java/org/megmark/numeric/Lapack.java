package org.megmark.numeric;

import static org.megmark.base.Checks.require;

import org.bytedeco.openblas.global.openblas;
import org.megmark.base.Internal;

/**
 * Decompositions of off-heap matrices, in place. LAPACK sees a row-major matrix as its transpose,
 * so vectors come back as rows and nothing is copied.
 */
@Internal
public final class Lapack {
  private static final int LAYOUT = openblas.LAPACK_COL_MAJOR;

  static {
    OpenBlas.load();
  }

  private Lapack() {}

  /**
   * The eigenvalues, rising, of a symmetric matrix given by its lower triangle. The matrix is
   * overwritten; with {@code vectors}, row i becomes eigenvector i.
   */
  public static double[] eigen(Matrix a, boolean vectors) {
    int n = size(a);
    try (Matrix values = Matrix.zeros(1, n)) {
      check(
          "dsyevd",
          openblas.LAPACKE_dsyevd(
              LAYOUT,
              (byte) (vectors ? 'V' : 'N'),
              (byte) 'U',
              n,
              a.pointer(),
              a.stride(),
              values.pointer()));
      return values.row(0);
    }
  }

  /** The singular values, falling, of A = U S V'. Fills U [m,k] and V' [k,n], and overwrites A. */
  public static double[] svd(Matrix a, Matrix u, Matrix vt) {
    int k = Math.min(a.rows(), a.columns());
    require(
        u.rows() == a.rows() && u.columns() == k && vt.rows() == k && vt.columns() == a.columns(),
        "U and V' do not fit");
    try (Matrix values = Matrix.zeros(1, k)) {
      check(
          "dgesdd",
          openblas.LAPACKE_dgesdd(
              LAYOUT,
              (byte) 'S',
              a.columns(),
              a.rows(),
              a.pointer(),
              a.stride(),
              values.pointer(),
              vt.pointer(),
              vt.stride(),
              u.pointer(),
              u.stride()));
      return values.row(0);
    }
  }

  /** Overwrites the lower triangle with L, where A = L L'; false unless A is positive definite. */
  public static boolean cholesky(Matrix a) {
    return openblas.LAPACKE_dpotrf(LAYOUT, (byte) 'U', size(a), a.pointer(), a.stride()) == 0;
  }

  /** Overwrites each row b with the x that solves L L' x = b, for L from {@link #cholesky}. */
  public static void solveCholesky(Matrix lower, Matrix rows) {
    require(rows.columns() == size(lower), "the right-hand sides have another length");
    check(
        "dpotrs",
        openblas.LAPACKE_dpotrs(
            LAYOUT,
            (byte) 'U',
            lower.rows(),
            rows.rows(),
            lower.pointer(),
            lower.stride(),
            rows.pointer(),
            rows.stride()));
  }

  private static int size(Matrix a) {
    require(a.rows() == a.columns(), "%d x %d is not square", a.rows(), a.columns());
    return a.rows();
  }

  private static void check(String routine, int status) {
    if (status != 0) {
      throw new ArithmeticException(
          routine + " failed with status " + status + "; is every entry finite?");
    }
  }
}

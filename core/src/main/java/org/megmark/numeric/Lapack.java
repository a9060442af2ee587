package org.megmark.numeric;

import static org.megmark.base.Checks.require;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.bytedeco.javacpp.IntPointer;
import org.bytedeco.openblas.global.openblas;
import org.megmark.base.Internal;

/**
 * Decompositions of off-heap matrices, in place. LAPACK sees a row-major matrix as its transpose,
 * so vectors come back as rows and nothing is copied.
 */
@Internal
public final class Lapack {
  private static final int LAYOUT = openblas.LAPACK_COL_MAJOR;
  private static final int FEW_ROWS = 2;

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
    // A NaN anywhere reaches the diagonal, where it is cheaper to find than in the whole input.
    return openblas.LAPACKE_dpotrf_work(LAYOUT, (byte) 'U', size(a), a.pointer(), a.stride()) == 0
        && IntStream.range(0, a.rows()).noneMatch(i -> Double.isNaN(a.get(i, i)));
  }

  /** The logarithm of a determinant's magnitude; the matrix is overwritten. */
  public static double logDeterminant(Matrix a) {
    int n = size(a);
    try (IntPointer pivots = new IntPointer(n)) {
      openblas.LAPACKE_dgetrf_work(LAYOUT, n, n, a.pointer(), a.stride(), pivots);
    }
    return Vectors.sum(Vectors.of(n, i -> StrictMath.log(Math.abs(a.get(i, i)))));
  }

  /** Overwrites each row b with the x that solves L L' x = b, for L from {@link #cholesky}. */
  public static void solveCholesky(Matrix lower, Matrix rows) {
    require(rows.columns() == size(lower), "the right-hand sides have another length");
    if (rows.rows() <= FEW_ROWS) {
      IntStream.range(0, rows.rows())
          .forEach(i -> solveRow(lower, rows.view(i, 0, 1, lower.rows())));
      return;
    }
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

  /** For one row, packing the factor as the blocked routine does would cost more than solving. */
  private static void solveRow(Matrix factor, Matrix row) {
    if (Arrays.stream(row.row(0)).anyMatch(Double::isNaN)) {
      throw new ArithmeticException("a right-hand side is not a number");
    }
    for (int side : new int[] {openblas.CblasNoTrans, openblas.CblasTrans}) {
      openblas.cblas_dtrsv(
          openblas.CblasRowMajor,
          openblas.CblasLower,
          side,
          openblas.CblasNonUnit,
          factor.rows(),
          factor.pointer(),
          factor.stride(),
          row.pointer(),
          1);
    }
  }

  private static int size(Matrix a) {
    require(a.rows() == a.columns(), "%d x %d is not square", a.rows(), a.columns());
    return a.rows();
  }

  static void check(String routine, int status) {
    if (status != 0) {
      throw new ArithmeticException(
          routine + " failed with status " + status + "; is every entry finite?");
    }
  }
}

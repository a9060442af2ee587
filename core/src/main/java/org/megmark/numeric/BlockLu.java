package org.megmark.numeric;

import static org.megmark.base.Checks.require;

import org.bytedeco.openblas.global.openblas;
import org.megmark.base.Internal;

/**
 * The LU factors of a large square matrix, by blocks of fixed size that threads share. Rows are
 * exchanged only within a block, which suits a matrix with a strong diagonal, such as that of an
 * integral equation of the second kind.
 */
@Internal
public final class BlockLu implements AutoCloseable {
  private static final int BLOCK = 256;

  /** L below the diagonal blocks and U above; each of those holds the inverse of U's own. */
  private final Matrix factors;

  private final int size;

  /** Takes the matrix over, and overwrites it. */
  public BlockLu(Matrix matrix) {
    require(
        matrix.rows() == matrix.columns(),
        "%d x %d is not square",
        matrix.rows(),
        matrix.columns());
    factors = matrix;
    size = matrix.rows();
    for (int from = 0; from < size; from += BLOCK) {
      eliminate(from, Math.min(BLOCK, size - from));
    }
  }

  /** Overwrites each row b with the x that solves x A = b. Threads may call this at once. */
  public void solveRows(Matrix rows) {
    require(rows.columns() == size, "the right-hand sides have another length");
    int count = rows.rows();
    for (int from = 0; from < size; from += BLOCK) {
      int width = Math.min(BLOCK, size - from);
      int rest = from + width;
      Matrix part = rows.view(0, from, count, width);
      multiplyInPlace(part, factors.view(from, from, width, width));
      subtract(
          part,
          factors.view(from, rest, width, size - rest),
          rows.view(0, rest, count, size - rest));
    }
    for (int from = (size - 1) / BLOCK * BLOCK; from > 0; from -= BLOCK) {
      int width = Math.min(BLOCK, size - from);
      subtract(
          rows.view(0, from, count, width),
          factors.view(from, 0, width, from),
          rows.view(0, 0, count, from));
    }
  }

  @Override
  public void close() {
    factors.close();
  }

  private void eliminate(int from, int width) {
    Matrix pivot = factors.view(from, from, width, width);
    invert(pivot);
    int rest = from + width;
    Matrix upper = factors.view(from, rest, width, size - rest);
    int piece = 2 * BLOCK;
    Parallel.forEach(
        (size - rest + piece - 1) / piece,
        k -> {
          int first = rest + k * piece;
          int height = Math.min(piece, size - first);
          Matrix lower = factors.view(first, from, height, width);
          multiplyInPlace(lower, pivot);
          subtract(lower, upper, factors.view(first, rest, height, size - rest));
        });
  }

  private static void subtract(Matrix a, Matrix b, Matrix from) {
    if (from.columns() > 0) {
      Blas.gemm(-1, a, false, b, false, 1, from);
    }
  }

  private static void multiplyInPlace(Matrix left, Matrix right) {
    try (Matrix before = left.copy()) {
      Blas.gemm(1, before, false, right, false, 0, left);
    }
  }

  private static void invert(Matrix block) {
    Blas.load();
    int n = block.rows();
    double[] values = block.toFlat();
    int[] pivots = new int[n];
    Lapack.check(
        "dgetrf", openblas.LAPACKE_dgetrf(openblas.LAPACK_COL_MAJOR, n, n, values, n, pivots));
    Lapack.check(
        "dgetri", openblas.LAPACKE_dgetri(openblas.LAPACK_COL_MAJOR, n, values, n, pivots));
    for (int i = 0; i < n; i++) {
      block.write(i, 0, values, i * n, n);
    }
  }
}

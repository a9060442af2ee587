package org.megmark.numeric;

import static org.megmark.base.Checks.require;

import org.bytedeco.openblas.global.openblas;
import org.megmark.base.Internal;

/**
 * The QR decomposition by Householder reflections, whose basis is orthonormal however
 * ill-conditioned the input.
 */
@Internal
public final class Qr {
  static {
    OpenBlas.load();
  }

  private Qr() {}

  /**
   * The first {@code count} rows of an orthogonal matrix whose first i rows span the first i
   * vectors, for every i. Rows past the vectors span what is orthogonal to them all.
   */
  public static Matrix basis(double[][] vectors, int count) {
    int length = vectors[0].length;
    require(
        vectors.length <= count && count <= length,
        "cannot make %d rows from %d vectors of length %d",
        count,
        vectors.length,
        length);
    Matrix q = Matrix.zeros(count, length);
    for (int i = 0; i < vectors.length; i++) {
      q.setRow(i, vectors[i]);
    }
    int layout = openblas.LAPACK_COL_MAJOR;
    try (Matrix tau = Matrix.zeros(1, vectors.length)) {
      int k = vectors.length;
      Lapack.check(
          "dgeqrf", openblas.LAPACKE_dgeqrf(layout, length, k, q.pointer(), length, tau.pointer()));
      Lapack.check(
          "dorgqr",
          openblas.LAPACKE_dorgqr(layout, length, count, k, q.pointer(), length, tau.pointer()));
    }
    return q;
  }
}

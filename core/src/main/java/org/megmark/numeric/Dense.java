package org.megmark.numeric;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.megmark.base.Internal;

/**
 * Algebra on small heap matrices, [row][column], by way of {@link Blas}. Arguments stay unchanged.
 */
@Internal
public final class Dense {
  private Dense() {}

  /** Eigenvalues, falling; {@code vectors[i]} belongs to {@code values[i]}. */
  public record Eigen(double[] values, double[][] vectors) {
    /** The matrix with the same vectors and each value mapped, such as the square root. */
    public double[][] map(DoubleUnaryOperator function) {
      double[][] scaled =
          rows(values.length, i -> Vectors.scale(vectors[i], function.applyAsDouble(values[i])));
      return multiply(vectors, true, scaled, false);
    }
  }

  /** A = U diag(values) V', thin, with the values falling. */
  public record Svd(double[][] u, double[] values, double[][] vt) {}

  /** A rule for the entries of a matrix. */
  public interface Entry {
    double at(int row, int column);
  }

  /** The matrix of these rows, which are computed in order. */
  public static double[][] rows(int count, IntFunction<double[]> row) {
    return IntStream.range(0, count).mapToObj(row).toArray(double[][]::new);
  }

  /** One row for each item, in order. */
  public static <T> double[][] rows(List<T> items, Function<T, double[]> row) {
    return items.stream().map(row).toArray(double[][]::new);
  }

  /** A new matrix whose rows are made from those of {@code a}. */
  public static double[][] mapRows(double[][] a, UnaryOperator<double[]> row) {
    return rows(a.length, i -> row.apply(a[i]));
  }

  /** The matrix with these entries. */
  public static double[][] of(int rows, int columns, Entry entry) {
    return rows(rows, i -> Vectors.of(columns, j -> entry.at(i, j)));
  }

  /** Adds a multiple of {@code x} to the target, in place. */
  public static void addTo(double[][] target, double factor, double[][] x) {
    for (int i = 0; i < target.length; i++) {
      Vectors.addTo(target[i], factor, x[i]);
    }
  }

  public static double[][] identity(int n) {
    return of(n, n, (i, j) -> i == j ? 1 : 0);
  }

  public static double[][] transpose(double[][] a) {
    double[][] t = new double[a.length == 0 ? 0 : a[0].length][a.length];
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < t.length; j++) {
        t[j][i] = a[i][j];
      }
    }
    return t;
  }

  /** op(A) op(B), where op transposes when asked. */
  public static double[][] multiply(
      double[][] a, boolean transposeA, double[][] b, boolean transposeB) {
    try (Matrix left = Matrix.of(a);
        Matrix right = Matrix.of(b);
        Matrix product = Blas.multiply(left, transposeA, right, transposeB)) {
      return product.toArray();
    }
  }

  public static double[][] multiply(double[][] a, double[][] b) {
    return multiply(a, false, b, false);
  }

  public static double[] multiply(double[][] a, double[] x) {
    return Vectors.of(a.length, i -> Vectors.dot(a[i], x));
  }

  /** A A', the inner products of the rows. */
  public static double[][] gram(double[][] a) {
    try (Matrix rows = Matrix.of(a);
        Matrix gram = Blas.gram(rows)) {
      return gram.toArray();
    }
  }

  /** Decomposes a symmetric matrix. */
  public static Eigen eigen(double[][] symmetric) {
    try (Matrix a = Matrix.of(symmetric)) {
      double[] rising = Lapack.eigen(a, true);
      int n = rising.length;
      return new Eigen(Vectors.of(n, i -> rising[n - 1 - i]), rows(n, i -> a.row(n - 1 - i)));
    }
  }

  public static Svd svd(double[][] matrix) {
    int k = Math.min(matrix.length, matrix[0].length);
    try (Matrix a = Matrix.of(matrix);
        Matrix u = Matrix.zeros(a.rows(), k);
        Matrix vt = Matrix.zeros(k, a.columns())) {
      double[] values = Lapack.svd(a, u, vt);
      return new Svd(u.toArray(), values, vt.toArray());
    }
  }

  /** The pseudo-inverse, leaving out singular values up to {@code tolerance} times the largest. */
  public static double[][] pseudoInverse(double[][] a, double tolerance) {
    Svd svd = svd(a);
    double[] s = svd.values();
    double[][] scaled =
        rows(s.length, i -> Vectors.scale(svd.vt()[i], s[i] > tolerance * s[0] ? 1 / s[i] : 0));
    return multiply(scaled, true, svd.u(), true);
  }

  /** The x with A x = b; empty unless the symmetric A is positive definite. */
  public static Optional<double[]> solvePositive(double[][] a, double[] b) {
    return solveRows(a, new double[][] {b}).map(rows -> rows[0]);
  }

  /** The inverse; empty unless the symmetric A is positive definite. */
  public static Optional<double[][]> invertPositive(double[][] a) {
    return solveRows(a, identity(a.length));
  }

  private static Optional<double[][]> solveRows(double[][] a, double[][] rows) {
    try (Matrix factor = Matrix.of(a);
        Matrix x = Matrix.of(rows)) {
      if (!Lapack.cholesky(factor)) {
        return Optional.empty();
      }
      Lapack.solveCholesky(factor, x);
      return Optional.of(x.toArray());
    }
  }
}

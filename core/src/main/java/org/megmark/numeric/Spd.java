package org.megmark.numeric;

import static org.megmark.base.Checks.require;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.megmark.base.Internal;

/**
 * The geometry of symmetric positive-definite matrices under the affine-invariant metric (Pennec,
 * Fillard and Ayache 2006). Arguments stay unchanged. A matrix that must be positive definite and
 * is not gives an {@link ArithmeticException}: {@link #project} and {@link #shrink} it first.
 */
@Internal
public final class Spd {
  private static final int MOST_STEPS = 100;

  private Spd() {}

  /** The matrix logarithm. */
  public static double[][] log(double[][] a) {
    return positiveEigen(a).map(Math::log);
  }

  public static double[][] inverseSqrt(double[][] a) {
    return positiveEigen(a).map(value -> 1 / Math.sqrt(value));
  }

  /** Whether a symmetric matrix is finite and positive definite. */
  public static boolean isPositiveDefinite(double[][] symmetric) {
    try (Matrix factor = Matrix.of(symmetric)) {
      return Arrays.stream(symmetric).allMatch(row -> Double.isFinite(Vectors.sum(row)))
          && Lapack.cholesky(factor);
    }
  }

  /** For every pair, the squared distance: the summed squared log eigenvalues of A^-1 B. */
  public static double[][] squaredDistances(List<double[][]> matrices) {
    return SpdDistances.squared(matrices);
  }

  /** The entry-wise mean. */
  public static double[][] arithmeticMean(List<double[][]> matrices) {
    int n = matrices.get(0).length;
    double[][] mean = new double[n][n];
    for (double[][] matrix : matrices) {
      Dense.addTo(mean, 1.0 / matrices.size(), matrix);
    }
    return mean;
  }

  /**
   * The geometric mean, which has the least summed squared distance to these matrices. Found by
   * gradient descent with the step lengths of Barzilai and Borwein (1988).
   *
   * @param tolerance the norm of the mean tangent vector at which to stop, which bounds the
   *     distance to the true mean
   */
  public static double[][] mean(List<double[][]> matrices, double tolerance) {
    // Carrying the whitener along each geodesic keeps successive gradients in one frame.
    double[][] whitener = inverseSqrt(arithmeticMean(matrices));
    double[][] gradient = meanLog(whitener, matrices);
    double step = 1;
    for (int i = 0; i < MOST_STEPS && Math.sqrt(inner(gradient, gradient)) > tolerance; i++) {
      double half = step / 2;
      whitener = Dense.multiply(Dense.eigen(gradient).map(v -> Math.exp(-half * v)), whitener);
      double[][] next = meanLog(whitener, matrices);
      double before = inner(gradient, gradient);
      double fall = before - inner(gradient, next);
      step = fall > 0 ? Math.min(1, step * before / fall) : half;
      gradient = next;
    }
    return positiveEigen(Dense.multiply(whitener, true, whitener, false)).map(value -> 1 / value);
  }

  /**
   * A's coordinates in the tangent space at a reference: the upper triangle, row by row, of log(W A
   * W') with the entries off the diagonal times sqrt 2. Their norm is the distance.
   *
   * @param whitener W, the {@link #inverseSqrt} of the reference
   */
  public static double[] tangent(double[][] whitener, double[][] a) {
    double[][] log = log(project(whitener, a));
    double[] vector = new double[log.length * (log.length + 1) / 2];
    int at = 0;
    for (int i = 0; i < log.length; i++) {
      vector[at++] = log[i][i];
      for (int j = i + 1; j < log.length; j++) {
        vector[at++] = Math.sqrt(2) * log[i][j];
      }
    }
    return vector;
  }

  /** The eigenvectors of the {@code rank} largest eigenvalues, as rows (Sabbagh et al. 2019). */
  public static double[][] subspace(double[][] symmetric, int rank) {
    require(rank >= 1 && rank <= symmetric.length, "rank %d of %d", rank, symmetric.length);
    return Arrays.copyOf(Dense.eigen(symmetric).vectors(), rank);
  }

  /** B A B': the matrix in the coordinates of the rows of B. */
  public static double[][] project(double[][] basis, double[][] a) {
    try (Matrix b = Matrix.of(basis);
        Matrix full = Matrix.of(a);
        Matrix half = Blas.multiply(b, full);
        Matrix projected = Blas.multiply(half, false, b, true)) {
      Blas.mirror(projected);
      return projected.toArray();
    }
  }

  /** (1 - share) A + share (trace A / n) I, which does not depend on the unit of A. */
  public static double[][] shrink(double[][] a, double share) {
    require(share >= 0 && share <= 1, "the shrinkage must be from 0 to 1, got %s", share);
    double level = IntStream.range(0, a.length).mapToDouble(i -> a[i][i]).sum() / a.length;
    double[][] shrunk = new double[a.length][];
    for (int i = 0; i < a.length; i++) {
      shrunk[i] = Vectors.scale(a[i], 1 - share);
      shrunk[i][i] += share * level;
    }
    return shrunk;
  }

  /** The nearest matrix, in Frobenius norm, without a negative eigenvalue (Higham 1988). */
  public static double[][] nearestSemidefinite(double[][] symmetric) {
    return Dense.eigen(symmetric).map(value -> Math.max(0, value));
  }

  private static double[][] meanLog(double[][] whitener, List<double[][]> matrices) {
    return arithmeticMean(
        Parallel.map(matrices.size(), i -> log(project(whitener, matrices.get(i)))));
  }

  private static double inner(double[][] a, double[][] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> Vectors.dot(a[i], b[i])).sum();
  }

  private static Dense.Eigen positiveEigen(double[][] a) {
    Dense.Eigen eigen = Dense.eigen(a);
    if (!(eigen.values()[a.length - 1] > 0)) {
      throw new ArithmeticException("the matrix is not positive definite");
    }
    return eigen;
  }
}

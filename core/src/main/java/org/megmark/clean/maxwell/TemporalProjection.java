package org.megmark.clean.maxwell;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.megmark.numeric.Blas;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Lapack;
import org.megmark.numeric.Matrix;
import org.megmark.numeric.Qr;

/**
 * The temporal extension of SSS. Taulu and Simola (2006).
 *
 * <p>The internal part and the residual of a window each span a space of time courses. Where the
 * cosine of a principal angle between them reaches the limit, that time course of the residual is
 * projected out of every channel. All of it follows from the window's Gram matrix G = X X': the
 * time courses are V X for some weights V, and removing them is the spatial map I - G V' (V G
 * V')^-1 V.
 */
final class TemporalProjection implements AutoCloseable {
  /** Directions with less than this share of the window's power are rounding error. */
  private static final double RIDGE = 1e-14;

  /** Chance correlations must stay this far under the limit. */
  private static final double MARGIN = 0.95;

  private final Matrix split;
  private final int external;
  private final int internal;

  /** Prepares for one head position; {@code correction} leads from samples to the fit's units. */
  TemporalProjection(MultipoleFit fit, Matrix correction) {
    double[][] outside = fit.fields(MultipoleBasis.INTERNAL, MultipoleBasis.SIZE);
    double[][] inside = fit.fields(0, MultipoleBasis.INTERNAL);
    external = outside.length;
    internal = inside.length;
    // The moments' time courses span what is left of the internal fields beside the external ones.
    double[][] fields = Stream.of(outside, inside).flatMap(Arrays::stream).toArray(double[][]::new);
    try (Matrix axes = Qr.basis(fields, correction.rows())) {
      split = Blas.multiply(axes, correction);
    }
  }

  /**
   * The fewest independent samples for which noise alone stays clear of the limit. Random spaces
   * that fill shares p and q of all dimensions reach sqrt(p(1-q)) + sqrt(q(1-p)). Wachter (1980).
   */
  static int fewestSamples(int sensors, double limit) {
    double inside = MultipoleBasis.INTERNAL;
    double residual = Math.max(1, sensors - MultipoleBasis.SIZE);
    double cosine = MARGIN * limit;
    double cross = 2 * Math.sqrt(inside * residual * (1 - cosine * cosine));
    return (int) Math.ceil((inside + residual + cross) / (cosine * cosine));
  }

  /**
   * Makes a map of the window's samples blind to the shared time courses.
   *
   * @param gram of the window's samples
   * @param map changed in place
   * @return how many time courses were removed
   */
  int remove(Matrix gram, double limit, Matrix map) {
    double[][] shared;
    try (Matrix half = Blas.multiply(split, gram);
        Matrix products = Blas.multiply(half, false, split, true)) {
      shared = shared(products, limit);
    }
    if (shared.length == 0) {
      return 0;
    }
    int first = external + internal;
    try (Matrix ofResidual = Matrix.of(shared);
        Matrix weights =
            Blas.multiply(ofResidual, split.view(first, 0, split.rows() - first, split.columns()));
        Matrix patterns = Blas.multiply(weights, gram);
        Matrix overlap = Blas.multiply(patterns, false, weights, true);
        Matrix mapped = Blas.multiply(map, false, patterns, true)) {
      if (!Lapack.cholesky(overlap)) {
        throw new ArithmeticException("the shared time courses are not independent");
      }
      Lapack.solveCholesky(overlap, mapped);
      Blas.gemm(-1, mapped, false, weights, false, 1, map);
    }
    return shared.length;
  }

  /** Canonical correlation: the weights of the residual's components, one row a time course. */
  private double[][] shared(Matrix products, double limit) {
    int size = products.rows();
    int first = external + internal;
    double ridge = RIDGE * IntStream.range(0, size).mapToDouble(i -> products.get(i, i)).sum();
    if (ridge == 0 || first == size) {
      return new double[0][];
    }
    for (int i = 0; i < size; i++) {
      products.set(i, i, products.get(i, i) + ridge);
    }
    Matrix inside = products.view(external, external, internal, internal);
    Matrix residual = products.view(first, first, size - first, size - first);
    double[][] whitener =
        Dense.eigen(inside.toArray()).map(power -> 1 / Math.sqrt(Math.max(power, ridge)));
    double[][] cross =
        Dense.multiply(whitener, products.view(external, first, internal, size - first).toArray());
    if (!Lapack.cholesky(residual)) {
      throw new ArithmeticException("the residual's Gram matrix is not positive");
    }
    try (Matrix regression = Matrix.of(cross)) {
      Lapack.solveCholesky(residual, regression);
      double[][] weights = regression.toArray();
      Dense.Eigen squares = Dense.eigen(Dense.multiply(weights, false, cross, true));
      int count = (int) Arrays.stream(squares.values()).filter(v -> v >= limit * limit).count();
      return count == 0
          ? new double[0][]
          : Dense.multiply(Arrays.copyOf(squares.vectors(), count), weights);
    }
  }

  @Override
  public void close() {
    split.close();
  }
}

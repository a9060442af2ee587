package org.megmark.stats.linear;

import static org.megmark.base.Checks.require;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.megmark.base.Internal;
import org.megmark.numeric.Blas;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Matrix;
import org.megmark.numeric.Parallel;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;
import org.megmark.stats.Classes;
import org.megmark.stats.PValues;
import org.megmark.stats.resampling.Resampling;

/**
 * Permutational MANOVA (Anderson 2001): two groups compared by the distances between their members.
 * Without covariates, F = (total - within) / (within / (N - 2)), where total is the sum of the
 * squared distances over all ordered pairs over 2N, and within is the same inside each group,
 * summed. Covariates are taken out of the centred distances (McArdle and Anderson 2001) and
 * permuted as in {@link FreedmanLane}. One instance holds one set of permutations, for any number
 * of distance matrices.
 */
@Internal
public final class DistanceManova {
  private static final int ROUNDS_AT_ONCE = 256;
  private static final double NEGLIGIBLE = 1e-12;

  /** A squared distance below this is rounding error. */
  private static final double ALIKE = 1e-9;

  private final DesignMatrix covariates;

  /** The group's direction, then the covariates'. */
  private final double[][] directions;

  private final int[][] orders;

  /** The pseudo-F and its permutation p. */
  public record PseudoF(double f, double p) {}

  /** Draws the permutations for a test of the groups beside the covariates. */
  public DistanceManova(
      Classes groups, DesignMatrix covariates, Resampling plan, int rounds, Seed seed) {
    require(covariates.degreesOfFreedom() > 1, "%d people are too few", covariates.rows());
    this.covariates = covariates;
    directions = FreedmanLane.movingDirections(groups.indicator(), covariates);
    orders = Parallel.map(rounds, round -> plan.permutation(seed, round)).toArray(int[][]::new);
  }

  /** Tests a symmetric matrix of squared distances. */
  public PseudoF test(double[][] squaredDistances) {
    return test(squaredDistances, Double.POSITIVE_INFINITY);
  }

  /**
   * The same, but studentised where the pooled spread understates that of the groups' difference by
   * more than this factor. Each person's own residual then counts by their weight in the
   * difference, which without covariates is the F2 of Anderson et al. (2017).
   */
  public PseudoF test(double[][] squaredDistances, double mostInflation) {
    double[][] inner =
        Dense.rows(squaredDistances.length, i -> Vectors.scale(squaredDistances[i], -0.5));
    double[][] centred = residualRows(Dense.transpose(residualRows(inner)));
    double total = IntStream.range(0, centred.length).mapToDouble(i -> centred[i][i]).sum();
    require(Double.isFinite(total), "a distance is not finite");
    if (total < ALIKE * centred.length) {
      return new PseudoF(0, 1);
    }
    try (Matrix products = Matrix.of(centred)) {
      int[][] unmoved = {IntStream.range(0, centred.length).toArray()};
      double[] diagonal = Vectors.of(centred.length, i -> centred[i][i]);
      double pooled = statistics(products, diagonal, unmoved, false)[0];
      double own = statistics(products, diagonal, unmoved, true)[0];
      boolean studentise = pooled > mostInflation * own;
      double observed = studentise ? own : pooled;
      double[] draws =
          Parallel.map(
                  (orders.length + ROUNDS_AT_ONCE - 1) / ROUNDS_AT_ONCE,
                  batch -> statistics(products, diagonal, batch(batch), studentise))
              .stream()
              .flatMapToDouble(Arrays::stream)
              .toArray();
      return new PseudoF(observed, PValues.ofDraws(observed, draws));
    }
  }

  private int[][] batch(int index) {
    return Arrays.copyOfRange(
        orders, index * ROUNDS_AT_ONCE, Math.min(orders.length, (index + 1) * ROUNDS_AT_ONCE));
  }

  private double[][] residualRows(double[][] rows) {
    return Arrays.stream(rows).map(covariates::residuals).toArray(double[][]::new);
  }

  /** A unit direction q explains the sum of squares q' G q of the centred inner products G. */
  private double[] statistics(
      Matrix products, double[] diagonal, int[][] some, boolean studentise) {
    int n = products.rows();
    int terms = directions.length;
    double total = Vectors.sum(diagonal);
    double[][] rows = new double[terms][n];
    double[][] images = new double[terms][n];
    double[] f = new double[some.length];
    try (Matrix moved = Matrix.zeros(some.length * terms, n)) {
      for (int r = 0; r < moved.rows(); r++) {
        moved.setRow(r, Vectors.pick(directions[r % terms], some[r / terms]));
      }
      try (Matrix all = Blas.multiply(moved, products)) {
        for (int round = 0; round < some.length; round++) {
          double within = total;
          double explained = 0;
          for (int k = terms - 1; k >= 0; k--) {
            moved.read(round * terms + k, 0, rows[k], 0, n);
            all.read(round * terms + k, 0, images[k], 0, n);
            explained = Vectors.dot(rows[k], images[k]);
            within -= explained;
          }
          double spread =
              studentise ? weightedSpread(diagonal, rows, images) : within / (n - terms - 1);
          f[round] = explained / Math.max(spread, NEGLIGIBLE * total / (n - terms - 1));
        }
      }
    }
    return f;
  }

  /**
   * The sum of q^2 e^2 / (1 - leverage) over people, for residuals e and the group's direction q.
   */
  private static double weightedSpread(double[] diagonal, double[][] rows, double[][] images) {
    int n = diagonal.length;
    double[] squares = diagonal.clone();
    double[] left = Vectors.constant(n, 1 - 1.0 / n);
    for (int k = 0; k < rows.length; k++) {
      double[] part = Vectors.scale(images[k], -2);
      for (double[] row : rows) {
        Vectors.addTo(part, Vectors.dot(row, images[k]), row);
      }
      for (int i = 0; i < n; i++) {
        squares[i] += rows[k][i] * part[i];
        left[i] -= rows[k][i] * rows[k][i];
      }
    }
    return Vectors.sum(
        Vectors.of(n, i -> left[i] > ALIKE ? rows[0][i] * rows[0][i] * squares[i] / left[i] : 0));
  }
}

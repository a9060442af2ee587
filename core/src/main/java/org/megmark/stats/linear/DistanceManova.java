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
    double[][] inner =
        Dense.rows(squaredDistances.length, i -> Vectors.scale(squaredDistances[i], -0.5));
    double[][] centred = residualRows(Dense.transpose(residualRows(inner)));
    double total = IntStream.range(0, centred.length).mapToDouble(i -> centred[i][i]).sum();
    require(Double.isFinite(total), "a distance is not finite");
    if (total < ALIKE * centred.length) {
      return new PseudoF(0, 1);
    }
    try (Matrix products = Matrix.of(centred)) {
      double observed =
          statistics(products, total, new int[][] {IntStream.range(0, centred.length).toArray()})[
              0];
      double[] draws =
          Parallel.map(
                  (orders.length + ROUNDS_AT_ONCE - 1) / ROUNDS_AT_ONCE,
                  batch -> statistics(products, total, batch(batch)))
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
  private double[] statistics(Matrix products, double total, int[][] some) {
    int n = products.rows();
    int terms = directions.length;
    double[] row = new double[n];
    double[] image = new double[n];
    double[] f = new double[some.length];
    try (Matrix moved = Matrix.zeros(some.length * terms, n)) {
      for (int r = 0; r < moved.rows(); r++) {
        moved.setRow(r, Vectors.pick(directions[r % terms], some[r / terms]));
      }
      try (Matrix images = Blas.multiply(moved, products)) {
        for (int round = 0; round < some.length; round++) {
          double within = total;
          double explained = 0;
          for (int k = terms - 1; k >= 0; k--) {
            moved.read(round * terms + k, 0, row, 0, n);
            images.read(round * terms + k, 0, image, 0, n);
            explained = Vectors.dot(row, image);
            within -= explained;
          }
          f[round] = explained / (Math.max(within, NEGLIGIBLE * total) / (n - terms - 1));
        }
      }
    }
    return f;
  }
}

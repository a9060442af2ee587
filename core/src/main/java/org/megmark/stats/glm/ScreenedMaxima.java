package org.megmark.stats.glm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Parallel;
import org.megmark.numeric.SingleMatrix;

/**
 * The largest {@link Classical} statistic of each round, without its map. Products in single
 * precision find the columns that could be the largest, given a bound on their rounding, and only
 * those are computed in double precision. The result is that of double precision throughout.
 */
final class ScreenedMaxima {
  private static final int ROUNDS_AT_ONCE = 192;

  private final Block block;

  /** Twice what rounding can add to a partial R²: the vectors have length 1. */
  private final float margin;

  private final List<Integer> candidates = new ArrayList<>();
  private float best;

  private ScreenedMaxima(Block block) {
    this.block = block;
    margin = 2 * block.model().tested * (block.rows().length + 4) * Math.ulp(1f);
  }

  static double[] of(Block block, int rounds, IntFunction<int[]> permutation) {
    List<SingleMatrix> tiles =
        Parallel.map(
            block.tiles().size(),
            k -> SingleMatrix.of(block.tiles().get(k).residuals(), Tile.WIDTH));
    double[] maxima = new double[rounds];
    try {
      Parallel.forEach(
          (rounds + ROUNDS_AT_ONCE - 1) / ROUNDS_AT_ONCE,
          batch -> {
            int from = batch * ROUNDS_AT_ONCE;
            int count = Math.min(ROUNDS_AT_ONCE, rounds - from);
            double[] own =
                batch(block, tiles, Indices.map(count, k -> permutation.apply(from + k)));
            System.arraycopy(own, 0, maxima, from, count);
          });
    } finally {
      tiles.forEach(SingleMatrix::close);
    }
    return maxima;
  }

  private static double[] batch(Block block, List<SingleMatrix> tiles, List<int[]> permutations) {
    int q = block.model().tested;
    double[][] directions = Classical.directions(block, permutations);
    List<ScreenedMaxima> rounds = Indices.map(permutations.size(), k -> new ScreenedMaxima(block));
    float[] fit = new float[Tile.WIDTH];
    float[] explained = new float[Tile.WIDTH];
    try (SingleMatrix moved = SingleMatrix.of(directions, block.rows().length);
        SingleMatrix fits = new SingleMatrix(directions.length, Tile.WIDTH)) {
      for (int tile = 0; tile < tiles.size(); tile++) {
        fits.setProduct(moved, tiles.get(tile));
        for (int round = 0; round < rounds.size(); round++) {
          Arrays.fill(explained, 0);
          for (int k = 0; k < q; k++) {
            fits.read(round * q + k, fit);
            addSquares(explained, fit);
          }
          rounds.get(round).screen(explained, tile);
        }
      }
    }
    double[] maxima = new double[rounds.size()];
    Arrays.setAll(
        maxima, k -> rounds.get(k).exact(Arrays.copyOfRange(directions, k * q, (k + 1) * q)));
    return maxima;
  }

  private static void addSquares(float[] sums, float[] values) {
    for (int j = 0; j < Tile.WIDTH; j++) {
      sums[j] += values[j] * values[j];
    }
  }

  private void screen(float[] explained, int tile) {
    for (int j = next(explained, 0); j < Tile.WIDTH; j = next(explained, j + 1)) {
      if (explained[j] > best + margin) {
        candidates.clear();
      }
      best = Math.max(best, explained[j]);
      candidates.add(tile * Tile.WIDTH + j);
    }
  }

  /** The next column that comes within the margin of the best. Padding, being zero, never does. */
  private int next(float[] explained, int from) {
    float bar = Math.max(0, best - margin);
    for (int j = from; j < Tile.WIDTH; j++) {
      if (explained[j] > bar) {
        return j;
      }
    }
    return Tile.WIDTH;
  }

  private double exact(double[][] directions) {
    double largest = 0;
    for (int candidate : candidates) {
      double[][] residuals = block.tiles().get(candidate / Tile.WIDTH).residuals();
      double explained = 0;
      for (double[] direction : directions) {
        double fit = 0;
        for (int i = 0; i < direction.length; i++) {
          fit += direction[i] * residuals[i][candidate % Tile.WIDTH];
        }
        explained += fit * fit;
      }
      largest = Math.max(largest, explained);
    }
    return Classical.statistic(block.model(), largest);
  }
}

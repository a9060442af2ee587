package org.megmark.stats.glm;

import java.util.List;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Vectors;

/** Wald's statistic with the HC2 covariance, of the data and under two resampling schemes. */
final class Studentised {
  /** Keeps the statistic finite where a contrast has no variance. Columns have length 1. */
  private static final double LEAST_VARIANCE = 1e-16;

  private Studentised() {}

  /**
   * The wild bootstrap: the residuals beside the covariates, with each person's sign flipped. It
   * keeps everyone's own variance, but not skew.
   */
  static void flip(Block block, List<int[]> signs, double[][] maps) {
    for (Tile tile : block.tiles()) {
      double[][] work = tile.copy();
      for (int round = 0; round < maps.length; round++) {
        for (int i = 0; i < work.length; i++) {
          double sign = signs.get(round)[block.rows()[i]];
          double[] from = tile.residuals()[i];
          double[] into = work[i];
          for (int j = 0; j < into.length; j++) {
            into[j] = sign * from[j];
          }
        }
        tile.scatter(statistics(block.model(), work), maps[round]);
      }
    }
  }

  /**
   * The whole model's residuals are divided by their cell's spread, permuted, and given the spread
   * of their new cell. That keeps skew and the cells' variances, but not each person's own.
   */
  static void permute(Block block, List<int[]> permutations, double[][] maps) {
    Projection model = block.model();
    List<int[]> orders = permutations.stream().map(block::restrict).toList();
    for (Tile tile : block.tiles()) {
      double[][] standard = tile.copy();
      double[][] spreads = standardise(model, standard);
      double[][] work = tile.copy();
      for (int round = 0; round < maps.length; round++) {
        for (int i = 0; i < work.length; i++) {
          double[] from = standard[orders.get(round)[i]];
          double[] spread = spreads[model.cells[i]];
          double[] into = work[i];
          for (int j = 0; j < into.length; j++) {
            into[j] = spread[j] * from[j];
          }
        }
        tile.scatter(statistics(model, work), maps[round]);
      }
    }
  }

  /** Turns values into standardised residuals, and gives the spreads as [cell][column]. */
  private static double[][] standardise(Projection model, double[][] values) {
    model.remove(values, model.basis.length);
    int width = values[0].length;
    double[][] squares = new double[model.cellCount][width];
    int[] sizes = new int[model.cellCount];
    for (int i = 0; i < values.length; i++) {
      values[i] = Vectors.scale(values[i], Math.sqrt(model.inflation[i]));
      sizes[model.cells[i]]++;
      for (int j = 0; j < width; j++) {
        squares[model.cells[i]][j] += values[i][j] * values[i][j];
      }
    }
    double[][] spreads =
        Dense.of(sizes.length, width, (cell, j) -> Math.sqrt(squares[cell][j] / sizes[cell]));
    for (int i = 0; i < values.length; i++) {
      double[] spread = spreads[model.cells[i]];
      for (int j = 0; j < width; j++) {
        values[i][j] = spread[j] > 1e-10 ? values[i][j] / spread[j] : 0;
      }
    }
    return spreads;
  }

  /** Each column's t, or the square root of its F. The values, [row][column], are overwritten. */
  static double[] statistics(Projection model, double[][] values) {
    double[][] fits = model.remove(values, model.basis.length);
    int first = model.nuisance();
    int width = values[0].length;
    double[][][] covariance = new double[model.tested][][];
    for (int a = 0; a < model.tested; a++) {
      covariance[a] = new double[a + 1][width];
    }
    for (int i = 0; i < values.length; i++) {
      double[] row = values[i];
      for (int j = 0; j < width; j++) {
        row[j] *= row[j];
      }
      for (int a = 0; a < model.tested; a++) {
        double weight = model.inflation[i] * model.basis[first + a][i];
        for (int b = 0; b <= a; b++) {
          Vectors.addTo(covariance[a][b], weight * model.basis[first + b][i], row);
        }
      }
    }
    double[] wald = new double[width];
    for (int k = 0; k < model.tested; k++) {
      double[] pivot = covariance[k][k];
      double[] fit = fits[first + k];
      for (int j = 0; j < width; j++) {
        pivot[j] = Math.max(pivot[j], LEAST_VARIANCE);
        wald[j] += fit[j] * fit[j] / pivot[j];
      }
      for (int a = k + 1; a < model.tested; a++) {
        eliminate(fits[first + a], covariance[a][k], pivot, fit);
        for (int b = k + 1; b <= a; b++) {
          eliminate(covariance[a][b], covariance[a][k], pivot, covariance[b][k]);
        }
      }
    }
    for (int j = 0; j < width; j++) {
      wald[j] =
          Math.copySign(Math.sqrt(wald[j] / model.tested), model.tested == 1 ? fits[first][j] : 1);
    }
    return wald;
  }

  /** One step of Gaussian elimination, in every column at once. */
  private static void eliminate(double[] target, double[] entry, double[] pivot, double[] source) {
    for (int j = 0; j < target.length; j++) {
      target[j] -= entry[j] / pivot[j] * source[j];
    }
  }
}

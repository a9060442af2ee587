package org.megmark.stats.glm;

import java.util.Arrays;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Vectors;

/**
 * Some columns that the same people have, few enough to stay in the processor's cache.
 *
 * @param residuals [row][column] beside the covariates alone; each column of length 1, or all zero
 *     if the covariates explain it
 */
record Tile(int[] columns, double[][] residuals) {
  static final int WIDTH = 256;

  static Tile of(double[][] values, int[] rows, int[] columns, Projection model) {
    double[][] residuals = new double[rows.length][columns.length];
    for (int i = 0; i < rows.length; i++) {
      double[] from = values[rows[i]];
      for (int j = 0; j < columns.length; j++) {
        residuals[i][j] = from[columns[j]];
      }
    }
    double[] before = squares(residuals);
    model.remove(residuals, model.nuisance());
    double[] after = squares(residuals);
    double[] scales =
        Vectors.of(columns.length, j -> after[j] > 1e-20 * before[j] ? 1 / Math.sqrt(after[j]) : 0);
    for (double[] row : residuals) {
      for (int j = 0; j < scales.length; j++) {
        row[j] *= scales[j];
      }
    }
    return new Tile(columns, residuals);
  }

  /** Each column's sum of squares. */
  static double[] squares(double[][] rows) {
    double[] sums = new double[rows[0].length];
    for (double[] row : rows) {
      for (int j = 0; j < sums.length; j++) {
        sums[j] += row[j] * row[j];
      }
    }
    return sums;
  }

  double[][] copy() {
    return Dense.mapRows(residuals, double[]::clone);
  }

  /** Takes a column out of every round. */
  void clear(int column) {
    Arrays.stream(residuals).forEach(row -> row[column] = 0);
  }

  /** Puts one value for each column into its place in a whole map. */
  void scatter(double[] values, double[] map) {
    for (int j = 0; j < columns.length; j++) {
      map[columns[j]] = values[j];
    }
  }
}

package org.megmark.stats.glm;

import java.util.Arrays;
import java.util.List;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Vectors;
import org.megmark.stats.Estimate;

/**
 * The least-squares algebra of a {@link Hypothesis} on the rows that some values have.
 *
 * <p>Under unequal variance a contrast has the HC2 standard error (MacKinnon and White 1985). Its
 * degrees of freedom are Satterthwaite's over the cells, each cell having those of Bell and
 * McCaffrey (2002). Without covariates a difference of two groups is then Welch's test.
 */
final class Projection {
  private static final double NEGLIGIBLE = 1e-9;

  /** Orthonormal directions, [direction][row]: the covariates', and then the tested ones. */
  final double[][] basis;

  final int tested;
  final int[] cells;
  final int cellCount;

  /** 1 / (1 - leverage) of each row; 0 for a row that is fitted exactly. */
  final double[] inflation;

  private final Variance variance;

  /** [contrast][row] */
  private final double[][] weights;

  /** [contrast][cell] */
  private final double[][] cellDf;

  Projection(double[][] basis, double[][] effectWeights, int[] cells, Hypothesis hypothesis) {
    this.basis = basis;
    this.cells = cells;
    tested = effectWeights.length;
    variance = hypothesis.variance();
    cellCount = Arrays.stream(cells).max().orElse(0) + 1;
    inflation =
        Vectors.of(
            List.of(Dense.transpose(basis)),
            row -> 1 - Vectors.dot(row, row) > NEGLIGIBLE ? 1 / (1 - Vectors.dot(row, row)) : 0);
    double[][] byRow = Dense.transpose(effectWeights);
    weights = Dense.mapRows(hypothesis.contrasts(), contrast -> Dense.multiply(byRow, contrast));
    cellDf = Dense.of(weights.length, cellCount, (c, cell) -> bellMcCaffrey(weights[c], cell));
  }

  int rows() {
    return cells.length;
  }

  int residualDf() {
    return rows() - basis.length;
  }

  /** The number of the covariates' directions. */
  int nuisance() {
    return basis.length - tested;
  }

  /**
   * A row that is fitted exactly has no residual, so an effect that rests on it has no HC error.
   */
  boolean isEstimable() {
    return variance == Variance.EQUAL
        || Arrays.stream(basis, nuisance(), basis.length)
            .allMatch(
                q ->
                    Indices.where(q.length, i -> inflation[i] == 0 && Math.abs(q[i]) > 1e-4).length
                        == 0);
  }

  /** Takes the first so many directions out of values, [row][column], and gives their fits. */
  double[][] remove(double[][] values, int directions) {
    double[][] fits = new double[directions][values[0].length];
    for (int i = 0; i < values.length; i++) {
      for (int k = 0; k < directions; k++) {
        Vectors.addTo(fits[k], basis[k][i], values[i]);
      }
    }
    for (int i = 0; i < values.length; i++) {
      for (int k = 0; k < directions; k++) {
        Vectors.addTo(values[i], -basis[k][i], fits[k]);
      }
    }
    return fits;
  }

  /** The contrasts and the partial correlation of one column of values. */
  EffectFit fit(double[] y, double statistic) {
    double[] residuals = y.clone();
    double last = 0;
    for (double[] direction : basis) {
      last = Vectors.dot(direction, residuals);
      Vectors.addTo(residuals, -last, direction);
    }
    return new EffectFit(
        rows(),
        residualDf(),
        statistic,
        tested == 1 ? last / Math.hypot(last, Vectors.norm(residuals)) : Double.NaN,
        Indices.map(weights.length, contrast -> estimate(contrast, y, residuals)));
  }

  private Estimate estimate(int contrast, double[] y, double[] residuals) {
    double[] w = weights[contrast];
    double classical = Vectors.norm(w) * Vectors.norm(residuals) / Math.sqrt(residualDf());
    if (variance == Variance.EQUAL) {
      return new Estimate(Vectors.dot(w, y), classical, residualDf());
    }
    double[] parts = new double[cellCount];
    for (int i = 0; i < w.length; i++) {
      parts[cells[i]] += w[i] * w[i] * residuals[i] * residuals[i] * inflation[i];
    }
    double total = Vectors.sum(parts);
    double spread = 0;
    for (int cell = 0; cell < cellCount; cell++) {
      spread += parts[cell] > 0 ? Math.pow(parts[cell] / total, 2) / cellDf[contrast][cell] : 0;
    }
    return Math.sqrt(total) > NEGLIGIBLE * classical
        ? new Estimate(Vectors.dot(w, y), Math.sqrt(total), Math.min(residualDf(), 1 / spread))
        : new Estimate(Vectors.dot(w, y), Double.NaN, Double.NaN);
  }

  /**
   * tr(A M)² / tr(A M A M), where M makes residuals and A holds a cell's weights of their squares.
   */
  private double bellMcCaffrey(double[] w, int cell) {
    double[] a = Vectors.of(w.length, i -> cells[i] == cell ? w[i] * w[i] * inflation[i] : 0);
    double trace = 0;
    double squares = 0;
    for (int i = 0; i < a.length; i++) {
      if (a[i] > 0) {
        trace += a[i] / inflation[i];
        squares += a[i] * a[i] * (2 / inflation[i] - 1);
      }
    }
    for (double[] direction : basis) {
      double[] weighted = Vectors.of(a.length, i -> a[i] * direction[i]);
      double[] overlaps = Dense.multiply(basis, weighted);
      squares += Vectors.dot(overlaps, overlaps);
    }
    return squares > 0 ? Math.max(1, trace * trace / squares) : 1;
  }
}

package org.megmark.stats.linear;

import static org.megmark.base.Checks.require;

import java.util.Arrays;
import java.util.function.Consumer;
import org.megmark.base.Internal;
import org.megmark.numeric.Blas;
import org.megmark.numeric.Matrix;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;
import org.megmark.stats.resampling.PermutedMaps;
import org.megmark.stats.resampling.Resampling;

/**
 * The Freedman-Lane (1983) permutation test of one regression term, in many columns at once. The
 * covariates are fitted alone, each round permutes the residuals or flips their signs alike in all
 * columns, and the full model is fitted again. Without covariates this is the plain permutation of
 * labels, or the plain sign-flip test. A column that the covariates explain wholly has t = 0.
 *
 * <p>Moving the residuals is the same as moving the design's orthonormal basis the other way, so a
 * batch of rounds is one matrix product. The residuals are off the heap until {@link #close}.
 */
@Internal
public final class FreedmanLane implements AutoCloseable {
  private static final double NEGLIGIBLE = 1e-12;

  /** The rows whose fit changes from round to round; the tested one is first. */
  private final double[][] directions;

  private final boolean flips;
  private final int degreesOfFreedom;

  /** [person, column], each column of length 1, or all zero. */
  private final Matrix residuals;

  private final double[] effects;
  private final double[] t;

  private FreedmanLane(
      double[][] y, double[][] removed, double[][] directions, boolean flips, double termLength) {
    this.directions = directions;
    this.flips = flips;
    degreesOfFreedom = y.length - removed.length - 1;
    require(
        degreesOfFreedom >= 1, "%d people are too few for %d terms", y.length, removed.length + 1);
    require(y.length == directions[0].length, "the data and the design differ in their people");
    double[] raw = squaredLengths(y);
    require(Double.isFinite(Vectors.sum(raw)), "the data hold a value that is not finite");
    residuals = Matrix.of(y);
    if (removed.length > 0) {
      try (Matrix basis = Matrix.of(removed);
          Matrix fit = Blas.multiply(basis, residuals)) {
        Blas.gemm(-1, basis, true, fit, false, 1, residuals);
      }
    }
    double[] lengths = normalise(residuals, raw);
    t = new double[raw.length];
    effects = new double[raw.length];
    try (Matrix design = Matrix.of(directions);
        Matrix fits = Blas.multiply(design, residuals)) {
      double[] fit = fits.row(0);
      Arrays.setAll(effects, i -> fit[i] * lengths[i] / termLength);
      statistics(fits, map -> System.arraycopy(map, 0, t, 0, t.length));
    }
  }

  /** Tests a term, such as 1 for cases and 0 for controls, by permutation. */
  public static FreedmanLane ofTerm(double[][] y, double[] term, DesignMatrix covariates) {
    return new FreedmanLane(
        y,
        covariates.basis().toArray(double[][]::new),
        movingDirections(term, covariates),
        false,
        Vectors.norm(covariates.residuals(term)));
  }

  /** Tests the mean, at the covariates' means, against zero by flipping signs. */
  public static FreedmanLane ofMean(double[][] y, DesignMatrix covariates) {
    double[][] basis = covariates.basis().toArray(double[][]::new);
    return new FreedmanLane(
        y, Arrays.copyOfRange(basis, 1, basis.length), basis, true, Math.sqrt(y.length));
  }

  /**
   * The directions whose fit changes when residuals are permuted. These still sum to zero, so the
   * tested term takes the intercept's place, the first.
   */
  static double[][] movingDirections(double[] term, DesignMatrix covariates) {
    require(!covariates.explains(term), "the term is constant, missing or collinear");
    double[][] directions = covariates.basis().toArray(double[][]::new);
    directions[0] = covariates.with("term", term).basis().get(directions.length);
    return directions;
  }

  /** Each column's observed t. */
  public double[] t() {
    return t.clone();
  }

  /** Each column's observed F, the square of t. */
  public double[] f() {
    return Arrays.stream(t).map(value -> value * value).toArray();
  }

  /** Each column's coefficient of the term: the adjusted group difference, slope or mean. */
  public double[] effects() {
    return effects.clone();
  }

  public int degreesOfFreedom() {
    return degreesOfFreedom;
  }

  /** The t maps of the plan's permutations or sign flips. */
  public PermutedMaps rounds(Resampling plan, Seed seed) {
    return (from, to, receiver) -> {
      try (Matrix moved = Matrix.zeros((to - from) * directions.length, residuals.rows())) {
        for (int round = from; round < to; round++) {
          int[] drawn = flips ? plan.signs(seed, round) : plan.permutation(seed, round);
          move(drawn, moved, (round - from) * directions.length);
        }
        try (Matrix fits = Blas.multiply(moved, residuals)) {
          statistics(fits, receiver);
        }
      }
    };
  }

  @Override
  public void close() {
    residuals.close();
  }

  private void move(int[] drawn, Matrix into, int firstRow) {
    int n = residuals.rows();

    double[] row = new double[n];
    for (int k = 0; k < directions.length; k++) {
      for (int i = 0; i < n; i++) {
        row[i] = flips ? drawn[i] * directions[k][i] : directions[k][drawn[i]];
      }
      into.setRow(firstRow + k, row);
    }
  }

  /** With a column of length 1, the residual sum of squares is 1 less the squared fits. */
  private void statistics(Matrix fits, Consumer<double[]> receiver) {
    int columns = fits.columns();
    double[] map = new double[columns];
    double[] left = new double[columns];
    double df = degreesOfFreedom;
    for (int first = 0; first < fits.rows(); first += directions.length) {
      Arrays.fill(left, 1);
      for (int k = directions.length - 1; k >= 0; k--) {
        fits.read(first + k, 0, map, 0, columns);
        for (int i = 0; i < columns; i++) {
          left[i] -= map[i] * map[i];
        }
      }
      for (int i = 0; i < columns; i++) {
        map[i] *= Math.sqrt(df / Math.max(left[i], NEGLIGIBLE));
      }
      receiver.accept(map);
    }
  }

  private static double[] normalise(Matrix residuals, double[] rawSquares) {
    double[][] rows = residuals.toArray();
    double[] lengths = Arrays.stream(squaredLengths(rows)).map(Math::sqrt).toArray();
    double[] scale =
        Vectors.of(
            lengths.length,
            i -> lengths[i] > NEGLIGIBLE * Math.sqrt(rawSquares[i]) ? 1 / lengths[i] : 0);
    for (int person = 0; person < rows.length; person++) {
      for (int i = 0; i < scale.length; i++) {
        rows[person][i] *= scale[i];
      }
      residuals.setRow(person, rows[person]);
    }
    return lengths;
  }

  private static double[] squaredLengths(double[][] rows) {
    double[] sums = new double[rows[0].length];
    for (double[] row : rows) {
      for (int i = 0; i < sums.length; i++) {
        sums[i] += row[i] * row[i];
      }
    }
    return sums;
  }
}

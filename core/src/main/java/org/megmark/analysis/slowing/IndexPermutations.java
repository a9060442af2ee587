package org.megmark.analysis.slowing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.megmark.numeric.Blas;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Matrix;
import org.megmark.numeric.Vectors;
import org.megmark.stats.linear.DesignMatrix;

/**
 * The permutation test of the slowing index: the t of cases against controls, with the controls'
 * standard deviations taken anew whenever people are relabelled. With covariates, the design moves
 * against the band power's residuals (Freedman and Lane 1983).
 *
 * <p>At one location the index is a weighted sum of the bands, the gains being weight / SD. So its
 * fit and its sum of squares follow from those of the bands, and a batch of rounds is four matrix
 * products. The matrices are off the heap until {@link #close}.
 */
final class IndexPermutations implements AutoCloseable {
  /** Few enough locations that a batch's products stay in the processor's cache. */
  private static final int TILE = 256;

  private static final double NEGLIGIBLE = 1e-14;

  private final BandZScores zScores;
  private final int bands;
  private final int people;
  private final double[] isControl;
  private final double controls;

  /** Orthonormal and centred: the covariates, then the group. */
  private final List<double[]> directions;

  private final List<Tile> tiles = new ArrayList<>();

  /**
   * Some locations. Matrices are [person, band and location].
   *
   * @param products the residuals' sums of products, [band][band up to it][location]
   */
  private record Tile(
      int from, int size, Matrix power, Matrix squares, Matrix residuals, double[][][] products) {}

  /** One labelling's t at each location, and that of people's means over the locations. */
  record Statistics(double[] t, double overall) {}

  IndexPermutations(BandZScores zScores, double[] isCase, DesignMatrix covariates) {
    this.zScores = zScores;
    bands = zScores.bands().size();
    people = isCase.length;
    isControl = Arrays.stream(isCase).map(value -> 1 - value).toArray();
    controls = Vectors.sum(isControl);
    directions = covariates.with("group", isCase).basis().subList(1, covariates.rank() + 1);
    for (int from = 0; from < zScores.size(); from += TILE) {
      tiles.add(tile(from, Math.min(TILE, zScores.size() - from), covariates));
    }
  }

  private Tile tile(int from, int size, DesignMatrix covariates) {
    double[][] power = new double[bands * size][people];
    double[][] squares = new double[bands * size][];
    double[][] residuals = new double[bands * size][];
    double[][][] products = new double[bands][bands][size];
    for (int band = 0; band < bands; band++) {
      for (int at = 0; at < size; at++) {
        int column = band * size + at;
        for (int i = 0; i < people && zScores.isDefined(from + at); i++) {
          power[column][i] =
              zScores.power(i)[band][from + at] - zScores.controlMean(band)[from + at];
        }
        squares[column] = power[column].clone();
        for (int i = 0; i < people; i++) {
          squares[column][i] *= power[column][i];
        }
        residuals[column] = covariates.residuals(power[column]);
        for (int other = 0; other <= band; other++) {
          products[band][other][at] =
              (other == band ? 1 : 2)
                  * Vectors.dot(residuals[column], residuals[other * size + at]);
        }
      }
    }
    return new Tile(
        from,
        size,
        Matrix.of(Dense.transpose(power)),
        Matrix.of(Dense.transpose(squares)),
        Matrix.of(Dense.transpose(residuals)),
        products);
  }

  int degreesOfFreedom() {
    return people - 1 - directions.size();
  }

  Statistics observed() {
    return statistics(List.of(IntStream.range(0, people).toArray())).get(0);
  }

  /** In each order, person i takes the label and covariates of person {@code order[i]}. */
  List<Statistics> statistics(List<int[]> orders) {
    int rounds = orders.size();
    double[][] maps = new double[rounds][zScores.size()];
    double[][] moved =
        orders.stream()
            .flatMap(order -> directions.stream().map(direction -> Vectors.pick(direction, order)))
            .toArray(double[][]::new);
    double[][] chosen =
        orders.stream().map(order -> Vectors.pick(isControl, order)).toArray(double[][]::new);
    try (Matrix design = Matrix.of(moved);
        Matrix norm = Matrix.of(chosen);
        Matrix sums = Matrix.zeros(rounds, bands * TILE);
        Matrix squares = Matrix.zeros(rounds, bands * TILE);
        Matrix fits = Matrix.zeros(moved.length, bands * TILE);
        Matrix totals = Matrix.zeros(rounds, people)) {
      Work work = new Work();
      for (Tile tile : tiles) {
        int width = bands * tile.size;
        Matrix gains = sums.view(0, 0, rounds, width);
        Blas.gemm(1, norm, false, tile.power, false, 0, gains);
        Blas.gemm(1, norm, false, tile.squares, false, 0, squares.view(0, 0, rounds, width));
        Blas.gemm(1, design, false, tile.residuals, false, 0, fits.view(0, 0, moved.length, width));
        for (int round = 0; round < rounds; round++) {
          work.findGains(tile.size, round, gains, squares);
          work.findT(tile, round, fits, maps[round]);
        }
        Blas.gemm(1, gains, false, tile.residuals, true, 1, totals);
      }
      return IntStream.range(0, rounds)
          .mapToObj(round -> new Statistics(maps[round], overall(totals.row(round), moved, round)))
          .toList();
    }
  }

  private double overall(double[] totals, double[][] moved, int round) {
    double total = Vectors.dot(totals, totals);
    double left = total;
    double fit = 0;
    for (int k = 0; k < directions.size(); k++) {
      fit = Vectors.dot(moved[round * directions.size() + k], totals);
      left -= fit * fit;
    }
    return t(fit, left, total);
  }

  private double t(double fit, double left, double total) {
    return total > 0 ? fit * Math.sqrt(degreesOfFreedom() / Math.max(left, NEGLIGIBLE * total)) : 0;
  }

  @Override
  public void close() {
    for (Tile tile : tiles) {
      tile.power.close();
      tile.squares.close();
      tile.residuals.close();
    }
  }

  /** One thread's arrays for one round on one tile. */
  private final class Work {
    private final double[][] gains = new double[bands][TILE];
    private final double[] row = new double[TILE];
    private final double[] fit = new double[TILE];
    private final double[] total = new double[TILE];
    private final double[] left = new double[TILE];

    /** Replaces the controls' sums by the gains. */
    void findGains(int size, int round, Matrix sums, Matrix squares) {
      double share = 1 / controls;
      for (int band = 0; band < bands; band++) {
        double[] gain = gains[band];
        double weight = zScores.weight(band) * Math.sqrt(controls - 1);
        sums.read(round, band * size, gain, 0, size);
        squares.read(round, band * size, row, 0, size);
        for (int at = 0; at < size; at++) {
          fit[at] = row[at] - gain[at] * gain[at] * share;
          gain[at] = weight / Math.sqrt(fit[at]);
        }
        for (int at = 0; at < size; at++) {
          if (fit[at] <= NEGLIGIBLE * row[at]) {
            gain[at] = 0;
          }
        }
        sums.write(round, band * size, gain, 0, size);
      }
    }

    void findT(Tile tile, int round, Matrix fits, double[] map) {
      int size = tile.size;
      Arrays.fill(total, 0);
      for (int band = 0; band < bands; band++) {
        for (int other = 0; other <= band; other++) {
          double[] one = gains[band];
          double[] two = gains[other];
          double[] product = tile.products[band][other];
          for (int at = 0; at < size; at++) {
            total[at] += one[at] * two[at] * product[at];
          }
        }
      }
      System.arraycopy(total, 0, left, 0, size);
      for (int k = 0; k < directions.size(); k++) {
        Arrays.fill(fit, 0);
        for (int band = 0; band < bands; band++) {
          double[] gain = gains[band];
          fits.read(round * directions.size() + k, band * size, row, 0, size);
          for (int at = 0; at < size; at++) {
            fit[at] += gain[at] * row[at];
          }
        }
        for (int at = 0; at < size; at++) {
          left[at] -= fit[at] * fit[at];
        }
      }
      for (int at = 0; at < size; at++) {
        map[tile.from + at] = t(fit[at], left[at], total[at]);
      }
    }
  }
}

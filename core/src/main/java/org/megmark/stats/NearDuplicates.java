package org.megmark.stats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.megmark.base.Internal;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Parallel;
import org.megmark.numeric.Vectors;

/**
 * Finds rows that lie far closer to another than points of their cloud do by chance, as two
 * measurements of one person would. In a cloud of intrinsic dimension m, the distance to the
 * nearest neighbour over that to the k-th is below r with a probability of about (k - 1) r^m; m is
 * estimated from the farther neighbours (Levina and Bickel 2004).
 */
@Internal
public final class NearDuplicates {
  private static final int K = 6;
  private static final int FEWEST_FEATURES = 8;
  private static final int FEWEST_VALUES = 10;
  private static final double MOST_RATIO = 0.8;
  private static final double LONE_RATIO = 0.3;
  private static final double ROW_P = 0.05;
  private static final double LONE_P = 0.01;
  private static final double ALL_P = 1e-4;

  private NearDuplicates() {}

  /**
   * The nearest other row of each such row, by row. Rows are [row][feature], with NaN for a missing
   * value.
   */
  public static Map<Integer, Integer> among(double[][] rows) {
    int n = rows.length;
    double[][] points = n <= 2 * K ? new double[0][] : scaled(rows);
    if (points.length == 0) {
      return Map.of();
    }
    List<Neighbours> all = Parallel.map(n, row -> Neighbours.of(points, row));
    double spacing = Vectors.finiteMean(Vectors.of(all, own -> Math.log(own.farther / own.kth)));
    double dimension = IntStream.range(K, 2 * K).mapToDouble(j -> 1.0 / j).sum() / spacing;
    double[] ratios = Vectors.of(all, own -> own.nearest / Math.min(own.kth, all.get(own.row).kth));
    int[] close =
        Indices.where(
            n,
            row -> ratios[row] < MOST_RATIO && (K - 1) * Math.pow(ratios[row], dimension) < ROW_P);
    boolean many =
        close.length >= n / 5
            && BinomialDistribution.of(n / 2, ROW_P).survivalProbability(close.length / 2 - 1)
                < ALL_P;
    // A few people may form a cluster of their own, so a lone pair is trusted with half the
    // dimension.
    IntPredicate lone =
        row ->
            ratios[row] < LONE_RATIO && n * (K - 1) * Math.pow(ratios[row], dimension / 2) < LONE_P;
    Map<Integer, Integer> pairs = new TreeMap<>();
    Arrays.stream(close)
        .filter(row -> many || lone.test(row))
        .forEach(row -> pairs.put(row, all.get(row).row));
    return pairs;
  }

  private record Neighbours(int row, double nearest, double kth, double farther) {
    static Neighbours of(double[][] points, int own) {
      double[] squares =
          Vectors.of(
              points.length,
              other ->
                  other == own
                      ? Double.POSITIVE_INFINITY
                      : squaredDistance(points[own], points[other]));
      int nearest = Indices.best(squares.length, other -> -squares[other]);
      Arrays.sort(squares);
      return new Neighbours(
          nearest, Math.sqrt(squares[0]), Math.sqrt(squares[K - 1]), Math.sqrt(squares[2 * K - 1]));
    }
  }

  private static double squaredDistance(double[] a, double[] b) {
    double sum = 0;
    for (int j = 0; j < a.length; j++) {
      sum += (a[j] - b[j]) * (a[j] - b[j]);
    }
    return sum;
  }

  /**
   * The z-scores of the features that are continuous and nearly complete; no rows if there are too
   * few.
   */
  private static double[][] scaled(double[][] rows) {
    List<double[]> columns = new ArrayList<>();
    for (int j = 0; j < rows[0].length; j++) {
      int feature = j;
      double[] column = Vectors.of(rows.length, row -> rows[row][feature]);
      double[] known = Vectors.finite(column);
      double[] rising = Arrays.stream(known).sorted().toArray();
      long distinct =
          IntStream.range(0, rising.length)
              .filter(k -> k == 0 || rising[k] != rising[k - 1])
              .count();
      if (10 * known.length >= 9 * column.length
          && distinct >= Math.min(FEWEST_VALUES, rows.length / 2)) {
        double mean = Vectors.mean(known);
        double sd = Vectors.sd(known);
        columns.add(
            Arrays.stream(column).map(v -> Double.isFinite(v) ? (v - mean) / sd : 0).toArray());
      }
    }
    return IntStream.range(0, columns.size() < FEWEST_FEATURES ? 0 : rows.length)
        .mapToObj(row -> Vectors.of(columns, column -> column[row]))
        .toArray(double[][]::new);
  }
}

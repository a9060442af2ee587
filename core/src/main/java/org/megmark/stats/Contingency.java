package org.megmark.stats;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.apache.commons.statistics.inference.FisherExactTest;
import org.megmark.base.Internal;

/**
 * Pearson's chi-squared test of independence, with Yates' correction for a table of 2 x 2.
 *
 * @param leastExpected the smallest expected count; below 5, p is only rough
 * @param pExact Fisher's two-sided p for 2 x 2, else NaN
 */
@Internal
public record Contingency(
    double chiSquared, int degreesOfFreedom, double p, double leastExpected, double pExact) {
  /** Tests counts, less any empty row or column; empty unless two of each are left. */
  public static Optional<Contingency> test(int[][] table) {
    int[][] counts = occupiedColumns(occupiedColumns(table));
    if (counts.length < 2 || counts[0].length < 2) {
      return Optional.empty();
    }
    int df = (counts.length - 1) * (counts[0].length - 1);
    int[] rows = totals(counts);
    int[] columns = totals(occupiedColumns(counts));
    double all = Arrays.stream(rows).sum();
    double statistic = 0;
    double least = all;
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < columns.length; j++) {
        double expected = rows[i] / all * columns[j];
        double gap = Math.max(0, Math.abs(counts[i][j] - expected) - (df == 1 ? 0.5 : 0));
        statistic += gap * gap / expected;
        least = Math.min(least, expected);
      }
    }
    return Optional.of(
        new Contingency(
            statistic,
            df,
            ChiSquaredDistribution.of(df).survivalProbability(statistic),
            least,
            df == 1 ? FisherExactTest.withDefaults().test(counts).getPValue() : Double.NaN));
  }

  private static int[] totals(int[][] rows) {
    return Arrays.stream(rows).mapToInt(row -> Arrays.stream(row).sum()).toArray();
  }

  /** The columns that hold a count, as rows. */
  private static int[][] occupiedColumns(int[][] table) {
    return IntStream.range(0, table.length == 0 ? 0 : table[0].length)
        .mapToObj(j -> Arrays.stream(table).mapToInt(row -> row[j]).toArray())
        .filter(column -> Arrays.stream(column).sum() > 0)
        .toArray(int[][]::new);
  }
}

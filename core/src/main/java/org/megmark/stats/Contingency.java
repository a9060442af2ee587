package org.megmark.stats;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.apache.commons.statistics.inference.FisherExactTest;
import org.megmark.base.Internal;
import org.megmark.numeric.Seed;

/**
 * Pearson's chi-squared test of independence, with Yates' correction for a table of 2 x 2.
 *
 * @param leastExpected the smallest expected count; below 5, p is only rough
 * @param pExact Fisher's two-sided p for 2 x 2, else NaN
 * @param counts without empty rows and columns
 */
@Internal
public record Contingency(
    double chiSquared,
    int degreesOfFreedom,
    double p,
    double leastExpected,
    double pExact,
    int[][] counts) {
  private static final int DRAWS = 20_000;
  private static final int ENOUGH_RARER = 1000;

  /**
   * Beyond this least expected count, chi-squared is as close to the exact p as random tables are.
   */
  private static final int AMPLE = 20;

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
            df == 1 ? FisherExactTest.withDefaults().test(counts).getPValue() : Double.NaN,
            counts));
  }

  /**
   * Fisher's p for a table of any size (Freeman and Halton 1951). Beyond 2 x 2 it is the share of
   * up to 20,000 random tables with these margins that are no more probable, always drawn from one
   * seed.
   */
  public double pFisher() {
    if (degreesOfFreedom == 1
        || leastExpected >= AMPLE
        || (p < 1.0 / DRAWS && leastExpected >= 5)) {
      return degreesOfFreedom == 1 ? pExact : p;
    }
    int[] rows = members(totals(counts));
    int[] columns = members(totals(occupiedColumns(counts)));
    double[] logs =
        IntStream.rangeClosed(0, rows.length).mapToDouble(k -> Math.log(Math.max(1, k))).toArray();
    for (int k = 1; k < logs.length; k++) {
      logs[k] += logs[k - 1];
    }
    double observed =
        Arrays.stream(counts).flatMapToInt(Arrays::stream).mapToDouble(count -> logs[count]).sum();
    var draws = new Seed(0).draws();
    int rarer = 0;
    for (int draw = 0; draw < DRAWS; draw++) {
      int[] order = draws.permutation(rows.length);
      int[] cells = new int[counts.length * counts[0].length];
      double sum = 0;
      for (int i = 0; i < rows.length; i++) {
        int count = ++cells[rows[i] * counts[0].length + columns[order[i]]];
        sum += logs[count] - logs[count - 1];
      }
      if (sum >= observed - 1e-7 && ++rarer == ENOUGH_RARER) {
        return rarer / (draw + 1.0);
      }
    }
    return (rarer + 1.0) / (DRAWS + 1);
  }

  /** Each index as often as its total. */
  private static int[] members(int[] totals) {
    return IntStream.range(0, totals.length)
        .flatMap(k -> IntStream.generate(() -> k).limit(totals[k]))
        .toArray();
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

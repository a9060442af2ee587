package org.megmark.analysis.fingerprint;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.statistics.inference.MannWhitneyUTest;
import org.apache.commons.statistics.inference.PValueMethod;
import org.megmark.base.Internal;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;
import org.megmark.stats.PValues;
import org.megmark.stats.ShapiroWilk;
import org.megmark.stats.TwoSamples;
import org.megmark.stats.resampling.Resampling;

/**
 * A two-sample comparison of one identification score, by Welch's t, Mann-Whitney's U and
 * permutation.
 *
 * @param test "welch" or "mann-whitney"
 * @param statistic t of the first set minus the second, or the first set's U
 * @param pPermutation two-sided, of Welch's t under shuffled labels
 * @param cohensD with the pooled standard deviation
 * @param pRank of Mann-Whitney's test, whichever {@code test} is
 * @param rankBiserial the share of pairs in which the first set's value is higher, less the share
 *     in which it is lower
 */
@Internal
public record ScoreComparison(
    @JsonProperty("case") Summary first,
    @JsonProperty("control") Summary second,
    String test,
    double statistic,
    double p,
    double pPermutation,
    double cohensD,
    double pRank,
    double rankBiserial) {
  private static final int MOST_FOR_EXACT = 8;

  /** Scores of 0 and 1 tie often, and a t of zero has no size to round relative to. */
  private static final double SAME_T = 1e-9;

  /** One set's values; {@code pNormal} is that of the Shapiro-Wilk test. */
  public record Summary(
      int n,
      double mean,
      double sd,
      double median,
      double q1,
      double q3,
      double min,
      double max,
      double pNormal) {
    static Summary of(double[] x) {
      return new Summary(
          x.length,
          Vectors.mean(x),
          Vectors.sd(x),
          Vectors.median(x),
          Vectors.quantile(x, 0.25),
          Vectors.quantile(x, 0.75),
          Vectors.quantile(x, 0),
          Vectors.quantile(x, 1),
          ShapiroWilk.p(x));
    }
  }

  /** With {@code mayRank}, the test is Mann-Whitney's unless both sets pass as normal at 0.05. */
  static ScoreComparison of(double[] a, double[] b, boolean mayRank, int permutations, Seed seed) {
    Summary first = Summary.of(a);
    Summary second = Summary.of(b);
    double[] all = DoubleStream.concat(Arrays.stream(a), Arrays.stream(b)).toArray();
    if (Fingerprints.isConstant(all)) {
      return new ScoreComparison(first, second, "welch", 0, 1, 1, 0, 1, 0);
    }
    double shuffled = permutationP(Vectors.centered(all), a.length, permutations, seed);
    TwoSamples samples = new TwoSamples(a, b);
    var ranks =
        MannWhitneyUTest.withDefaults()
            .with(
                Math.min(a.length, b.length) > MOST_FOR_EXACT
                    ? PValueMethod.ASYMPTOTIC
                    : PValueMethod.AUTO)
            .test(a, b);
    boolean ranked = mayRank && !(first.pNormal() > 0.05 && second.pNormal() > 0.05);

    return new ScoreComparison(
        first,
        second,
        ranked ? "mann-whitney" : "welch",
        ranked ? ranks.getStatistic() : samples.welchT(),
        ranked ? ranks.getPValue() : samples.welchP(),
        shuffled,
        samples.cohensD(),
        ranks.getPValue(),
        2 * ranks.getStatistic() / a.length / b.length - 1);
  }

  private static double permutationP(double[] centered, int count, int permutations, Seed seed) {
    double total = Vectors.dot(centered, centered);
    double observed = absoluteT(centered, IntStream.range(0, count).toArray(), total);
    Supplier<int[]> subsets = Resampling.ofPeople(centered.length).subsets(count, seed);
    double[] rounds = Vectors.of(permutations, round -> absoluteT(centered, subsets.get(), total));
    return PValues.ofDraws(observed - SAME_T, rounds);
  }

  /** Of some values against the rest, given that all sum to 0. */
  private static double absoluteT(double[] centered, int[] some, double totalSquares) {
    int a = some.length;
    int b = centered.length - a;
    double sum = 0;
    double squares = 0;
    for (int i : some) {
      sum += centered[i];
      squares += centered[i] * centered[i];
    }
    double variance =
        (squares - sum * sum / a) / (a - 1) / a
            + (totalSquares - squares - sum * sum / b) / (b - 1) / b;
    return Math.abs(sum / a + sum / b) / Math.sqrt(Math.max(variance, 1e-12 * totalSquares));
  }
}

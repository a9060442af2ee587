package org.megmark.stats;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.apache.commons.statistics.inference.MannWhitneyUTest;
import org.apache.commons.statistics.ranking.NaturalRanking;
import org.megmark.base.Internal;
import org.megmark.numeric.Vectors;

/**
 * Whether independent samples differ in location, by ranks: Mann-Whitney for two, else
 * Kruskal-Wallis.
 */
@Internal
public final class RankTest {
  private RankTest() {}

  /** The two-sided p of samples that are not empty; 1 where all values are equal. */
  public static double p(List<double[]> samples) {
    double[] all = samples.stream().flatMapToDouble(Arrays::stream).toArray();
    double[] ranks = new NaturalRanking().apply(all);
    double spread = Vectors.variance(ranks);
    if (!(spread > 0)) {
      return 1;
    }
    if (samples.size() == 2) {
      return MannWhitneyUTest.withDefaults().test(samples.get(0), samples.get(1)).getPValue();
    }
    double between = 0;
    int from = 0;
    for (double[] sample : samples) {
      double mean = Vectors.mean(Arrays.copyOfRange(ranks, from, from + sample.length));
      between += sample.length * Math.pow(mean - (all.length + 1) / 2.0, 2);
      from += sample.length;
    }
    return ChiSquaredDistribution.of(samples.size() - 1).survivalProbability(between / spread);
  }
}

package org.megmark.stats;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.apache.commons.statistics.distribution.TDistribution;
import org.megmark.base.Internal;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Vectors;
import org.megmark.stats.resampling.PermutedMaps;

/** P-values from distributions and permutations, and their correction. */
@Internal
public final class PValues {
  /** A round that regroups nobody must count as a hit, whatever its rounding. */
  private static final double TIE = 1e-10;

  private PValues() {}

  /** The two-sided p of Student's t; NaN for NaN. */
  public static double ofT(double t, double degreesOfFreedom) {
    return Double.isNaN(t)
        ? Double.NaN
        : 2 * TDistribution.of(degreesOfFreedom).survivalProbability(Math.abs(t));
  }

  /** The upper tail of the chi-squared distribution. */
  public static double ofChiSquared(double statistic, int degreesOfFreedom) {
    return ChiSquaredDistribution.of(degreesOfFreedom).survivalProbability(statistic);
  }

  /** The multiple of a standard error that gives a 95% interval. */
  public static double criticalT(int degreesOfFreedom) {
    return TDistribution.of(degreesOfFreedom).inverseCumulativeProbability(0.975);
  }

  /** (1 + draws that reach the observed value) / (1 + draws), one-sided. */
  public static double ofDraws(double observed, double[] draws) {
    double bar = bar(observed);
    return (1.0 + Arrays.stream(draws).filter(draw -> draw >= bar).count()) / (1 + draws.length);
  }

  /** Each column's uncorrected permutation p, by magnitude and so two-sided. */
  public static double[] byColumn(double[] observed, int rounds, PermutedMaps maps) {
    double[] bars = Arrays.stream(observed).map(value -> bar(Math.abs(value))).toArray();
    int[] hits = new int[bars.length];
    PermutedMaps.inBatches(
        rounds,
        (from, to) -> {
          int[] own = new int[bars.length];
          maps.maps(
              from,
              to,
              map -> {
                for (int i = 0; i < own.length; i++) {
                  own[i] += Math.abs(map[i]) >= bars[i] ? 1 : 0;
                }
              });
          synchronized (hits) {
            Arrays.setAll(hits, i -> hits[i] + own[i]);
          }
        });
    return Arrays.stream(hits).mapToDouble(hit -> (1.0 + hit) / (1 + rounds)).toArray();
  }

  /** Of two tests of each hypothesis the larger p, which holds its level if either does. */
  public static double[] larger(double[] a, double[] b) {
    return Vectors.of(a.length, j -> Math.max(a[j], b[j]));
  }

  /** Adjusts for the false discovery rate (Benjamini and Hochberg 1995). NaN is left out. */
  public static double[] fdr(double[] p) {
    List<Integer> rising = rising(p);
    double[] adjusted = p.clone();
    double least = 1;
    for (int rank = rising.size(); rank >= 1; rank--) {
      int i = rising.get(rank - 1);
      least = Math.min(least, p[i] * rising.size() / rank);
      adjusted[i] = least;
    }
    return adjusted;
  }

  /** Holm's (1979) step-down p-values, which hold under any dependence. NaN is left out. */
  public static double[] holm(double[] p) {
    List<Integer> rising = rising(p);
    double[] adjusted = p.clone();
    double most = 0;
    for (int k = 0; k < rising.size(); k++) {
      most = Math.max(most, Math.min(1, (rising.size() - k) * p[rising.get(k)]));
      adjusted[rising.get(k)] = most;
    }
    return adjusted;
  }

  private static List<Integer> rising(double[] p) {
    return Arrays.stream(Indices.where(p.length, i -> !Double.isNaN(p[i])))
        .boxed()
        .sorted(Comparator.comparingDouble(i -> p[i]))
        .toList();
  }

  /** The least draw that counts as reaching a value. */
  public static double bar(double observed) {
    return observed - TIE * Math.abs(observed);
  }

  /** How many of these rising values reach a bar. */
  public static int reaching(double[] rising, double bar) {
    int low = 0;
    int high = rising.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (rising[middle] < bar) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return rising.length - low;
  }
}

package org.megmark.learn.nonlinear;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.megmark.base.Internal;
import org.megmark.learn.kernel.SplitFeatures;
import org.megmark.learn.validation.SplitScores;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Draws;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;
import org.megmark.stats.resampling.Observations;

/**
 * A random forest (Breiman 2001): full trees on bootstrap samples of people, each node split by
 * Gini impurity on the best of sqrt(p) random features. A tree classifies the unseen rows as it
 * grows and is not kept.
 */
@Internal
public final class Forest {
  /** The number of trees. */
  public static final int TREES = 100;

  private final double[][] features;
  private final int[][] ranks;
  private final boolean[] isCase;
  private final double[] votes;
  private final int[] voters;
  private final Draws draws;

  private Forest(SplitFeatures points, boolean[] isCase, Seed seed) {
    this.isCase = isCase;
    features =
        Dense.transpose(
            Stream.concat(Arrays.stream(points.train()), Arrays.stream(points.test()))
                .toArray(double[][]::new));
    ranks = new int[features.length][];
    Arrays.setAll(ranks, j -> ranks(Arrays.copyOf(features[j], isCase.length)));
    votes = new double[features[0].length];
    voters = new int[votes.length];
    draws = seed.draws();
  }

  /**
   * The trees' mean vote, 1 or -1. For a training person, only the trees grown without them vote.
   */
  public static SplitScores scores(
      SplitFeatures points, boolean[] isCase, Observations observations, Seed seed) {
    Forest forest = new Forest(points, isCase, seed);
    int n = isCase.length;
    for (int tree = 0; tree < TREES; tree++) {
      int[] bag =
          Arrays.stream(forest.draws.resample(observations.people()))
              .flatMap(person -> Arrays.stream(observations.rowsOf(person)))
              .toArray();
      BitSet inBag = new BitSet();
      Arrays.stream(bag).forEach(inBag::set);
      forest.grow(bag, Indices.where(forest.votes.length, i -> !inBag.get(i)));
    }
    double[] scores =
        Vectors.of(forest.votes.length, i -> forest.votes[i] / Math.max(1, forest.voters[i]));
    return new SplitScores(Arrays.copyOf(scores, n), Arrays.copyOfRange(scores, n, scores.length));
  }

  private record Cut(int feature, double threshold, double purity) {}

  private void grow(int[] bag, int[] unseen) {
    int cases = (int) Arrays.stream(bag).filter(i -> isCase[i]).count();
    Cut best = new Cut(-1, 0, 0);
    boolean mixed = cases > 0 && cases < bag.length && unseen.length > 0;
    for (int tried = 0; mixed && tried * tried < features.length; tried++) {
      Cut cut = bestCut(bag, cases, draws.below(features.length));
      best = cut.purity > best.purity ? cut : best;
    }
    if (best.feature < 0) {
      for (int person : unseen) {
        votes[person] += 2.0 * cases / bag.length - 1;
        voters[person]++;
      }
      return;
    }
    double[] values = features[best.feature];
    double threshold = best.threshold;
    IntPredicate below = person -> values[person] < threshold;
    for (IntPredicate side : List.of(below, below.negate())) {
      grow(Arrays.stream(bag).filter(side).toArray(), Arrays.stream(unseen).filter(side).toArray());
    }
  }

  /** The least Gini impurity is the most of sum(cases^2 / people) over the two sides. */
  private Cut bestCut(int[] bag, int cases, int feature) {
    long[] order = new long[bag.length];
    Arrays.setAll(order, k -> (long) ranks[feature][bag[k]] << 32 | bag[k]);
    Arrays.sort(order);
    Cut best = new Cut(-1, 0, 0);
    double left = 0;
    for (int k = 1; k < bag.length; k++) {
      left += isCase[(int) order[k - 1]] ? 1 : 0;
      double low = features[feature][(int) order[k - 1]];
      double high = features[feature][(int) order[k]];
      double purity = left * left / k + (cases - left) * (cases - left) / (bag.length - k);
      if ((low + high) / 2 > low && purity > best.purity) {
        best = new Cut(feature, (low + high) / 2, purity);
      }
    }
    return best;
  }

  private static int[] ranks(double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return Arrays.stream(values).mapToInt(value -> Arrays.binarySearch(sorted, value)).toArray();
  }
}

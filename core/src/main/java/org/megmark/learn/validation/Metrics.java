package org.megmark.learn.validation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.TDistribution;
import org.megmark.base.Internal;
import org.megmark.numeric.Vectors;

/**
 * Classification metrics: AUC, sensitivity and specificity, Brier score and log loss. A higher
 * score means a case. People whose score is NaN are left out, and a figure that needs an absent
 * class is NaN.
 */
@Internal
public final class Metrics {
  /** The normal quantile of a two-sided 95% interval. */
  public static final double Z95 = 1.959963984540054;

  private Metrics() {}

  /** The shares of cases and of controls that are called rightly. */
  public record Rates(double sensitivity, double specificity) {
    public double balancedAccuracy() {
      return (sensitivity + specificity) / 2;
    }
  }

  /** A mean over splits with its 95% interval, and the one-sided p of its being above zero. */
  public record CorrectedTest(double mean, double low, double high, double p) {
    /**
     * The interval of a figure that grows as the square of an effect, as an importance does. The
     * splits vary in what their test people show, but share the weight that the same effect earned
     * in training, so the error belongs to the figure's root. Zero is inside just as before.
     *
     * <p>An input that by luck got no weight has no spread over splits. The root of a rise in log
     * loss has an error of at least 1 / sqrt(people), which bounds the upper end.
     */
    public double[] ofSquare(int people) {
      double reach = high - mean;
      double gain = Math.max(0, mean);
      double least = Math.pow(Math.sqrt(gain) + Z95 / Math.sqrt(people), 2);
      return mean > reach
          ? new double[] {low * low / mean, Math.max(least, high * high / mean)}
          : new double[] {low, Math.max(least, high + 2 * gain)};
    }
  }

  /** The chance that a case outscores a control, a tie counting half. */
  public static double auc(double[] scores, boolean[] isCase) {
    double[] cases = sorted(scores, isCase, true);
    double[] controls = sorted(scores, isCase, false);
    double wins = 0;
    int below = 0;
    int upTo = 0;
    for (double score : cases) {
      while (below < controls.length && controls[below] < score) {
        below++;
      }
      while (upTo < controls.length && controls[upTo] <= score) {
        upTo++;
      }
      wins += (below + upTo) / 2.0;
    }
    return wins / cases.length / controls.length;
  }

  /** The normal 95% interval of an estimate. */
  public static double[] around(double estimate, double se) {
    return new double[] {estimate - Z95 * se, estimate + Z95 * se};
  }

  /** Wilson's 95% interval of a share of so many people. */
  public static double[] wilson(double share, double people) {
    double pull = Z95 * Z95 / people;
    double reach = Math.sqrt(pull * share * (1 - share) + pull * pull / 4);
    return new double[] {
      Math.max(0, (share + pull / 2 - reach) / (1 + pull)),
      Math.min(1, (share + pull / 2 + reach) / (1 + pull))
    };
  }

  /** The share of paired differences that are above zero, a tie counting half. */
  public static double shareAboveZero(double[] differences) {
    return Vectors.mean(
        Arrays.stream(differences).map(d -> Math.abs(d) < 1e-12 ? 0.5 : d > 0 ? 1 : 0).toArray());
  }

  /** Calls a case whoever scores above the threshold. */
  public static Rates rates(double[] scores, boolean[] isCase, double threshold) {
    int[] right = new int[2];
    int[] all = new int[2];
    for (int i = 0; i < scores.length; i++) {
      if (!Double.isNaN(scores[i])) {
        int group = isCase[i] ? 1 : 0;
        all[group]++;
        right[group] += (scores[i] > threshold) == isCase[i] ? 1 : 0;
      }
    }
    return new Rates((double) right[1] / all[1], (double) right[0] / all[0]);
  }

  /** The mean squared difference between probability and outcome. */
  public static double brier(double[] probabilities, boolean[] isCase) {
    return IntStream.range(0, isCase.length)
        .mapToDouble(i -> Math.pow(probabilities[i] - (isCase[i] ? 1 : 0), 2))
        .filter(error -> !Double.isNaN(error))
        .average()
        .orElse(Double.NaN);
  }

  /** Minus the logarithm of the probability that these log odds give to the outcome. */
  public static double logLoss(double logOdds, boolean isCase) {
    double against = isCase ? -logOdds : logOdds;
    return Math.max(against, 0) + Math.log1p(Math.exp(-Math.abs(against)));
  }

  /** The corners of the ROC curve: false-positive rates, then sensitivities. */
  public static double[][] roc(double[] scores, boolean[] isCase) {
    List<Rates> corners =
        DoubleStream.concat(
                Arrays.stream(scores).filter(Double::isFinite).map(s -> -s).distinct().sorted(),
                DoubleStream.of(Double.POSITIVE_INFINITY))
            .mapToObj(negated -> rates(scores, isCase, -negated))
            .toList();
    return new double[][] {
      corners.stream().mapToDouble(corner -> 1 - corner.specificity()).toArray(),
      corners.stream().mapToDouble(Rates::sensitivity).toArray()
    };
  }

  /**
   * The t-test of one value for each split, with the variance of Nadeau and Bengio (2003): var x (1
   * / splits + test people / training people). Values that are all zero give p = 1.
   */
  public static CorrectedTest correctedTest(double[] values, double testOverTrain) {
    double mean = Vectors.mean(values);
    double error = Math.sqrt(Vectors.variance(values) * (1.0 / values.length + testOverTrain));
    if (Double.isNaN(error)) {
      return new CorrectedTest(mean, Double.NaN, Double.NaN, Double.NaN);
    }
    TDistribution t = TDistribution.of(values.length - 1);
    double reach = error * t.inverseSurvivalProbability(0.025);
    double p = mean == 0 && error == 0 ? 1 : t.survivalProbability(mean / error);
    return new CorrectedTest(mean, mean - reach, mean + reach, p);
  }

  /** The known scores of the cases, or of the controls, in rising order. */
  public static double[] sorted(double[] scores, boolean[] isCase, boolean cases) {
    double[] values = new double[scores.length];
    int count = 0;
    for (int i = 0; i < scores.length; i++) {
      if (isCase[i] == cases && !Double.isNaN(scores[i])) {
        values[count++] = scores[i];
      }
    }
    Arrays.sort(values, 0, count);
    return Arrays.copyOf(values, count);
  }
}

package org.megmark.learn.appraisal;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.megmark.learn.validation.Predictions;
import org.megmark.numeric.Vectors;

/**
 * One point of a decision curve (Vickers and Elkin 2006): per person, the cases found less the
 * controls acted on, each of whom weighs threshold / (1 - threshold). Acting on nobody gives 0.
 *
 * @param model of acting on those whose probability reaches the threshold
 * @param treatAll of acting on everyone
 * @param baseline as {@code model}, by the baseline's probabilities; NaN without one
 */
public record NetBenefit(double threshold, double model, double treatAll, double baseline) {
  private static final int STEPS = 20;

  /** At thresholds from 5% to 95%. */
  static List<NetBenefit> curve(Predictions held, @Nullable Predictions baseline) {
    boolean[] isCase = held.classes().isCase();
    double[][] everyone = {Vectors.constant(isCase.length, 1)};
    return IntStream.range(1, STEPS)
        .mapToDouble(k -> (double) k / STEPS)
        .mapToObj(
            t ->
                new NetBenefit(
                    t,
                    of(held.scores(), isCase, t),
                    of(everyone, isCase, t),
                    baseline == null ? Double.NaN : of(baseline.scores(), isCase, t)))
        .toList();
  }

  private static double of(double[][] probabilities, boolean[] isCase, double threshold) {
    double sum = 0;
    for (double[] repeat : probabilities) {
      for (int i = 0; i < repeat.length; i++) {
        sum += repeat[i] < threshold ? 0 : isCase[i] ? 1 : -threshold / (1 - threshold);
      }
    }
    return sum / probabilities.length / isCase.length;
  }
}

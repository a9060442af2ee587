package org.megmark.learn.validation;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.megmark.base.Internal;
import org.megmark.numeric.Vectors;
import org.megmark.stats.Classes;

/**
 * Held-out scores with the true classes. Each figure is taken within a repeat and averaged over the
 * repeats; without any it is NaN.
 *
 * @param scores [repeat][row]
 */
@Internal
public record Predictions(double[][] scores, Classes classes) {
  /** Only these rows. */
  public Predictions pick(int[] rows) {
    return new Predictions(
        Arrays.stream(scores).map(repeat -> Vectors.pick(repeat, rows)).toArray(double[][]::new),
        classes.pick(rows));
  }

  public double auc() {
    return mean(repeat -> Metrics.auc(scores[repeat], classes.isCase()));
  }

  /** The {@link Metrics#roc} of each repeat. */
  public Stream<double[][]> rocCurves() {
    return Arrays.stream(scores).map(repeat -> Metrics.roc(repeat, classes.isCase()));
  }

  /** The Brier score, where the scores are probabilities. */
  public double brier() {
    return mean(repeat -> Metrics.brier(scores[repeat], classes.isCase()));
  }

  /** Calls a case whoever scores above their own threshold, [repeat][row]. */
  public Metrics.Rates rates(double[][] thresholds) {
    Metrics.Rates[] rates = new Metrics.Rates[scores.length];
    for (int repeat = 0; repeat < rates.length; repeat++) {
      double[] margins = scores[repeat].clone();
      Vectors.addTo(margins, -1, thresholds[repeat]);
      rates[repeat] = Metrics.rates(margins, classes.isCase(), 0);
    }
    return new Metrics.Rates(mean(r -> rates[r].sensitivity()), mean(r -> rates[r].specificity()));
  }

  private double mean(IntToDoubleFunction ofRepeat) {
    return Vectors.mean(Vectors.of(scores.length, ofRepeat));
  }
}

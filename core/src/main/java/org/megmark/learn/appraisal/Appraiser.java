package org.megmark.learn.appraisal;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.megmark.base.Internal;
import org.megmark.learn.linear.Logistic;
import org.megmark.learn.validation.HeldOutAuc;
import org.megmark.learn.validation.Metrics;
import org.megmark.learn.validation.Predictions;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Vectors;
import org.megmark.stats.Classes;
import org.megmark.stats.PValues;
import org.megmark.stats.resampling.Observations;

/**
 * Works out what TRIPOD+AI (Collins et al. 2024) asks to be reported of a two-class model's
 * probabilities. Intervals count each person once.
 *
 * @param thresholds [repeat][row], above which someone is called a case
 * @param folds of the cross-validation; 0 for a frozen model in new people
 */
@Internal
public record Appraiser(
    Predictions held, double[][] thresholds, Observations observations, int folds) {
  /**
   * In cross-validation each person also helps to train everyone else's model, which can double a
   * difference's variance.
   */
  private static final double SHARED_TRAINING = 2;

  /** Of a frozen model's probabilities. */
  public static Appraiser frozen(
      double[] probabilities, double threshold, Classes classes, Observations observations) {
    return new Appraiser(
        new Predictions(new double[][] {probabilities}, classes),
        new double[][] {Vectors.constant(probabilities.length, threshold)},
        observations,
        0);
  }

  /** Only these rows. */
  public Appraiser pick(int[] rows) {
    return new Appraiser(
        held.pick(rows),
        Dense.mapRows(thresholds, own -> Vectors.pick(own, rows)),
        observations.pick(rows),
        folds);
  }

  public Accuracy accuracy() {
    int[] cases = held.classes().members(true);
    int[] controls = held.classes().members(false);
    Metrics.Rates rates = held.rates(thresholds);
    double[] errors = errors(held);
    double brier = Vectors.mean(errors);
    return new Accuracy(
        observations.people(),
        observations.people(cases),
        held.auc(),
        aucInterval(),
        rates.sensitivity(),
        Metrics.wilson(rates.sensitivity(), observations.effectivePeople(cases)),
        rates.specificity(),
        Metrics.wilson(rates.specificity(), observations.effectivePeople(controls)),
        brier,
        // Squared errors are skewed, so a symmetric interval misses high. This is Wilson's, for the
        // people whom the variance is worth.
        Metrics.wilson(brier, brier * (1 - brier) / Math.max(1e-12, variance(errors, everyone()))));
  }

  public Calibration calibration() {
    return Calibration.of(held, observations);
  }

  /** The decision curve, with that of a baseline if there is one. */
  public List<NetBenefit> netBenefit(@Nullable Predictions baseline) {
    return NetBenefit.curve(held, baseline);
  }

  /** Against a baseline's probabilities of the same rows in the same splits. */
  public BaselineGain gain(List<String> inputs, Predictions baseline) {
    double inflation = folds == 0 ? 1 : SHARED_TRAINING;
    double auc = held.auc() - baseline.auc();
    double[] placed = Vectors.minus(placements(held), placements(baseline));
    double se =
        Math.sqrt(
            inflation
                * variance(placed, held.classes().members(true), held.classes().members(false)));
    double[] errors = Vectors.minus(errors(held), errors(baseline));
    double brier = Vectors.mean(errors);
    return new BaselineGain(
        inputs,
        baseline.auc(),
        baseline.brier(),
        auc,
        Metrics.around(auc, se),
        auc == 0 ? 1 : se > 0 ? Logistic.normalP(auc / se) : Double.NaN,
        brier,
        Metrics.around(brier, Math.sqrt(inflation * variance(errors, everyone()))));
  }

  private double[] aucInterval() {
    return folds == 0
        ? HeldOutAuc.ofFrozen(held, observations)
        : HeldOutAuc.of(held, observations, folds).interval();
  }

  private int[] everyone() {
    return IntStream.range(0, observations.rows()).toArray();
  }

  /**
   * The variance of the sum of the values' means in some groups of rows, with each person's rows
   * taken together.
   */
  private double variance(double[] values, int[]... groups) {
    double[] influence = new double[observations.people()];
    for (int[] rows : groups) {
      double mean = Vectors.mean(Vectors.pick(values, rows));
      double people = observations.people(rows);
      for (int row : rows) {
        influence[observations.personOf(row)] +=
            (values[row] - mean) / rows.length * Math.sqrt(people / (people - 1));
      }
    }
    return Vectors.dot(influence, influence);
  }

  /** Each row's squared error, averaged over the repeats. */
  private static double[] errors(Predictions own) {
    double[] outcome = own.classes().indicator();
    return overRepeats(
        own, repeat -> Vectors.of(outcome.length, i -> Math.pow(repeat[i] - outcome[i], 2)));
  }

  /** Each row's share of the other group against which it is ranked rightly. */
  private static double[] placements(Predictions own) {
    boolean[] isCase = own.classes().isCase();
    return overRepeats(
        own,
        repeat -> {
          double[] cases = Metrics.sorted(repeat, isCase, true);
          double[] controls = Metrics.sorted(repeat, isCase, false);
          return Vectors.of(
              repeat.length,
              i -> isCase[i] ? 1 - above(controls, repeat[i]) : above(cases, repeat[i]));
        });
  }

  /** The share of rising values that exceed a score, a tie counting half. */
  private static double above(double[] rising, double score) {
    return (PValues.reaching(rising, score) + PValues.reaching(rising, Math.nextUp(score)))
        / 2.0
        / rising.length;
  }

  private static double[] overRepeats(Predictions own, UnaryOperator<double[]> byRow) {
    double[] mean = new double[own.classes().size()];
    Arrays.stream(own.scores())
        .forEach(repeat -> Vectors.addTo(mean, 1.0 / own.scores().length, byRow.apply(repeat)));
    return mean;
  }
}

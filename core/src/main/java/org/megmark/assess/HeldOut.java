package org.megmark.assess;

import java.util.Arrays;
import java.util.List;
import org.megmark.learn.linear.Logistic;
import org.megmark.learn.stack.Dataset;
import org.megmark.learn.stack.InputModel;
import org.megmark.learn.stack.InputSpec;
import org.megmark.learn.stack.Sample;
import org.megmark.learn.stack.Stack;
import org.megmark.learn.stack.StackSettings;
import org.megmark.learn.validation.Folds;
import org.megmark.learn.validation.Metrics;
import org.megmark.learn.validation.Split;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Parallel;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;

/**
 * Cross-validation of a stack. It gives the performance, and how far from the training people a
 * person lies whom the stack has not seen.
 */
final class HeldOut {
  /** The share of new people from the same population whom all cut-offs together should refuse. */
  private static final double REFUSED = 0.01;

  /** A uniform cohort must not make small differences look foreign. */
  private static final double LEAST_FACTOR = 1.5;

  /** A faulty recording in the cohort, this far beyond the median, must not widen the cut-off. */
  private static final double FAULTY_FACTOR = 5;

  private final Dataset data;
  private final int folds;
  private final double[][] logOdds;
  private final double[][] margins;
  private final double[][][] distances;

  HeldOut(Dataset data, StackSettings settings, int folds, int repeats, Seed seed) {
    this.data = data;
    this.folds = folds;
    logOdds = new double[repeats][data.size()];
    margins = new double[repeats][data.size()];
    distances = new double[data.inputs().size()][data.size()][repeats];
    List<Split> splits = Folds.stratified(data.isCase(), folds, repeats, seed);
    Parallel.forEach(
        splits.size(),
        s -> score(splits.get(s), Stack.fit(data.pick(splits.get(s).train()), settings)));
  }

  /**
   * The root mean square of m z-scores, as sqrt((1 + sum z^2) / m), which keeps a single feature's
   * median distance near 1. NaN without features.
   */
  static double distance(InputModel model, double[] values) {
    double[] z = Arrays.stream(model.standardized(values, 0)).filter(v -> v != 0).toArray();
    return z.length == 0 ? Double.NaN : Math.sqrt((1 + Vectors.dot(z, z)) / z.length);
  }

  Performance performance() {
    boolean[] isCase = data.isCase();
    double auc = Metrics.overRepeats(logOdds, scores -> Metrics.auc(scores, isCase));
    // The delete-d jackknife: fits on (k - 1) / k of a cohort vary k - 1 times less than on new
    // ones.
    double variance =
        (folds - 1)
            * Vectors.median(
                Arrays.stream(Dense.transpose(logOdds)).mapToDouble(Vectors::variance).toArray());
    return new Performance(
        auc,
        Metrics.heldOutAucInterval(auc, isCase),
        Metrics.overRepeats(margins, scores -> Metrics.rates(scores, isCase, 0).sensitivity()),
        Metrics.overRepeats(margins, scores -> Metrics.rates(scores, isCase, 0).specificity()),
        Metrics.overRepeats(
            logOdds,
            scores -> Metrics.brier(Arrays.stream(scores).map(Logistic::expit).toArray(), isCase)),
        folds,
        logOdds.length,
        Math.sqrt(variance));
  }

  /** For each input, the distance that few new people exceed; NaN for a column. */
  double[] cutOffs() {
    long measured = data.inputs().stream().filter(InputSpec::isMeasured).count();
    return Arrays.stream(distances)
        .mapToDouble(
            people ->
                cutOff(
                    Arrays.stream(people)
                        .mapToDouble(own -> NormedMeasure.mean(Arrays.stream(own)))
                        .toArray(),
                    REFUSED / Math.max(1, measured)))
        .toArray();
  }

  /**
   * Fits d^2 = a + b z^2 by its mean and variance, and takes z at its two-sided prediction limit.
   * That is the long tail of features that rise and fall together, as power does with the skull.
   */
  static double cutOff(double[] distances, double share) {
    double[] known = Arrays.stream(distances).filter(Double::isFinite).toArray();
    if (known.length < 2) {
      return Double.NaN;
    }
    double median = Vectors.median(known);
    double[] squares =
        Arrays.stream(known).filter(d -> d <= FAULTY_FACTOR * median).map(d -> d * d).toArray();
    double z =
        new Norm.Expectation(0, 1, Math.sqrt(1 + 1.0 / squares.length), squares.length - 1)
            .reach(share / 2);
    double limit =
        Math.sqrt(Vectors.mean(squares) + Vectors.sd(squares) / Math.sqrt(2) * (z * z - 1));
    return limit > LEAST_FACTOR * median ? limit : LEAST_FACTOR * median;
  }

  private void score(Split split, Stack stack) {
    for (int person : split.test()) {
      Sample sample = data.samples().get(person);
      double odds = stack.predict(sample).logOdds();
      logOdds[split.repeat()][person] = odds;
      margins[split.repeat()][person] = odds - Assessor.logit(stack.combiner().prevalence());
      for (int k = 0; k < distances.length; k++) {
        distances[k][person][split.repeat()] =
            distance(stack.inputs().get(k), sample.values().get(k));
      }
    }
  }
}

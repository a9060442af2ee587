package org.megmark.assess;

import java.util.Arrays;
import java.util.List;
import org.megmark.learn.Dataset;
import org.megmark.learn.Folds;
import org.megmark.learn.InputModel;
import org.megmark.learn.InputSpec;
import org.megmark.learn.Logistic;
import org.megmark.learn.Metrics;
import org.megmark.learn.Sample;
import org.megmark.learn.Split;
import org.megmark.learn.Stack;
import org.megmark.learn.StackSettings;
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
   * The root mean square of m z-scores, as sqrt((1 + sum z^2) / m), which keeps the logarithm of a
   * single feature's distance from a long lower tail. NaN without features.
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

  /** For each input, the upper prediction limit of a log-normal distance; NaN for a column. */
  double[] cutOffs() {
    long measured = data.inputs().stream().filter(InputSpec::isMeasured).count();
    return Arrays.stream(distances)
        .mapToDouble(
            people -> {
              Norm.Expectation fit =
                  Norm.fit(
                          Arrays.stream(people)
                              .mapToDouble(own -> Measure.mean(Arrays.stream(own).map(Math::log)))
                              .toArray())
                      .expect();
              return Math.exp(
                  fit.mean()
                      + Math.max(
                          Math.log(LEAST_FACTOR), fit.reach(REFUSED / Math.max(1, measured))));
            })
        .toArray();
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

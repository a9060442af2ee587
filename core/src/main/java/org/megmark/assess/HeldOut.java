package org.megmark.assess;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.megmark.base.Caution;
import org.megmark.base.Text;
import org.megmark.learn.appraisal.Appraiser;
import org.megmark.learn.linear.Logistic;
import org.megmark.learn.stack.Dataset;
import org.megmark.learn.stack.InputModel;
import org.megmark.learn.stack.InputSpec;
import org.megmark.learn.stack.Stack;
import org.megmark.learn.stack.StackSettings;
import org.megmark.learn.validation.CrossValidation;
import org.megmark.learn.validation.HeldOutAuc;
import org.megmark.learn.validation.Metrics;
import org.megmark.learn.validation.Predictions;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;
import org.megmark.stats.resampling.Split;

/**
 * Cross-validation of a model that is to be shipped. It gives the performance, and the cut-offs on
 * the distance from the training people beyond which a new person is out of distribution.
 */
final class HeldOut {
  /** The share of new people from the same population whom all cut-offs together should refuse. */
  private static final double REFUSED = 0.01;

  /** A uniform cohort must not make small differences look foreign. */
  private static final double LEAST_FACTOR = 1.5;

  /** A faulty recording in the cohort, this far beyond the median, must not widen the cut-off. */
  private static final double FAULTY_FACTOR = 5;

  /** A fit with this many times less penalty than most folds took is not the one they validate. */
  private static final double STRAY_FACTOR = 10;

  private final Dataset data;
  private final StackSettings settings;
  private final int folds;
  private final CrossValidation<SplitResult> validation;

  /**
   * The test rows' log odds and distances, [input][row], and of the training rows their share of
   * cases and each input's penalty.
   */
  private record SplitResult(
      double[] logOdds, double[][] distances, double prevalence, double[] penalties) {}

  HeldOut(Dataset data, StackSettings settings, int folds, int repeats, Seed seed) {
    this.data = data;
    this.settings = settings;
    this.folds = folds;
    List<Split> splits = data.resampling().folds(folds, repeats, seed);
    validation =
        CrossValidation.run(
            splits,
            k ->
                score(
                    Stack.fit(data.pick(splits.get(k).train()), settings),
                    data.pick(splits.get(k).test())));
  }

  /**
   * The root mean square of m z-scores, as sqrt((1 + sum z^2) / m), which keeps a single feature's
   * median distance near 1. NaN without features.
   */
  static double distance(InputModel model, double[] values) {
    double[] z = Arrays.stream(model.standardized(values, 0)).filter(v -> v != 0).toArray();
    return z.length == 0 ? Double.NaN : Math.sqrt((1 + Vectors.dot(z, z)) / z.length);
  }

  /**
   * The fit on everyone, which the folds' figures are to stand for. An input that takes far less
   * penalty there than in the folds is fitted again with theirs.
   */
  Stack shipped(List<Caution> cautions) {
    Stack stack = Stack.fit(data, settings);
    double[] own = stack.penalties();
    double[] least = new double[own.length];
    for (int k = 0; k < own.length; k++) {
      int input = k;
      double[] inFolds = Vectors.finite(validation.bySplit(split -> split.penalties[input]));
      if (inFolds.length > 0 && STRAY_FACTOR * own[k] < Vectors.median(inFolds)) {
        least[k] = Vectors.median(inFolds);
        cautions.add(
            Caution.note(
                "refitted",
                Text.format(
                    "On everyone, %s took a ridge penalty of %s, far below the folds' usual %s. The model has the folds', since those are the fits that were validated.",
                    data.inputs().get(k).name(), Text.number(own[k]), Text.number(least[k]))));
      }
    }
    return Vectors.sum(least) > 0 ? Stack.fit(data, settings, least) : stack;
  }

  List<Split> splits() {
    return validation.splits();
  }

  /** The fold that tests each row, [repeat][row]. */
  double[][] foldOfRows() {
    return validation.perRow(Vectors.of(splits(), Split::fold));
  }

  /**
   * The held-out probabilities, against the share of cases that each person's model was trained on.
   */
  Appraiser appraiser() {
    double[][] probabilities =
        validation.pooled(split -> Arrays.stream(split.logOdds).map(Logistic::expit).toArray());
    return new Appraiser(
        new Predictions(probabilities, data.classes()),
        validation.perRow(validation.bySplit(SplitResult::prevalence)),
        data.observations(),
        folds);
  }

  Performance performance() {
    double[][] logOdds = validation.pooled(SplitResult::logOdds);
    Predictions odds = new Predictions(logOdds, data.classes());
    Metrics.Rates rates =
        odds.rates(
            validation.perRow(validation.bySplit(split -> Assessor.logit(split.prevalence))));

    HeldOutAuc auc = HeldOutAuc.of(odds, data.observations(), folds);
    return new Performance(
        auc.auc(),
        auc.interval(),
        rates.sensitivity(),
        rates.specificity(),
        appraiser().held().brier(),
        folds,
        logOdds.length,
        refitSe(logOdds));
  }

  /**
   * The delete-d jackknife. A person's held-out log odds come from fits that lack d - 1 others, and
   * vary (n - d) / (d - 1) times less than over new cohorts.
   */
  private double refitSe(double[][] logOdds) {
    double people = data.observations().people();
    double deleted = people / folds;
    double variance =
        Vectors.mean(Vectors.of(List.of(Dense.transpose(logOdds)), Vectors::variance));
    return Math.sqrt(variance * (people - deleted) / (deleted - 1));
  }

  /** For each input, the distance that few new people exceed; NaN for a column. */
  double[] cutOffs() {
    long measured = data.inputs().stream().filter(InputSpec::isMeasured).count();
    return IntStream.range(0, data.inputs().size())
        .mapToObj(k -> Dense.transpose(validation.pooled(split -> split.distances[k])))
        .mapToDouble(
            people ->
                cutOff(
                    Arrays.stream(people).mapToDouble(Vectors::finiteMean).toArray(),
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

  private static SplitResult score(Stack stack, Dataset test) {
    double[][] distances =
        Dense.rows(
            test.inputs().size(),
            k ->
                Arrays.stream(test.rows(k))
                    .mapToDouble(values -> distance(stack.inputs().get(k), values))
                    .toArray());
    return new SplitResult(
        test.samples().stream().mapToDouble(sample -> stack.predict(sample).logOdds()).toArray(),
        distances,
        stack.combiner().prevalence(),
        stack.penalties());
  }
}

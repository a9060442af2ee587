package org.megmark.learn.validation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import org.megmark.base.Internal;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Parallel;
import org.megmark.numeric.Vectors;
import org.megmark.stats.Classes;
import org.megmark.stats.resampling.Observations;
import org.megmark.stats.resampling.Split;

/**
 * A cross-validation that has been run: the splits, in order of repeat, and what each gave.
 *
 * @param <T> the result of training on one side of a split and testing on the other
 */
@Internal
public record CrossValidation<T>(List<Split> splits, List<T> results) {
  /** Runs the splits side by side; the work is given each one's index. */
  public static <T> CrossValidation<T> run(List<Split> splits, IntFunction<T> work) {
    return new CrossValidation<>(splits, Parallel.map(splits.size(), work));
  }

  /** The same with no more splits at once than a quarter of the heap holds. */
  public static <T> CrossValidation<T> run(
      List<Split> splits, long bytesEach, IntFunction<T> work) {
    long fitting = Math.max(1, Runtime.getRuntime().maxMemory() / 4 / bytesEach);
    int batch = fitting >= Parallel.threads() ? splits.size() : (int) fitting;
    List<T> results = new ArrayList<>();
    while (results.size() < splits.size()) {
      int from = results.size();
      results.addAll(
          Parallel.map(Math.min(batch, splits.size() - from), k -> work.apply(from + k)));
    }
    return new CrossValidation<>(splits, results);
  }

  /** The test rows' values put back in place, [repeat][row], where a repeat tests each row once. */
  public double[][] pooled(Function<T, double[]> values) {
    return scatter((split, i) -> values.apply(results.get(split))[i]);
  }

  /** A figure of each split, given to all its test rows: [repeat][row]. */
  public double[][] perRow(double[] bySplit) {
    return scatter((split, i) -> bySplit[split]);
  }

  /** A figure of each split's result. */
  public double[] bySplit(ToDoubleFunction<T> figure) {
    return results.stream().mapToDouble(figure).toArray();
  }

  /** A metric of each split's scores against the classes of its test rows. */
  public double[] bySplit(
      Function<T, double[]> scores,
      Classes classes,
      ToDoubleBiFunction<double[], boolean[]> metric) {
    return Vectors.of(
        splits.size(),
        k ->
            metric.applyAsDouble(
                scores.apply(results.get(k)), classes.pick(splits.get(k).test()).isCase()));
  }

  /** The number of splits in a repeat. */
  public int folds() {
    return splits.size() / (splits.get(splits.size() - 1).repeat() + 1);
  }

  /**
   * Tests a figure of each split against zero, allowing for the splits' shared training people.
   * Where a repeat tests everyone once, one person is tested for every folds - 1 who train.
   */
  public Metrics.CorrectedTest correctedTest(double[] bySplit) {
    return Metrics.correctedTest(bySplit, 1.0 / (folds() - 1));
  }

  /**
   * The same for a figure that weighs both classes equally, where a larger class's surplus may be
   * tested in every fold. Of a class of n people with t tested, the mean varies as 1 / n over
   * cohorts and as 1 / t - 1 / n over splits. The ratio of those sums is 1 / (folds - 1) for equal
   * classes, and a little more for unequal ones.
   */
  public Metrics.CorrectedTest balancedTest(
      double[] bySplit, Classes classes, Observations observations) {
    boolean[] isCase = classes.isCase();
    double overCohorts = 0;
    double overSplits = 0;
    for (boolean cases : new boolean[] {true, false}) {
      double people = observations.people(classes.members(cases));
      double tested =
          Vectors.mean(
              Vectors.of(
                  splits.subList(0, folds()),
                  split ->
                      observations.people(
                          Indices.select(split.test(), k -> isCase[split.test()[k]] == cases))));
      overCohorts += 1 / people;
      overSplits += 1 / tested - 1 / people;
    }
    return Metrics.correctedTest(bySplit, overCohorts / overSplits);
  }

  /**
   * The 95% interval of the splits' mean balanced accuracy, for the accuracy that such models have
   * in new people. It is Wilson's, for as many people as give the width of the {@link
   * #balancedTest} (Korn and Graubard 1998), and no more than there are.
   */
  public double[] accuracyInterval(double[] bySplit, Classes classes, Observations observations) {
    Metrics.CorrectedTest test = balancedTest(bySplit, classes, observations);
    double mean = test.mean();
    double people =
        4
            / (1 / observations.effectivePeople(classes.members(true))
                + 1 / observations.effectivePeople(classes.members(false)));
    double worth = mean * (1 - mean) * Math.pow(Metrics.Z95 / (test.high() - mean), 2);
    double[] ends = Metrics.wilson(mean, worth > 0 && worth < people ? worth : people);
    return new double[] {ends[0], Math.max(0.5, ends[1])};
  }

  private double[][] scatter(ToDoubleBiFunction<Integer, Integer> value) {
    Split last = splits.get(splits.size() - 1);
    double[][] pooled = new double[last.repeat() + 1][last.train().length + last.test().length];
    for (int k = 0; k < splits.size(); k++) {
      Split split = splits.get(k);
      for (int i = 0; i < split.test().length; i++) {
        pooled[split.repeat()][split.test()[i]] = value.applyAsDouble(k, i);
      }
    }
    return pooled;
  }
}

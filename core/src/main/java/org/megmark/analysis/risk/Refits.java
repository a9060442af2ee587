package org.megmark.analysis.risk;

import java.util.Arrays;
import java.util.List;
import org.megmark.learn.linear.Logistic;
import org.megmark.learn.validation.Folds;
import org.megmark.learn.validation.Metrics;
import org.megmark.learn.validation.Split;
import org.megmark.numeric.Parallel;
import org.megmark.numeric.Seed;

/** Refits all the models of a risk analysis on shared bootstrap draws and shared folds. */
final class Refits {
  private Refits() {}

  /**
   * [model][draw]: the AUC on the resample that the model was fitted to. Draws of one class drop.
   */
  static double[][] bootstrap(List<double[][]> designs, boolean[] isCase, int draws, Seed seed) {
    List<double[]> aucs =
        Parallel.map(
            draws,
            draw -> {
              int[] people = seed.child(draw).draws().resample(isCase.length);
              boolean[] drawn = Folds.pick(isCase, people);
              return designs.stream()
                  .mapToDouble(design -> refitAuc(Folds.pick(design, people), drawn))
                  .toArray();
            });
    double[][] byModel = new double[designs.size()][];
    Arrays.setAll(
        byModel,
        m -> aucs.stream().mapToDouble(draw -> draw[m]).filter(Double::isFinite).toArray());
    return byModel;
  }

  /**
   * [model][repeat][person]: held-out probabilities, with clusters found in the training people.
   */
  static double[][][] crossValidate(RiskOptions options, TermValues terms, int folds, Seed seed) {
    boolean[] isCase = terms.people().requireGroups().isCase();
    List<Split> splits = Folds.stratified(isCase, folds, options.repeats(), seed.child("folds"));
    double[][][] heldOut = new double[options.models().size()][options.repeats()][isCase.length];
    Parallel.forEach(
        splits.size(),
        k -> {
          Split split = splits.get(k);
          TermValues.Values values =
              terms.learnedFrom(
                  split.train(),
                  Math.min(options.permutations(), options.foldPermutations()),
                  seed.child(k));
          for (int m = 0; m < heldOut.length; m++) {
            double[][] design = Variable.design(values.of(options.models().get(m)));
            Logistic fit =
                Logistic.fit(Folds.pick(design, split.train()), Folds.pick(isCase, split.train()));
            for (int person : split.test()) {
              heldOut[m][split.repeat()][person] = fit.probability(design[person]);
            }
          }
        });
    return heldOut;
  }

  private static double refitAuc(double[][] design, boolean[] isCase) {
    return Metrics.auc(
        Arrays.stream(design).mapToDouble(Logistic.fit(design, isCase)::logOdds).toArray(), isCase);
  }
}

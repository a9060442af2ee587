package org.megmark.analysis.risk;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.megmark.analysis.People;
import org.megmark.learn.linear.Logistic;
import org.megmark.learn.prepare.FeatureRows;
import org.megmark.learn.validation.CrossValidation;
import org.megmark.learn.validation.Metrics;
import org.megmark.numeric.Parallel;
import org.megmark.numeric.Seed;
import org.megmark.stats.Classes;
import org.megmark.stats.resampling.Resampling;
import org.megmark.stats.resampling.Split;

/** Refits all the models of a risk analysis on shared bootstrap draws and shared folds. */
final class Refits {
  private Refits() {}

  /**
   * [model][draw]: the AUC on the resample that the model was fitted to. Draws of one class drop.
   */
  static double[][] bootstrap(List<double[][]> designs, People people, int draws, Seed seed) {
    Resampling plan = people.resampling();
    List<double[]> aucs =
        Parallel.map(
            draws,
            draw -> {
              int[] rows = plan.bootstrap(seed, draw);
              boolean[] drawn = people.classes().pick(rows).isCase();
              return designs.stream()
                  .mapToDouble(design -> refitAuc(FeatureRows.pick(design, rows), drawn))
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
    Classes classes = terms.people().classes();
    List<Split> splits =
        terms
            .people()
            .resampling()
            .within(classes.strata())
            .folds(folds, options.repeats(), seed.child("folds"));
    int permutations = Math.min(options.permutations(), options.foldPermutations());
    CrossValidation<List<double[]>> validation =
        CrossValidation.run(
            splits,
            k -> {
              TermValues.Values values =
                  terms.learnedFrom(splits.get(k).train(), permutations, seed.child(k));
              return options.models().stream()
                  .map(model -> predict(Variable.design(values.of(model)), classes, splits.get(k)))
                  .toList();
            });
    return IntStream.range(0, options.models().size())
        .mapToObj(m -> validation.pooled(models -> models.get(m)))
        .toArray(double[][][]::new);
  }

  private static double[] predict(double[][] design, Classes classes, Split split) {
    Logistic fit =
        Logistic.fit(FeatureRows.pick(design, split.train()), classes.pick(split.train()).isCase());
    return Arrays.stream(split.test()).mapToDouble(row -> fit.probability(design[row])).toArray();
  }

  private static double refitAuc(double[][] design, boolean[] isCase) {
    return Metrics.auc(
        Arrays.stream(design).mapToDouble(Logistic.fit(design, isCase)::logOdds).toArray(), isCase);
  }
}

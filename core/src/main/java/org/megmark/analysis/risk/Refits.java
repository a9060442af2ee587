package org.megmark.analysis.risk;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.megmark.analysis.People;
import org.megmark.learn.linear.Logistic;
import org.megmark.learn.prepare.FeatureRows;
import org.megmark.learn.validation.CrossValidation;
import org.megmark.learn.validation.Metrics;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Parallel;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;
import org.megmark.stats.Classes;
import org.megmark.stats.linear.DesignMatrix;
import org.megmark.stats.resampling.Resampling;
import org.megmark.stats.resampling.Split;

/** Refits all the models of a risk analysis on shared bootstrap draws and shared folds. */
final class Refits {
  private Refits() {}

  /**
   * [model][draw]: the AUC on the resample that the model was fitted to. Draws of one class drop.
   */
  static double[][] bootstrap(List<DesignMatrix> designs, People people, int draws, Seed seed) {
    Resampling plan = people.resampling();
    List<double[][]> matrices = designs.stream().map(DesignMatrix::toRows).toList();
    List<double[]> aucs =
        Parallel.map(
            draws, draw -> refitAucs(matrices, people.classes(), plan.bootstrap(seed, draw)));
    return Dense.rows(
        designs.size(),
        m -> aucs.stream().mapToDouble(draw -> draw[m]).filter(Double::isFinite).toArray());
  }

  /**
   * [model][repeat][person]: held-out probabilities, with clusters found in the training people.
   */
  static double[][][] crossValidate(RiskOptions options, TermValues terms, int folds, Seed seed) {
    Classes classes = terms.people().classes();
    Resampling plan = terms.people().resampling().within(classes.strata());
    List<Split> splits = plan.folds(folds, options.repeats(), seed.child("folds"));
    int permutations = Math.min(options.permutations(), options.foldPermutations());
    IntFunction<List<double[]>> predictAll =
        k -> {
          Split split = splits.get(k);
          TermValues.Values values = terms.learnedFrom(split.train(), permutations, seed.child(k));
          return options.models().stream()
              .map(model -> predict(values.design(model), classes, split))
              .toList();
        };
    CrossValidation<List<double[]>> validation = CrossValidation.run(splits, predictAll);
    return IntStream.range(0, options.models().size())
        .mapToObj(m -> validation.pooled(models -> models.get(m)))
        .toArray(double[][][]::new);
  }

  private static double[] predict(DesignMatrix model, Classes classes, Split split) {
    double[][] design = model.toRows();
    Logistic fit =
        Logistic.fit(FeatureRows.pick(design, split.train()), classes.pick(split.train()).isCase());
    return Arrays.stream(split.test()).mapToDouble(row -> fit.probability(design[row])).toArray();
  }

  private static double[] refitAucs(List<double[][]> designs, Classes classes, int[] rows) {
    boolean[] isCase = classes.pick(rows).isCase();
    return Vectors.of(designs, design -> auc(FeatureRows.pick(design, rows), isCase));
  }

  private static double auc(double[][] design, boolean[] isCase) {
    Logistic fit = Logistic.fit(design, isCase);
    return Metrics.auc(Arrays.stream(design).mapToDouble(fit::logOdds).toArray(), isCase);
  }
}

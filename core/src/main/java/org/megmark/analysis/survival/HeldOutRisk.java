package org.megmark.analysis.survival;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.megmark.learn.prepare.FeatureRows;
import org.megmark.learn.validation.CrossValidation;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Vectors;
import org.megmark.stats.Outcome.TimeToEvent;
import org.megmark.stats.PValues;
import org.megmark.stats.linear.DesignMatrix;
import org.megmark.stats.resampling.Split;
import org.megmark.stats.survival.Concordance;
import org.megmark.stats.survival.Cox;

/**
 * A Cox model's risks for people whom it was not fitted to. Two folds' log hazards have no common
 * origin or scale, so they are never compared.
 *
 * @param concordance over the pairs that share a fold
 * @param ranks for each person, the share of their training people at lower risk, averaged over
 *     repeats
 */
record HeldOutRisk(double concordance, double[] ranks) {
  private record Fold(Concordance concordance, double[] ranks) {}

  /** From everyone's design as each split's training people gave it. */
  static HeldOutRisk of(
      List<Split> splits, IntFunction<DesignMatrix> designs, TimeToEvent outcome) {
    CrossValidation<Fold> folds =
        CrossValidation.run(splits, k -> fold(splits.get(k), designs.apply(k).toRows(), outcome));
    return new HeldOutRisk(
        folds.results().stream()
            .map(Fold::concordance)
            .reduce(Concordance::plus)
            .orElseThrow()
            .value(),
        Vectors.of(List.of(Dense.transpose(folds.pooled(Fold::ranks))), Vectors::mean));
  }

  private static Fold fold(Split split, double[][] x, TimeToEvent outcome) {
    Cox fit = Cox.forPrediction(FeatureRows.pick(x, split.train()), outcome.pick(split.train()));
    double[] risks = Vectors.of(List.of(x), fit::logHazard);
    double[] trained = Arrays.stream(Vectors.pick(risks, split.train())).sorted().toArray();
    double[] tested = Vectors.pick(risks, split.test());
    return new Fold(
        Concordance.of(tested, outcome.pick(split.test())),
        Arrays.stream(tested)
            .map(
                risk ->
                    PValues.reaching(trained, risk) + PValues.reaching(trained, Math.nextUp(risk)))
            .map(above -> 1 - above / (2 * trained.length))
            .toArray());
  }
}

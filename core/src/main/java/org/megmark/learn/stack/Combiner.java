package org.megmark.learn.stack;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.megmark.base.Internal;
import org.megmark.learn.linear.LogisticLikelihood;
import org.megmark.learn.linear.PenalizedLogistic;
import org.megmark.learn.linear.Ridge;
import org.megmark.learn.prepare.FeatureRows;
import org.megmark.learn.prepare.Imputer;
import org.megmark.learn.validation.Metrics;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Vectors;
import org.megmark.stats.Classes;
import org.megmark.stats.resampling.Observations;
import org.megmark.stats.resampling.Resampling;
import org.megmark.stats.resampling.Split;

/**
 * The second layer of a stack: the imputer and a penalised logistic regression on its z-scores.
 *
 * @param owners the input that each term belongs to
 * @param coefficients the intercept, then the log odds per standard deviation of each term
 * @param covariance of the coefficients, by Laplace's approximation
 * @param prevalence the share of cases among the training people
 */
@Internal
public record Combiner(
    Imputer imputer,
    int[] owners,
    double[] coefficients,
    double[][] covariance,
    double prevalence) {
  /** By how much free signs must lower the summed held-out log loss to be preferred. */
  private static final double MARGIN = 2;

  /**
   * Fits rows of terms, [person][term]. A score's direction is known, so its weight cannot be
   * negative; and each weight's prior variance is in proportion to r^2 + 1/n, for r the term's
   * correlation with the outcome, the largest being 1. Both keep a small cohort from fitting noise.
   * The signs are freed on clear evidence, as when one input cancels a nuisance in another.
   */
  static Combiner fit(Dataset training, double[][] terms) {
    Imputer imputer = Imputer.fit(terms, training.observations());
    double[][] z = Arrays.stream(terms).map(imputer::apply).toArray(double[][]::new);
    int[] owners = owners(training.inputs());
    double[][] columns = Dense.transpose(z);
    boolean[] scored = new boolean[owners.length];
    double[] variances = new double[owners.length];
    for (int j = 0; j < owners.length; j++) {
      scored[j] = training.inputs().get(owners[j]).isScored();
      double r = Vectors.correlation(columns[j], training.classes().signs());
      variances[j] =
          1.0 / training.observations().people() + (r > 0 || (r < 0 && !scored[j]) ? r * r : 0);
    }
    double largest = Arrays.stream(variances).max().orElseThrow();
    double[] penalties = Arrays.stream(variances).map(v -> largest / v).toArray();
    Classes classes = training.classes();
    Observations people = training.observations();
    PenalizedLogistic bounded = PenalizedLogistic.fit(z, classes, people, penalties, scored);
    PenalizedLogistic free =
        PenalizedLogistic.fit(z, classes, people, penalties, new boolean[scored.length]);
    boolean freed = free.heldOutLoss() < bounded.heldOutLoss() - MARGIN;
    return of(imputer, freed ? free : bounded, training);
  }

  /** Free weights, with the penalty chosen by holding out each group (Gaubert et al. 2025). */
  static Combiner fitFree(Dataset training, double[][] terms, int[] group) {
    Imputer imputer = Imputer.fit(terms, training.observations());
    double[][] z = Arrays.stream(terms).map(imputer::apply).toArray(double[][]::new);
    List<Split> inner = Resampling.of(training.observations()).within(group).leaveStratumOut();
    double[] losses =
        Ridge.PENALTIES.stream().mapToDouble(c -> heldOutLoss(z, training, 1 / c, inner)).toArray();
    int best =
        IntStream.range(0, losses.length)
            .boxed()
            .min(Comparator.comparingDouble(k -> losses[k]))
            .orElseThrow();
    return of(imputer, regression(z, training, 1 / Ridge.PENALTIES.get(best)), training);
  }

  /** Scores one person's terms, in which NaN is missing. */
  Prediction predict(double[] terms) {
    double[] z = imputer.apply(terms);
    int inputs = owners[owners.length - 1] + 1;
    double[] contributions = new double[inputs];
    boolean[] imputed = new boolean[inputs];
    for (int j = 0; j < z.length; j++) {
      contributions[owners[j]] += coefficients[j + 1] * z[j];
      imputed[owners[j]] |= Double.isNaN(terms[j]);
    }
    return new Prediction(
        coefficients[0] + Vectors.sum(contributions),
        Math.sqrt(LogisticLikelihood.quadratic(covariance, LogisticLikelihood.withIntercept(z))),
        contributions,
        imputed);
  }

  static PenalizedLogistic regression(double[][] z, Dataset data, double penalty) {
    return PenalizedLogistic.fit(z, data.classes(), data.observations(), penalty);
  }

  private static double heldOutLoss(
      double[][] z, Dataset data, double penalty, List<Split> splits) {
    if (splits.size() < 2) {
      return regression(z, data, penalty).heldOutLoss();
    }
    boolean[] isCase = data.classes().isCase();
    double loss = 0;
    for (Split split : splits) {
      PenalizedLogistic model =
          regression(FeatureRows.pick(z, split.train()), data.pick(split.train()), penalty);
      for (int i : split.test()) {
        loss += Metrics.logLoss(model.logOdds(z[i]), isCase[i]);
      }
    }
    return loss;
  }

  private static Combiner of(Imputer imputer, PenalizedLogistic fit, Dataset training) {
    return new Combiner(
        imputer,
        owners(training.inputs()),
        fit.coefficients(),
        fit.covariance(),
        (double) training.classes().cases() / training.size());
  }

  private static int[] owners(List<InputSpec> inputs) {
    return IntStream.range(0, inputs.size())
        .flatMap(k -> IntStream.range(0, inputs.get(k).terms()).map(j -> k))
        .toArray();
  }
}

package org.megmark.learn.linear;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.megmark.base.Internal;
import org.megmark.learn.validation.Metrics;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Vectors;
import org.megmark.stats.Classes;
import org.megmark.stats.resampling.Observations;

/**
 * Logistic regression with the penalty sum of lambda_j w_j^2 / 2, in which some weights may be held
 * at zero or above.
 *
 * @param coefficients the intercept, then the weights
 * @param covariance the inverse curvature of the penalised likelihood (Laplace's approximation)
 * @param heldOutLoss the summed log loss when all the rows of each person are left out in turn, by
 *     one Newton step from the full fit (Rahnama Rad and Maleki 2020)
 */
@Internal
public record PenalizedLogistic(double[] coefficients, double[][] covariance, double heldOutLoss) {
  /** Keeps the intercept finite should the training people be of one class. */
  private static final double INTERCEPT_PENALTY = 1e-8;

  private static final int MOST_STEPS = 100;
  private static final int MOST_SWEEPS = 10_000;

  /** With one penalty for all weights, and free signs. */
  public static PenalizedLogistic fit(
      double[][] terms, Classes classes, Observations observations, double penalty) {
    double[] penalties = new double[terms[0].length];
    Arrays.fill(penalties, penalty);
    return fit(terms, classes, observations, penalties, new boolean[penalties.length]);
  }

  public static PenalizedLogistic fit(
      double[][] terms,
      Classes classes,
      Observations observations,
      double[] penalties,
      boolean[] nonNegative) {
    boolean[] isCase = classes.isCase();
    double[][] design = LogisticLikelihood.withIntercept(terms);
    double[] lambda = LogisticLikelihood.withIntercept(penalties);
    lambda[0] = INTERCEPT_PENALTY;
    double[] at = new double[lambda.length];
    LogisticLikelihood now = LogisticLikelihood.at(design, isCase, at);
    for (int i = 0; i < MOST_STEPS; i++) {
      double[] step = step(now, at, lambda, nonNegative);
      now = now.advance(isCase, at, step, fit -> objective(fit, at, lambda), 1e-10);
      if (Vectors.norm(step) < 1e-9) {
        break;
      }
    }
    double[][] curvature = curvature(now, lambda);
    double[][] covariance = Dense.invertPositive(curvature).orElseThrow();
    for (int j = 1; j < at.length; j++) {
      // A weight at its bound stays there when one person leaves.
      curvature[j][j] += nonNegative[j - 1] && at[j] <= 0 ? 1e12 : 0;
    }
    return new PenalizedLogistic(
        at,
        covariance,
        heldOutLoss(now, Dense.invertPositive(curvature).orElseThrow(), isCase, observations));
  }

  public double logOdds(double[] terms) {
    return Vectors.dot(coefficients, LogisticLikelihood.withIntercept(terms));
  }

  /** Newton's step, within the bounds by coordinate descent where there are any. */
  private static double[] step(
      LogisticLikelihood now, double[] at, double[] lambda, boolean[] nonNegative) {
    double[][] curvature = curvature(now, lambda);
    double[] slope = now.gradient();
    Arrays.setAll(slope, j -> slope[j] - lambda[j] * at[j]);
    if (IntStream.range(0, nonNegative.length).noneMatch(j -> nonNegative[j])) {
      return Dense.solvePositive(curvature, slope).orElseThrow();
    }
    double[] step = new double[at.length];
    double moved = 1;
    for (int sweep = 0; sweep < MOST_SWEEPS && moved > 1e-13; sweep++) {
      moved = 0;
      for (int j = 0; j < at.length; j++) {
        double best = step[j] + (slope[j] - Vectors.dot(curvature[j], step)) / curvature[j][j];
        double allowed = j > 0 && nonNegative[j - 1] ? Math.max(best, -at[j]) : best;
        moved = Math.max(moved, Math.abs(allowed - step[j]));
        step[j] = allowed;
      }
    }
    return step;
  }

  private static double[][] curvature(LogisticLikelihood now, double[] lambda) {
    double[][] curvature = now.information();
    for (int j = 0; j < lambda.length; j++) {
      curvature[j][j] += lambda[j];
    }
    return curvature;
  }

  private static double objective(LogisticLikelihood now, double[] at, double[] lambda) {
    return IntStream.range(0, at.length).mapToDouble(j -> lambda[j] * at[j] * at[j] / 2).sum()
        - now.logValue();
  }

  /** A person's rows leave the inverse curvature one by one, by Sherman and Morrison's formula. */
  private static double heldOutLoss(
      LogisticLikelihood now, double[][] inverse, boolean[] isCase, Observations observations) {
    double loss = 0;
    for (int person = 0; person < observations.people(); person++) {
      double[][] without = Arrays.stream(inverse).map(double[]::clone).toArray(double[][]::new);
      double[] gradient = new double[inverse.length];
      for (int i : observations.rowsOf(person)) {
        double[] u = Dense.multiply(without, now.design()[i]);
        double factor =
            now.variances()[i] / (1 - now.variances()[i] * Vectors.dot(u, now.design()[i]));
        for (int j = 0; j < u.length; j++) {
          Vectors.addTo(without[j], factor * u[j], u);
        }
        Vectors.addTo(gradient, now.residuals()[i], now.design()[i]);
      }
      double[] step = Dense.multiply(without, gradient);
      for (int i : observations.rowsOf(person)) {
        loss += Metrics.logLoss(now.logOdds()[i] - Vectors.dot(step, now.design()[i]), isCase[i]);
      }
    }
    return loss;
  }
}

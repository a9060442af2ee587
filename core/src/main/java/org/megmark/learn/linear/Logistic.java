package org.megmark.learn.linear;

import static org.megmark.base.Checks.require;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.megmark.base.Internal;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Lapack;
import org.megmark.numeric.Matrix;
import org.megmark.numeric.Spd;
import org.megmark.numeric.Vectors;
import org.megmark.stats.linear.DesignMatrix;
import org.megmark.stats.resampling.Observations;

/**
 * Logistic regression by maximum likelihood. Where the terms separate the classes no maximum
 * exists, and the likelihood gets the penalty of Firth (1993), half the log determinant of the
 * information.
 *
 * @param coefficients the intercept, then each term's log odds per unit
 * @param covariance of the coefficients; zero for a term that is constant or collinear with earlier
 *     ones, whose coefficient is zero too
 * @param logLikelihood without any penalty
 * @param firth whether the penalty was used
 */
@Internal
public record Logistic(
    double[] coefficients, double[][] covariance, double logLikelihood, boolean firth) {
  /** Newton's method needs about ten steps; under separation its steps never shrink. */
  private static final int NEWTON_STEPS = 30;

  private static final int FIRTH_STEPS = 1000;
  private static final double TOLERANCE = 1e-8;

  /** The bound of Fay and Graubard (2001), which keeps one person from deciding a variance. */
  private static final double MOST_LEVERAGE = 0.75;

  /** A change in probability with its delta-method standard error. */
  public record Effect(double value, double se) {}

  /** Fits an intercept and the terms, [person][term], which may be in any unit. */
  public static Logistic fit(double[][] terms, boolean[] isCase) {
    double[][] toStandard = standardizer(terms);
    double[][] design =
        Arrays.stream(terms)
            .map(row -> Dense.multiply(toStandard, LogisticLikelihood.withIntercept(row)))
            .toArray(double[][]::new);
    Optional<double[]> maximum = maximize(design, isCase);
    double[] standard = maximum.orElseGet(() -> maximizePenalized(design, isCase));
    LogisticLikelihood likelihood = LogisticLikelihood.at(design, isCase, standard);
    double[][] back = Dense.transpose(toStandard);
    double[][] covariance = Dense.invertPositive(likelihood.information()).orElseThrow();
    return new Logistic(
        Dense.multiply(back, standard),
        Spd.project(back, covariance),
        likelihood.logValue(),
        maximum.isEmpty());
  }

  /**
   * This fit of these rows with a sandwich covariance, which counts each person once however many
   * rows they have (Liang and Zeger 1986) and holds where the model's form does not. A person's
   * score is raised for their leverage h by 1 / (1 - h), as in HC3.
   */
  public Logistic sandwich(double[][] terms, boolean[] isCase, Observations observations) {
    int people = observations.people();
    if (firth) {
      // Under separation the residuals vanish, and the sandwich with them.
      return new Logistic(
          coefficients,
          Dense.mapRows(covariance, row -> Vectors.scale(row, (double) terms.length / people)),
          logLikelihood,
          true);
    }
    double[][] scores =
        Dense.rows(
            people,
            person -> {
              double[] score = new double[coefficients.length];
              double leverage = 0;
              for (int i : observations.rowsOf(person)) {
                double p = probability(terms[i]);
                double[] row = LogisticLikelihood.withIntercept(terms[i]);
                Vectors.addTo(score, (isCase[i] ? 1 : 0) - p, row);
                leverage += p * (1 - p) * LogisticLikelihood.quadratic(covariance, row);
              }
              return Vectors.scale(score, 1 / (1 - Math.min(leverage, MOST_LEVERAGE)));
            });
    return new Logistic(
        coefficients,
        Dense.gram(Dense.multiply(covariance, false, scores, true)),
        logLikelihood,
        false);
  }

  /** The probability of some log odds. */
  public static double expit(double logOdds) {
    return 1 / (1 + Math.exp(-logOdds));
  }

  /** The standard error of a coefficient, 0 being the intercept; NaN for a collinear term. */
  public double se(int index) {
    return covariance[index][index] > 0 ? Math.sqrt(covariance[index][index]) : Double.NaN;
  }

  /** The two-sided Wald p of a coefficient, 0 being the intercept. */
  public double p(int index) {
    return normalP(coefficients[index] / se(index));
  }

  /** The two-sided p of a standard normal statistic. */
  public static double normalP(double z) {
    return 2 * NormalDistribution.of(0, 1).survivalProbability(Math.abs(z));
  }

  /** Akaike's information criterion. */
  public double aic() {
    long estimated =
        IntStream.range(0, covariance.length).filter(j -> covariance[j][j] > 0).count();
    return 2.0 * estimated - 2 * logLikelihood;
  }

  public double logOdds(double[] terms) {
    return Vectors.dot(coefficients, LogisticLikelihood.withIntercept(terms));
  }

  public double probability(double[] terms) {
    return expit(logOdds(terms));
  }

  /** The average marginal effect: the mean slope of the probability along a term, from 0. */
  public Effect averageSlope(double[][] terms, int term) {
    double coefficient = coefficients[term + 1];
    double[] gradient = new double[coefficients.length];
    double variance = 0;
    for (double[] row : terms) {
      double p = probability(row);
      double share = p * (1 - p) / terms.length;
      variance += share;
      Vectors.addTo(
          gradient, coefficient * share * (1 - 2 * p), LogisticLikelihood.withIntercept(row));
    }
    gradient[term + 1] += variance;
    return new Effect(
        coefficient * variance, Math.sqrt(LogisticLikelihood.quadratic(covariance, gradient)));
  }

  /** The mean probability of some rows less that of others; with no others, the mean itself. */
  public Effect averageDifference(double[][] rows, double[][] others) {
    double[] gradient = new double[coefficients.length];
    double value = addMean(rows, 1, gradient) + addMean(others, -1, gradient);
    return new Effect(value, Math.sqrt(LogisticLikelihood.quadratic(covariance, gradient)));
  }

  private double addMean(double[][] rows, int sign, double[] gradient) {
    double mean = 0;
    for (double[] row : rows) {
      double p = probability(row);
      mean += sign * p / rows.length;
      Vectors.addTo(
          gradient, sign * p * (1 - p) / rows.length, LogisticLikelihood.withIntercept(row));
    }
    return mean;
  }

  /** The map from (1, terms) to (1, z-scores of the terms that are not collinear). */
  private static double[][] standardizer(double[][] terms) {
    double[][] columns = Dense.transpose(terms);
    List<double[]> rows = new ArrayList<>();
    rows.add(LogisticLikelihood.withIntercept(new double[columns.length]));
    DesignMatrix span = DesignMatrix.intercept(terms.length);
    for (int j = 0; j < columns.length; j++) {
      require(Double.isFinite(Vectors.sum(columns[j])), "term %d is not finite", j);
      if (!span.explains(columns[j])) {
        span = span.with("term " + j, columns[j]);
        double[] row = new double[columns.length + 1];
        row[j + 1] = 1 / Vectors.sd(columns[j]);
        row[0] = -Vectors.mean(columns[j]) * row[j + 1];
        rows.add(row);
      }
    }
    return rows.toArray(double[][]::new);
  }

  private static Optional<double[]> maximize(double[][] design, boolean[] isCase) {
    double[] at = new double[design[0].length];
    LogisticLikelihood now = LogisticLikelihood.at(design, isCase, at);
    for (int i = 0; i < NEWTON_STEPS; i++) {
      Optional<double[]> step = Dense.solvePositive(now.information(), now.gradient());
      if (step.isEmpty()) {
        break;
      }
      if (Vectors.norm(step.get()) < TOLERANCE) {
        Vectors.addTo(at, 1, step.get());
        return Optional.of(at);
      }
      now = now.advance(isCase, at, step.get(), fit -> -fit.logValue(), TOLERANCE);
    }
    return Optional.empty();
  }

  /** Solves X' (y - p + h (1/2 - p)) = 0, where h are the leverages. */
  private static double[] maximizePenalized(double[][] design, boolean[] isCase) {
    double[] at = new double[design[0].length];
    LogisticLikelihood now = LogisticLikelihood.at(design, isCase, at);
    double value = penalized(now);
    for (int i = 0; i < FIRTH_STEPS; i++) {
      double[][] inverse = Dense.invertPositive(now.information()).orElseThrow();
      double[] score = now.gradient();
      for (int row = 0; row < design.length; row++) {
        double leverage = now.variances()[row] * LogisticLikelihood.quadratic(inverse, design[row]);
        Vectors.addTo(score, leverage * (0.5 - expit(now.logOdds()[row])), design[row]);
      }
      double[] step = Dense.multiply(inverse, score);
      double before = value;
      for (double length = 1; value <= before && length > 1e-3; length /= 2) {
        double[] trial = at.clone();
        Vectors.addTo(trial, length, step);
        LogisticLikelihood next = LogisticLikelihood.at(design, isCase, trial);
        double reached = penalized(next);
        // Asking for a share of the promised gain stops the zigzag at leverages near 1.
        if (reached > before + 0.1 * length * Vectors.dot(score, step)) {
          at = trial;
          now = next;
          value = reached;
        }
      }
      if (value - before < 1e-13) {
        break;
      }
    }
    return at;
  }

  private static double penalized(LogisticLikelihood likelihood) {
    try (Matrix factor = Matrix.of(likelihood.information())) {
      return Lapack.cholesky(factor)
          ? likelihood.logValue()
              + IntStream.range(0, factor.rows()).mapToDouble(j -> Math.log(factor.get(j, j))).sum()
          : Double.NEGATIVE_INFINITY;
    }
  }
}

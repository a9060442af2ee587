package org.megmark.stats.survival;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.megmark.base.Internal;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Vectors;
import org.megmark.stats.Estimate;
import org.megmark.stats.Outcome.TimeToEvent;
import org.megmark.stats.PValues;
import org.megmark.stats.survival.PartialLikelihood.Part;

/**
 * Cox's (1972) proportional hazards regression, by Newton's method on standardised covariates. If
 * some combination of them orders the events perfectly the likelihood is monotone, and no finite
 * estimate exists: ask {@link #converged} before reading a coefficient.
 */
@Internal
public final class Cox {
  private static final int MOST_STEPS = 60;
  private static final double STEP_TOLERANCE = 1e-9;

  /** Information below this, in standard units, is what rounding leaves of none. */
  private static final double LEAST_INFORMATION = 1e-9;

  private final TimeToEvent outcome;
  private final double[] means;
  private final double[] scales;
  private final PartialLikelihood likelihood;
  private final double nullLogLikelihood;
  private double[] beta;
  private Part point;
  private boolean converged;

  private Cox(double[][] x, TimeToEvent outcome, double ridge) {
    this.outcome = outcome;
    List<double[]> columns = List.of(Dense.transpose(x));
    means = Vectors.of(columns, Vectors::mean);
    scales = Vectors.of(columns, column -> Vectors.sd(column) > 0 ? Vectors.sd(column) : 1);
    likelihood = new PartialLikelihood(Dense.mapRows(x, this::standardised), outcome);
    beta = new double[means.length];
    point = likelihood.at(beta);
    nullLogLikelihood = point.logLikelihood();
    maximise(ridge);
  }

  /** Fits covariates, [person][coefficient], by maximum partial likelihood. */
  public static Cox fit(double[][] x, TimeToEvent outcome) {
    return new Cox(x, outcome, 0);
  }

  /**
   * A fit whose {@link #logHazard} ranks new people. Where no ordinary fit exists, as in a fold
   * that holds out a rare category, a standard normal prior on each standardised coefficient gives
   * one.
   */
  public static Cox forPrediction(double[][] x, TimeToEvent outcome) {
    Cox plain = fit(x, outcome);
    return plain.converged ? plain : new Cox(x, outcome, 1);
  }

  private void maximise(double ridge) {
    for (int iteration = 0; iteration < MOST_STEPS && !converged; iteration++) {
      double[][] information = Dense.mapRows(point.information(), double[]::clone);
      Dense.addTo(information, ridge, Dense.identity(beta.length));
      if (!(Dense.eigen(information).values()[beta.length - 1] > LEAST_INFORMATION)) {
        return;
      }
      double[] score = Vectors.minus(point.score(), Vectors.scale(beta, ridge));
      double[] step = Dense.solvePositive(information, score).orElseThrow();
      double before = point.logLikelihood() - ridge * Vectors.dot(beta, beta) / 2;
      converged = Vectors.norm(step) < STEP_TOLERANCE * (1 + Vectors.norm(beta));
      for (double share = 1; !converged; share /= 2) {
        double[] trial = Vectors.minus(beta, Vectors.scale(step, -share));
        Part there = likelihood.at(trial);
        double after = there.logLikelihood() - ridge * Vectors.dot(trial, trial) / 2;
        if (Double.isFinite(after + Vectors.sum(there.score()))
            && after >= before - 1e-12 * Math.abs(before)) {
          beta = trial;
          point = there;
          break;
        }
        if (share < 1e-10) {
          return;
        }
      }
    }
  }

  public boolean converged() {
    return converged;
  }

  /** Of a fit that did not converge, the coefficient about which the data say least. */
  public int leastDetermined() {
    double[] flattest = Dense.eigen(point.information()).vectors()[beta.length - 1];
    return Indices.best(beta.length, k -> Math.abs(flattest[k]));
  }

  public double logLikelihood() {
    return point.logLikelihood();
  }

  /** That of the model without covariates. */
  public double nullLogLikelihood() {
    return nullLogLikelihood;
  }

  /** A log hazard ratio per unit of its covariate, with Wald's interval and test. */
  public Estimate coefficient(int index) {
    double variance = Dense.invertPositive(point.information()).orElseThrow()[index][index];
    return Estimate.normal(beta[index] / scales[index], Math.sqrt(variance) / scales[index]);
  }

  /** The log hazard of these covariates against that of the mean ones. */
  public double logHazard(double[] covariates) {
    return Vectors.dot(beta, standardised(covariates));
  }

  /**
   * The p of Grambsch and Therneau's (1994) test that these coefficients are constant: the score
   * test of their product with time, on the scale of the Kaplan-Meier curve just before each event.
   * NaN where the events have too few times to tell.
   */
  public double proportionalityP(int... tested) {
    KaplanMeier curve = KaplanMeier.of(outcome);
    int size = beta.length;
    int all = size + tested.length;
    double[] score = new double[all];
    double[][] information = new double[all][all];
    int[] source = Arrays.copyOf(Indices.where(size, k -> true), all);
    System.arraycopy(tested, 0, source, size, tested.length);
    for (Part part : likelihood.byTime(beta)) {
      double time = 1 - curve.before(part.time());
      for (int a = 0; a < all; a++) {
        double weight = a < size ? 1 : time;
        score[a] += weight * part.score()[source[a]];
        for (int b = 0; b < all; b++) {
          information[a][b] +=
              weight * (b < size ? 1 : time) * part.information()[source[a]][source[b]];
        }
      }
    }
    Optional<double[]> solved =
        Dense.eigen(information).values()[all - 1] > LEAST_INFORMATION
            ? Dense.solvePositive(information, score)
            : Optional.empty();
    return solved
        .map(step -> PValues.ofChiSquared(Vectors.dot(step, score), tested.length))
        .orElse(Double.NaN);
  }

  private double[] standardised(double[] row) {
    return Vectors.of(row.length, k -> (row[k] - means[k]) / scales[k]);
  }
}

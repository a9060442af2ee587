package org.megmark.assess;

import static java.util.Objects.requireNonNull;
import static org.megmark.base.Checks.require;

import org.megmark.base.Internal;
import org.megmark.learn.validation.Metrics;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Vectors;

/**
 * A model's update for another clinic: its log odds become intercept + slope x log odds (Steyerberg
 * 2019, logistic recalibration).
 *
 * @param covariance of the intercept and the slope
 * @param title of the study that it was fitted in, with so many cases and controls
 */
@Internal
public record Recalibration(
    double intercept, double slope, double[][] covariance, String title, int cases, int controls) {
  public Recalibration {
    requireNonNull(title);
    require(
        Double.isFinite(intercept + slope)
            && slope > 0
            && cases > 0
            && controls > 0
            && covariance.length == 2
            && covariance[0].length == 2
            && covariance[1].length == 2,
        "the recalibration is incomplete");
  }

  /** The share of cases at which the new log odds hold. */
  double prevalence() {
    return (double) cases / (cases + controls);
  }

  double apply(double logOdds) {
    return intercept + slope * logOdds;
  }

  /** Half the width of an interval about the new log odds, from that about the old ones. */
  double reach(double logOdds, double before) {
    double[] row = {1, logOdds};
    return Math.hypot(
        slope * before, Metrics.Z95 * Math.sqrt(Vectors.dot(row, Dense.multiply(covariance, row))));
  }
}

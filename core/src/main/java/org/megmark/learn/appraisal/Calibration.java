package org.megmark.learn.appraisal;

import java.util.Arrays;
import java.util.List;
import org.megmark.base.Internal;
import org.megmark.learn.linear.Logistic;
import org.megmark.learn.prepare.FeatureRows;
import org.megmark.learn.validation.Metrics;
import org.megmark.learn.validation.Predictions;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Vectors;
import org.megmark.stats.Classes;
import org.megmark.stats.resampling.Observations;

/**
 * Whether probabilities can be taken at face value: the logistic regression of the outcome on the
 * predicted log odds (Cox 1958), and a smooth curve.
 *
 * @param slope 1 if they can; below 1 they are too extreme
 * @param intercept of that same regression; 0 if they can
 * @param inTheLarge the intercept with the slope held at 1; below 0 they are too high
 * @param predicted probabilities in equal steps over their range
 * @param observed the share of cases at each, by local linear regression
 */
public record Calibration(
    double slope,
    double[] slopeCi,
    double intercept,
    double[] interceptCi,
    double inTheLarge,
    double[] predicted,
    double[] observed) {
  private static final int STEPS = 40;

  /** The share of all people that each point of the curve rests on. */
  private static final double SPAN = 0.75;

  /** Rounding may make a probability 0 or 1, which has no log odds. */
  private static final double MOST_LOG_ODDS = 36;

  /** Each repeat is fitted alone; the curve is of all together. */
  static Calibration of(Predictions held, Observations observations) {
    Classes classes = held.classes();
    double[] pooled = FeatureRows.join(List.of(held.scores()));
    double[] grid = Vectors.grid(pooled, STEPS);
    if (classes.cases() == 0 || classes.controls() == 0 || !(grid[0] < grid[STEPS])) {
      double[] none = {Double.NaN, Double.NaN};
      return new Calibration(
          Double.NaN, none, Double.NaN, none, Double.NaN, new double[0], new double[0]);
    }
    List<Logistic> fits =
        Arrays.stream(held.scores()).map(own -> regression(own, classes, observations)).toList();
    double intercept = Vectors.mean(Vectors.of(fits, fit -> fit.coefficients()[0]));
    double slope = Vectors.mean(Vectors.of(fits, fit -> fit.coefficients()[1]));
    double[] outcome = classes.indicator();
    return new Calibration(
        slope,
        Metrics.around(slope, Vectors.mean(Vectors.of(fits, fit -> fit.se(1)))),
        intercept,
        Metrics.around(intercept, Vectors.mean(Vectors.of(fits, fit -> fit.se(0)))),
        Vectors.mean(Vectors.of(List.of(held.scores()), own -> shift(own, Vectors.mean(outcome)))),
        grid,
        Vectors.of(grid.length, k -> Math.max(0, Math.min(1, smooth(pooled, outcome, grid[k])))));
  }

  /** The regression of the outcome on the log odds of one repeat's probabilities. */
  @Internal
  public static Logistic regression(
      double[] probabilities, Classes classes, Observations observations) {
    double[][] terms =
        Dense.rows(probabilities.length, i -> new double[] {logOdds(probabilities[i])});
    Logistic fit = Logistic.fit(terms, classes.isCase());
    return observations.people() < observations.rows()
        ? fit.sandwich(terms, classes.isCase(), observations)
        : fit;
  }

  private static double logOdds(double probability) {
    return Math.max(
        -MOST_LOG_ODDS, Math.min(MOST_LOG_ODDS, Math.log(probability / (1 - probability))));
  }

  /**
   * What the log odds need added for the mean probability to be the share of cases, by bisection.
   */
  private static double shift(double[] probabilities, double share) {
    double[] logOdds = Arrays.stream(probabilities).map(Calibration::logOdds).toArray();
    double shift = 0;
    for (double step = MOST_LOG_ODDS; step > 1e-10; step /= 2) {
      double tried = shift;
      shift +=
          Vectors.mean(Vectors.of(logOdds.length, i -> Logistic.expit(logOdds[i] + tried))) < share
              ? step
              : -step;
    }
    return shift;
  }

  /**
   * Cleveland's (1979) line through the nearest points with tricube weights, without his robust
   * rounds.
   */
  private static double smooth(double[] x, double[] outcome, double at) {
    double reach =
        Arrays.stream(x)
            .map(own -> Math.abs(own - at))
            .sorted()
            .toArray()[Math.max(1, (int) (SPAN * x.length)) - 1];
    double[] sums = new double[5];
    for (int i = 0; i < x.length; i++) {
      double d = x[i] - at;
      double y = outcome[i % outcome.length];
      double near = d == 0 ? 1 : Math.max(0, 1 - Math.pow(Math.abs(d) / reach, 3));
      Vectors.addTo(sums, near * near * near, new double[] {1, d, d * d, y, d * y});
    }
    double determinant = sums[0] * sums[2] - sums[1] * sums[1];
    return determinant > 1e-9 * sums[0] * sums[2]
        ? (sums[2] * sums[3] - sums[1] * sums[4]) / determinant
        : sums[3] / sums[0];
  }
}

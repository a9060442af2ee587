package org.megmark.assess;

import static org.megmark.base.Checks.require;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.TDistribution;
import org.megmark.base.Internal;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Vectors;
import org.megmark.stats.PValues;
import org.megmark.stats.linear.Moments;

/**
 * A regression-based norm of one measure. It is stored as the controls' moments, from which the
 * regression on any subset of the covariates follows. A new person has t = (y - fitted) / (s sqrt(1
 * + 1/n + d' S^-1 d)) on n - k - 1 degrees of freedom, for k covariates at a distance d from their
 * means and with the scatter S. Crawford and Garthwaite (2006).
 *
 * @param n the controls who have the measure; 0, with no moments, when they are too few
 * @param means of the covariates, and last of the measure
 * @param scatter the sums of products about those means
 */
@Internal
public record Norm(int n, double[] means, double[][] scatter) {
  /** The moments of fewer people would say little, and come close to giving their values away. */
  static final int FEWEST = 5;

  static final int FEWEST_DEGREES = 3;
  private static final double COLLINEAR = 1e-10;

  public Norm {
    require(
        n >= 0 && (n == 0) == (means.length == 0) && scatter.length == means.length,
        "a norm's sizes differ");
    for (double[] row : scatter) {
      require(row.length == means.length, "a norm's scatter is not square");
    }
  }

  /** A fitted value, the residual SD, and by how much a new person's error exceeds that. */
  record Expectation(double mean, double sd, double inflation, int degrees) {
    /** How far from the mean the value lies that this share of new people exceeds. */
    double reach(double tail) {
      return degrees < 1
          ? Double.NaN
          : TDistribution.of(degrees).inverseSurvivalProbability(tail) * sd * inflation;
    }
  }

  static Norm fit(double[] values) {
    return fit(values, new double[values.length][0]);
  }

  /** Covariates are [person][term]. People whose value is not finite are left out. */
  static Norm fit(double[] values, double[][] covariates) {
    List<double[]> columns = new ArrayList<>(List.of(Dense.transpose(covariates)));
    columns.add(values);
    Moments known = Moments.of(columns.toArray(double[][]::new));
    return known.count() < fewest(columns.size() - 1)
        ? new Norm(0, new double[0], new double[0][])
        : new Norm(known.count(), known.means(), known.scatter());
  }

  /** The fewest controls that give a norm with so many terms. */
  static int fewest(int terms) {
    return Math.max(FEWEST, terms + 1 + FEWEST_DEGREES);
  }

  /** Eliminates the covariates one by one. One that is NaN stays in the residual. */
  Expectation expect(double... covariates) {
    if (n == 0) {
      return new Expectation(Double.NaN, Double.NaN, Double.NaN, 0);
    }
    int last = covariates.length;
    double[][] left = Arrays.stream(scatter).map(double[]::clone).toArray(double[][]::new);
    double[] distance = Vectors.of(last + 1, j -> (j < last ? covariates[j] : 0) - means[j]);
    double leverage = 1.0 / n;
    int degrees = n - 1;
    for (int k = 0; k < last; k++) {
      if (!Double.isNaN(covariates[k]) && left[k][k] > COLLINEAR * scatter[k][k]) {
        leverage += distance[k] * distance[k] / left[k][k];
        degrees--;
        for (int j = k + 1; j <= last; j++) {
          double slope = left[j][k] / left[k][k];
          distance[j] -= slope * distance[k];
          Vectors.addTo(left[j], -slope, left[k]);
        }
      }
    }
    return new Expectation(
        -distance[last],
        Math.sqrt(Math.max(0, left[last][last]) / degrees),
        Math.sqrt(1 + leverage),
        degrees);
  }

  Deviation compare(double value, double... covariates) {
    Expectation fit = expect(covariates);
    double t = (value - fit.mean()) / (fit.sd() * fit.inflation());
    double reach = fit.reach(0.025);
    double p = Double.isFinite(t) ? PValues.ofT(t, fit.degrees()) : Double.NaN;
    double z =
        Double.isNaN(p)
            ? p
            : Math.copySign(
                NormalDistribution.of(0, 1)
                    .inverseSurvivalProbability(Math.max(p / 2, Double.MIN_NORMAL)),
                t);
    return new Deviation(value, fit.mean(), fit.mean() - reach, fit.mean() + reach, z, p);
  }

  /** Whether it can be asked with so many covariates. */
  boolean takes(int terms) {
    return n == 0 || (means.length == terms + 1 && n >= fewest(terms));
  }
}

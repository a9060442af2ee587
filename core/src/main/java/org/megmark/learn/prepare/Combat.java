package org.megmark.learn.prepare;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import org.megmark.base.Internal;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Vectors;

/**
 * ComBat (Johnson, Li and Rabinovic 2007) without covariates, so it never meets the outcome. Each
 * site shifts a standardised feature by gamma and stretches it by delta; a normal and an
 * inverse-gamma prior, fitted across features, draw these towards the site's typical values.
 */
@Internal
public final class Combat {
  private static final int MOST_STEPS = 200;

  private Combat() {}

  /**
   * Learns (z - gamma) / delta for each site from rows, [person][feature]. A site needs two people
   * to count as seen.
   */
  public static Scaler fit(double[][] rows, int[] site, int siteCount) {
    int width = rows[0].length;
    Map<Integer, FeatureMoments> seen = new TreeMap<>();
    for (int s = 0; s < siteCount; s++) {
      int own = s;
      int[] people = Indices.where(rows.length, i -> site[i] == own);
      if (people.length >= 2) {
        seen.put(s, FeatureMoments.of(FeatureRows.pick(rows, people), width));
      }
    }
    double[] means = new double[width];
    double[] pooled = new double[width];
    for (int j = 0; j < width; j++) {
      double count = 0;
      double squares = 0;
      for (FeatureMoments moments : seen.values()) {
        count += moments.counts()[j];
        means[j] += moments.counts()[j] * moments.means()[j];
        squares += moments.squares()[j];
      }
      means[j] /= count;
      pooled[j] = FeatureMoments.gain(Math.sqrt(squares / count), means[j]);
    }
    Scaler scaler = new Scaler(new double[siteCount][0], new double[siteCount][0]);
    seen.forEach(
        (s, moments) -> {
          scaler.centres()[s] = new double[width];
          scaler.gains()[s] = new double[width];
          fitSite(moments, means, pooled, scaler.centres()[s], scaler.gains()[s]);
        });
    return scaler;
  }

  private static void fitSite(
      FeatureMoments site, double[] means, double[] pooled, double[] centres, double[] gains) {
    int[] usable = Indices.where(means.length, j -> pooled[j] > 0 && site.counts()[j] >= 2);
    double[] shifts =
        Arrays.stream(usable).mapToDouble(j -> (site.means()[j] - means[j]) * pooled[j]).toArray();
    double[] variances =
        Arrays.stream(usable)
            .mapToDouble(j -> site.squares()[j] * pooled[j] * pooled[j] / (site.counts()[j] - 1))
            .toArray();
    Prior prior = Prior.of(shifts, variances);
    for (int k = 0; k < usable.length; k++) {
      int j = usable[k];
      double[] estimate = prior.posterior(shifts[k], variances[k], site.counts()[j]);
      centres[j] = means[j] + estimate[0] / pooled[j];
      gains[j] = estimate[1] > 1e-20 ? pooled[j] / Math.sqrt(estimate[1]) : 0;
    }
  }

  /** Normal for the shifts and inverse-gamma for the variances, by the method of moments. */
  private record Prior(double mean, double variance, double shape, double scale) {
    static Prior of(double[] shifts, double[] variances) {
      double m = Vectors.mean(variances);
      double shape = 2 + m * m / Vectors.variance(variances);
      return new Prior(Vectors.mean(shifts), Vectors.variance(shifts), shape, m * (shape - 1));
    }

    /** Gamma and delta squared. With one feature, or all alike, there is no prior to draw on. */
    double[] posterior(double shift, double observed, int n) {
      double gamma = shift;
      double delta = observed;
      for (int i = 0; i < MOST_STEPS && Double.isFinite(shape) && variance > 0; i++) {
        gamma = (n * variance * shift + delta * mean) / (n * variance + delta);
        double squares = (n - 1) * observed + n * (shift - gamma) * (shift - gamma);
        double before = delta;
        delta = (scale + squares / 2) / (n / 2.0 + shape - 1);
        if (Math.abs(delta - before) < 1e-10 * delta) {
          break;
        }
      }
      return new double[] {gamma, delta};
    }
  }
}

package org.megmark.learn.prepare;

import java.util.Arrays;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.numeric.Vectors;

/**
 * Turns features into z-scores, (x - centre) x gain, by moments of the training people. A missing
 * value becomes 0, the training mean, and so does a feature that did not vary.
 *
 * @param centres [site][feature]; one site unless it comes from {@link Combat}, and an empty row
 *     for a site that training did not see
 */
@Internal
public record Scaler(double[][] centres, double[][] gains) {
  /** Learns from rows, [person][feature], with the standard deviation taken over n. */
  public static Scaler fit(double[][] rows) {
    int width = rows[0].length;
    FeatureMoments moments = FeatureMoments.of(rows, width);
    double[] centres = moments.means();
    double[] gains = new double[width];
    for (int j = 0; j < width; j++) {
      gains[j] =
          FeatureMoments.gain(Math.sqrt(moments.squares()[j] / moments.counts()[j]), centres[j]);
      // The mean of a feature that one person alone has is that person's own value.
      centres[j] = gains[j] == 0 ? 0 : centres[j];
    }
    return new Scaler(new double[][] {centres}, new double[][] {gains});
  }

  /**
   * With no feature magnified more than the median one of its block. Blocks have these widths and
   * one unit each. Every site's gain falls by the same factor, so the sites stay harmonised.
   */
  public Scaler floored(int[] widths) {
    double[][] lowered = Arrays.stream(gains).map(double[]::clone).toArray(double[][]::new);
    double[][] seen =
        Arrays.stream(lowered).filter(site -> site.length > 0).toArray(double[][]::new);
    double[] total = new double[Arrays.stream(widths).sum()];
    Arrays.stream(seen).forEach(site -> Vectors.addTo(total, 1, site));
    int from = 0;
    for (int width : widths) {
      double[] varying =
          Arrays.stream(total, from, from + width).filter(gain -> gain > 0).toArray();
      double most = varying.length == 0 ? 0 : Vectors.median(varying);
      for (double[] site : seen) {
        for (int j = from; j < from + width; j++) {
          site[j] *= total[j] > most ? most / total[j] : 1;
        }
      }
      from += width;
    }
    return new Scaler(centres, lowered);
  }

  /** One person's z-scores. */
  public double[] apply(double[] values, int site) {
    double[] z = new double[values.length];
    apply(values, site, 0, z, z.length);
    return z;
  }

  /** The z-scores of rows, [person][feature], where there is one site. */
  public double[][] apply(double[][] rows) {
    return Arrays.stream(rows).map(row -> apply(row, 0)).toArray(double[][]::new);
  }

  /** The z-scores of the features from one position on, written to the start of an array. */
  public void apply(double[] values, int site, int from, double[] into, int count) {
    if (site < 0 || site >= centres.length || centres[site].length == 0) {
      throw new InputException(
          "harmonisation cannot correct a site that gave it no training people",
          "train on people from that site too, or do without harmonize");
    }
    double[] centre = centres[site];
    double[] gain = gains[site];
    if (values.length != centre.length) {
      throw new IllegalArgumentException(values.length + " features for " + centre.length);
    }
    for (int j = 0; j < count; j++) {
      double z = (values[from + j] - centre[from + j]) * gain[from + j];
      into[j] = Double.isNaN(z) ? 0 : z;
    }
  }
}

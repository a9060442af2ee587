package org.megmark.simulate;

import java.util.Arrays;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;

/**
 * A simulated person's spectral fingerprint: z-scores of the spectrum's parameters, for the whole
 * brain and for each region.
 */
record Signature(double[] scores) {
  private static final int SHARED = 7;

  /** With {@code drift}, the scores turn toward an independent set and keep their variance. */
  static Signature draw(Seed person, double size, double drift) {
    int count = SHARED + 2 * 2 * GeneratedAtlas.REGIONS.size();
    double[] scores =
        Vectors.scale(
            person.child("signature").draws().normals(count), Math.sqrt(1 - drift * drift));
    Vectors.addTo(scores, drift, person.child("drift").draws().normals(count));
    return new Signature(
        Arrays.stream(scores).map(z -> size * Math.max(-2, Math.min(2, z))).toArray());
  }

  double exponent() {
    return 1.2 + 0.12 * scores[0];
  }

  double peakHz() {
    return 10 + 0.6 * scores[1];
  }

  /**
   * log10 of a source's power relative to the background at 1 Hz: a power law and Gaussian peaks.
   *
   * @param posterior from 0 at the front of the brain to 1 at the back, where alpha is strongest
   * @param slowing raises theta and lowers alpha and beta
   */
  double logPower(double hz, int region, double posterior, double slowing) {
    double level = 0.08 * scores[2] + 0.12 * scores[SHARED + 2 * region];
    double alpha =
        0.6
            + 0.5 * posterior
            + 0.1 * scores[3]
            + 0.1 * scores[SHARED + 2 * region + 1]
            - 0.2 * slowing;
    return level
        - exponent() * Math.log10(Math.max(0.5, hz))
        + alpha * bell(hz, peakHz(), 1.1)
        + (0.3 + 0.07 * scores[4] - 0.35 * slowing) * bell(hz, 20 + 1.5 * scores[5], 3.5)
        + (0.04 * scores[6] + 0.8 * slowing) * bell(hz, 5.5, 1.4);
  }

  static double bell(double x, double centre, double width) {
    double z = (x - centre) / width;
    return Math.abs(z) > 7 ? 0 : Math.exp(-z * z / 2);
  }
}

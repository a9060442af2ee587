package org.megmark.analysis.fingerprint;

import org.megmark.base.Internal;
import org.megmark.numeric.Vectors;
import org.megmark.stats.PValues;

/** The least-squares line of y on x with Pearson's r; NaN throughout where there is none. */
@Internal
public record Trend(int n, double intercept, double slope, double slopeSe, double r, double p) {
  static Trend of(double[] x, double[] y) {
    double r =
        x.length < 3 || Fingerprints.isConstant(x) || Fingerprints.isConstant(y)
            ? Double.NaN
            : Vectors.correlation(x, y);
    double ratio = Vectors.sd(y) / Vectors.sd(x);
    double se = ratio * Math.sqrt(Math.max(0, 1 - r * r) / (x.length - 2));
    return new Trend(
        x.length,
        Vectors.mean(y) - r * ratio * Vectors.mean(x),
        r * ratio,
        se,
        r,
        PValues.ofT(r * ratio / se, x.length - 2));
  }
}

package org.megmark.analysis.fingerprint;

import static java.lang.Double.NaN;

import org.megmark.base.Internal;
import org.megmark.stats.linear.Coefficient;
import org.megmark.stats.linear.DesignMatrix;
import org.megmark.stats.linear.LinearModel;

/** The least-squares line of y on x with Pearson's r; NaN throughout where there is none. */
@Internal
public record Trend(int n, double intercept, double slope, double slopeSe, double r, double p) {
  static Trend of(double[] x, double[] y) {
    return LinearModel.ofFullRank(DesignMatrix.intercept(x.length).with("x", x), y)
        .filter(fit -> !Fingerprints.isConstant(y))
        .map(Trend::of)
        .orElse(new Trend(x.length, NaN, NaN, NaN, NaN, NaN));
  }

  private static Trend of(LinearModel fit) {
    Coefficient slope = fit.last();
    return new Trend(
        fit.design().rows(),
        fit.estimates()[0],
        slope.estimate(),
        slope.se(),
        slope.partialR(),
        slope.p());
  }
}

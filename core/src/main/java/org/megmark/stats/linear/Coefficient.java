package org.megmark.stats.linear;

import org.megmark.base.Internal;
import org.megmark.stats.PValues;

/** A regression coefficient with its standard error and two-sided t-test. */
@Internal
public record Coefficient(double estimate, double se, double t, long df, double p) {
  public static Coefficient of(double estimate, double se, long df) {
    return new Coefficient(
        estimate, se, estimate / se, df, PValues.ofT(estimate / se, (double) df));
  }

  /** The correlation of the response with this predictor once the others are taken out of both. */
  public double partialR() {
    return Double.isInfinite(t) ? Math.signum(t) : t / Math.sqrt(t * t + (double) df);
  }
}

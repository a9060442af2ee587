package org.megmark.stats.linear;

import org.apache.commons.statistics.distribution.FDistribution;
import org.megmark.base.Internal;

/** An F statistic with the degrees of freedom of its numerator and its denominator. */
@Internal
public record FTest(double f, int effectDf, double errorDf) {
  /** From the F distribution; NaN for NaN. */
  public double p() {
    return Double.isNaN(f) ? f : FDistribution.of(effectDf, errorDf).survivalProbability(f);
  }
}

package org.megmark.analysis.glm;

import com.fasterxml.jackson.annotation.JsonProperty;
import org.megmark.base.Internal;
import org.megmark.numeric.Vectors;
import org.megmark.stats.Estimate;

/**
 * An estimate with its t-test and 95% interval: level {@code a} less level {@code b}, or the slope
 * of {@code a} where {@code b} is empty.
 *
 * @param of in an interaction of categories, the difference that is compared; else empty
 * @param pFwe corrected for all contrasts of all values of the input
 * @param g Hedges' g: the estimate over the two levels' pooled standard deviation; NaN for a slope
 */
@Internal
public record Contrast(
    String a,
    String b,
    String of,
    double estimate,
    double se,
    double df,
    double[] ci,
    double p,
    double pFwe,
    double g,
    @JsonProperty("g_ci") double[] gCi) {

  /** Without an effect size, and as yet uncorrected. */
  public static Contrast of(String a, String b, String of, Estimate estimate) {
    return new Contrast(
        a,
        b,
        of,
        estimate.value(),
        estimate.se(),
        estimate.df(),
        estimate.interval(),
        estimate.p(),
        Double.NaN,
        Double.NaN,
        new double[] {Double.NaN, Double.NaN});
  }

  public Contrast corrected(double value) {
    return new Contrast(a, b, of, estimate, se, df, ci, p, value, g, gCi);
  }

  /** With the effect size for these values of the two levels. */
  Contrast standardised(double[] inA, double[] inB) {
    int pooledDf = inA.length + inB.length - 2;
    double partA = (inA.length - 1) * Vectors.variance(inA);
    double partB = (inB.length - 1) * Vectors.variance(inB);
    double scale = (1 - 3.0 / (4 * pooledDf - 1)) / Math.sqrt((partA + partB) / pooledDf);
    double spreadDf =
        Math.pow(partA + partB, 2)
            / (partA * partA / (inA.length - 1) + partB * partB / (inB.length - 1));
    double size = estimate * scale;
    // The standard deviation is itself uncertain, which adds to the estimate's own error.
    double reach = (ci[1] - estimate) * Math.hypot(scale, size / se / Math.sqrt(2 * spreadDf));
    return Double.isFinite(size)
        ? new Contrast(
            a,
            b,
            of,
            estimate,
            se,
            df,
            ci,
            p,
            pFwe,
            size,
            new double[] {size - reach, size + reach})
        : this;
  }
}

package org.megmark.analysis.fusion;

import org.megmark.base.Internal;

/**
 * What one input adds to the baseline at one stage of fusion.
 *
 * @param model the name of the baseline fused with the input
 * @param baseline the name of the baseline's own model
 * @param difference in balanced accuracy, on the same splits; its interval and the two-sided {@code
 *     p} are by Nadeau and Bengio's corrected t-test
 * @param pFdr adjusted for the false discovery rate over the inputs of this stage
 * @param shareBetter of the repeats in which the input helped; it is no p-value
 */
@Internal
public record Addition(
    String model,
    String baseline,
    double balancedAccuracy,
    double balancedAccuracySd,
    double difference,
    double[] differenceCi,
    double p,
    double pFdr,
    double shareBetter) {}

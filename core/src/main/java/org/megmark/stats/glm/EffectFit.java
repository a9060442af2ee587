package org.megmark.stats.glm;

import java.util.List;
import org.megmark.base.Internal;
import org.megmark.stats.Estimate;

/**
 * The effect on one value.
 *
 * @param n the people who have the value
 * @param statistic t for an effect of one column, and else the square root of F
 * @param partialR for an effect of one column; else NaN
 * @param contrasts those of the {@link Hypothesis}
 */
@Internal
public record EffectFit(
    int n, int residualDf, double statistic, double partialR, List<Estimate> contrasts) {}

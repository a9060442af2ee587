package org.megmark.assess;

import java.util.Map;
import org.megmark.base.Internal;

/**
 * This assessment minus an earlier one by the same model. Both probabilities are at the present
 * prevalence.
 *
 * @param deviations the change in z, by band and region
 */
@Internal
public record Change(
    String previousRecording,
    double previousProbability,
    double probability,
    double previousPosi,
    double posi,
    Map<String, Map<String, Double>> deviations) {}

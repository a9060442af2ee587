package org.megmark.recipe;

import java.util.List;
import java.util.Map;
import org.megmark.base.Caution;
import org.megmark.base.Internal;
import org.megmark.clean.StepRecord;
import org.megmark.numeric.NdArray;
import org.megmark.recording.Band;

/**
 * What a recipe computes from a cleaned recording.
 *
 * @param locations the names along the axis of channels, vertices or parcels
 * @param bands along the band axis, less those past Nyquist; empty when there is none
 * @param steps records of any steps after cleaning, such as coregistration
 */
@Internal
public record Estimate(
    List<String> locations,
    List<Band> bands,
    Map<String, NdArray> arrays,
    List<StepRecord> steps,
    List<Caution> cautions) {}

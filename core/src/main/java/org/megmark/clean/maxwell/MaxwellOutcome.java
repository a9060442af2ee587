package org.megmark.clean.maxwell;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.megmark.base.Caution;
import org.megmark.base.Internal;
import org.megmark.recording.HeadPosition;
import org.megmark.recording.Recording;

/**
 * A recording after the {@code maxwell} step.
 *
 * @param note one sentence on what was done
 * @param figures numbers, strings and lists of them, under snake-case names
 * @param rebuilt the bad channels that were left out of the fit and are good now
 * @param headPositions where the head was; empty when it was not tracked
 * @param plan for {@link Maxwell#filterEmptyRoom}; null for CTF data
 */
@Internal
public record MaxwellOutcome(
    Recording recording,
    String note,
    Map<String, Object> figures,
    List<String> rebuilt,
    List<HeadPosition> headPositions,
    List<Caution> cautions,
    @Nullable MaxwellPlan plan) {}

package org.megmark.clean;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The quality figures of one recording: time kept, bad channels, artefact counts, head movement,
 * and the spectrum before and after cleaning.
 *
 * @param before the analysed sensors' mean power per Hz before cleaning, at {@code frequencies}
 * @param movementMm the head's greatest distance from its mean position, where it was tracked
 */
public record Quality(
    double secondsRead,
    double secondsKept,
    List<String> badChannels,
    @Nullable Integer beats,
    @Nullable Integer blinks,
    @Nullable Double movementMm,
    double[] frequencies,
    double[] before,
    double[] after) {}

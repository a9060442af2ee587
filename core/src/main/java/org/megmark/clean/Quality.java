package org.megmark.clean;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How good one recording was, for the report.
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

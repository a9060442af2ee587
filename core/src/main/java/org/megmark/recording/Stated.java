package org.megmark.recording;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.megmark.base.Internal;

/**
 * What the user states about a recording whose file does not say it. What a file does say stands.
 *
 * @param channelNames in the order of a plain matrix's channels
 * @param variable the one of a MATLAB file that holds the recording
 */
@Internal
public record Stated(
    @Nullable String unit,
    @Nullable Double rateHz,
    List<String> channelNames,
    @Nullable String variable) {
  public static final Stated NOTHING = new Stated(null, null, List.of(), null);

  public Stated withRateHz(double value) {
    return new Stated(unit, value, channelNames, variable);
  }
}

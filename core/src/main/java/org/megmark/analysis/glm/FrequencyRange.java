package org.megmark.analysis.glm;

import org.jspecify.annotations.Nullable;
import org.megmark.base.Internal;
import org.megmark.base.Key;
import org.megmark.base.SettingException;

/** The part of each spectrum that is tested. */
@Internal
public record FrequencyRange(
    @Key("The lowest frequency tested in an input that has a frequency axis, in Hz.")
        @Nullable Double fromHz,
    @Key("The highest, in Hz.") @Nullable Double toHz) {
  public static final FrequencyRange DEFAULTS = new FrequencyRange(null, null);

  public FrequencyRange {
    SettingException.check(
        fromHz == null || toHz == null || fromHz <= toHz, "to_hz", toHz, "at least from_hz");
  }

  public boolean covers(double hz) {
    return (fromHz == null || hz >= fromHz * (1 - 1e-9))
        && (toHz == null || hz <= toHz * (1 + 1e-9));
  }
}

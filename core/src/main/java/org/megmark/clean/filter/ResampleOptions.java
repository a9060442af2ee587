package org.megmark.clean.filter;

import org.megmark.base.Internal;
import org.megmark.base.Key;
import org.megmark.base.SettingException;

/** The keys of the {@code resample} step. */
@Internal
public record ResampleOptions(
    @Key("The new sampling rate in Hz; a slower recording keeps its own.") double rateHz) {
  public static final ResampleOptions DEFAULTS = new ResampleOptions(250);

  public ResampleOptions {
    SettingException.check(rateHz >= 10, "rate_hz", rateHz, "at least 10 Hz");
  }
}

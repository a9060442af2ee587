package org.megmark.clean;

import org.jspecify.annotations.Nullable;
import org.megmark.base.Key;
import org.megmark.base.SettingException;

/** The keys of the {@code notch} step. */
public record NotchOptions(
    @Key(
            "The mains frequency in Hz; unset, that of BIDS or the file, else the line in the"
                + " spectrum.")
        @Nullable Double mainsHz,
    @Key("Whether to remove the harmonics too.") boolean harmonics,
    @Key("The highest harmonic to remove, in Hz; 0 is all below the Nyquist frequency.")
        double toHz) {
  public static final NotchOptions DEFAULTS = new NotchOptions(null, false, 0);

  public NotchOptions {
    SettingException.check(
        mainsHz == null || mainsHz >= 10, "mains_hz", mainsHz, "a frequency such as 50 or 60");
    SettingException.check(toHz >= 0, "to_hz", toHz, "0 or more Hz");
  }
}

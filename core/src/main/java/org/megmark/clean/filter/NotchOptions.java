package org.megmark.clean.filter;

import org.jspecify.annotations.Nullable;
import org.megmark.base.Internal;
import org.megmark.base.Key;
import org.megmark.base.SettingException;

/** The keys of the {@code notch} step. */
@Internal
public record NotchOptions(
    @Key(
            "The mains frequency in Hz; unset, that of BIDS or the file, else the line in the"
                + " spectrum.")
        @Nullable Double mainsHz,
    @Key("Whether to remove the harmonics too.") boolean harmonics,
    @Key("The highest harmonic to remove, in Hz; 0 is all below the Nyquist frequency.")
        double toHz,
    @Key("The width of each notch in Hz, between the frequencies whose amplitude is halved.")
        double widthHz,
    @Key(
            value =
                "The order of each notch; 2 and up have a flat bottom, which allows for drift of the"
                    + " mains.",
            range = {1, 4})
        int order) {
  /** Takes as much power from a flat spectrum as MNE-Python's default notch: 0.9 Hz of it. */
  public static final NotchOptions DEFAULTS = new NotchOptions(null, false, 0, 0.65, 2);

  public NotchOptions {
    SettingException.check(
        mainsHz == null || mainsHz >= 10, "mains_hz", mainsHz, "a frequency such as 50 or 60");
    SettingException.check(toHz >= 0, "to_hz", toHz, "0 or more Hz");
    SettingException.check(widthHz >= 0.1 && widthHz <= 8, "width_hz", widthHz, "from 0.1 to 8 Hz");
    SettingException.check(order >= 1 && order <= 4, "order", order, "from 1 to 4");
  }
}

package org.megmark.clean.filter;

import org.megmark.base.Internal;
import org.megmark.base.Key;
import org.megmark.base.SettingException;

/** The keys of the {@code filter} step. Every method has zero phase. */
@Internal
public record FilterOptions(
    @Key(
            "The design: butterworth (one band-pass), cascade (a Butterworth high-pass, then a"
                + " low-pass) or fir (Kaiser window, 60 dB).")
        Method method,
    @Key("The lower edge of the pass band in Hz; 0 is none.") double highPassHz,
    @Key("The upper edge of the pass band in Hz; 0 is none.") double lowPassHz,
    @Key(
            value = "The order of a Butterworth filter, which then runs forwards and backwards.",
            range = {1, 10})
        int order) {
  public static final FilterOptions DEFAULTS = new FilterOptions(Method.BUTTERWORTH, 0.5, 100, 4);

  /** The filter designs. */
  public enum Method {
    BUTTERWORTH,
    CASCADE,
    FIR
  }

  public FilterOptions {
    SettingException.check(
        highPassHz == 0 || highPassHz >= 0.01,
        "high_pass_hz",
        highPassHz,
        "0 (none) or at least 0.01 Hz");
    SettingException.check(
        lowPassHz == 0 || lowPassHz > highPassHz,
        "low_pass_hz",
        lowPassHz,
        "0 (none) or above high_pass_hz");
    SettingException.check(order >= 1 && order <= 10, "order", order, "from 1 to 10");
  }
}

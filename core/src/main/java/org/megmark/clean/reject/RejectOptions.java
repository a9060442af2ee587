package org.megmark.clean.reject;

import org.jspecify.annotations.Nullable;
import org.megmark.base.Internal;
import org.megmark.base.Key;
import org.megmark.base.SettingException;

/** The keys of the {@code reject} step. */
@Internal
public record RejectOptions(
    @Key("How bad epochs are found: autoreject, esd or mad.") Method method,
    @Key("The length of an epoch in seconds.") double epochS,
    @Key("Under mad, a channel is bad when its amplitude is this many SD above the channels' mean.")
        double channelSd,
    @Key(
            "The fewest clean seconds that give features; unset, a third of what was read, within 5"
                + " to 20 s.")
        @Nullable Double minS,
    @Key(
            "Whether epochs are halved, down to 1 s, where too few fit. If not, the step is skipped there, and one epoch is enough for the unset min_s.")
        boolean halve,
    @Key(
            "Above 0, mad judges only what lies below this frequency, in epochs counted from the recording's start, so that its verdict does not depend on the rate.")
        double toHz) {
  public static final RejectOptions DEFAULTS =
      new RejectOptions(Method.AUTOREJECT, 10, 4, null, true, 0);

  /** The rules for epochs. */
  public enum Method {
    AUTOREJECT,
    ESD,
    MAD
  }

  public RejectOptions {
    SettingException.check(epochS >= 0.25, "epoch_s", epochS, "at least 0.25 seconds");
    SettingException.check(
        toHz == 0 || (toHz >= 8 && toHz <= 1000), "to_hz", toHz, "0, or from 8 to 1000");
    SettingException.check(channelSd > 0, "channel_sd", channelSd, "above 0");
    SettingException.check(minS == null || minS >= 0, "min_s", minS, "0 or more seconds");
  }

  /** The same with epochs that are never halved, and are judged up to this frequency. */
  public RejectOptions unhalved(double topHz) {
    return new RejectOptions(method, epochS, channelSd, minS, false, topHz);
  }

  /** The fewest clean seconds that will do, of so many read. */
  public double leastS(double readS) {
    return minS != null ? minS : Math.max(halve ? 5 : Math.min(5, epochS), Math.min(20, readS / 3));
  }
}

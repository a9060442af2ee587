package org.megmark.clean.intake;

import org.megmark.base.Internal;
import org.megmark.base.Key;
import org.megmark.base.SettingException;

/** The keys of the {@code crop} step. */
@Internal
public record CropOptions(
    @Key("Where the stretch starts, in seconds from the first stored sample.") double startS,
    @Key("How many seconds to keep at most; 0 keeps everything from the start on.")
        double durationS) {
  public static final CropOptions DEFAULTS = new CropOptions(0, 120);

  public CropOptions {
    SettingException.check(startS >= 0, "start_s", startS, "0 or more seconds");
    SettingException.check(durationS >= 0, "duration_s", durationS, "0 or more seconds");
  }
}

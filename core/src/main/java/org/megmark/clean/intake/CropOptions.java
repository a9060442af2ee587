package org.megmark.clean.intake;

import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.megmark.base.Internal;
import org.megmark.base.Key;
import org.megmark.base.SettingException;
import org.megmark.clean.rest.EyeState;

/** The keys of the crop step. */
@Internal
public record CropOptions(
    @Key("Where the stretch starts, in seconds from the first stored sample or from the event.")
        double startS,
    @Key("How many seconds of rest to keep at most; 0 keeps all from the start on.")
        double durationS,
    @Key("The name of an event, or a trigger's code: start_s counts from each recording's first.")
        @Nullable String from,
    @Key("The rest to keep where marks tell of the eyes: eyes-closed, eyes-open or any.")
        EyeState state,
    @Key("Texts of marks that stand for the wanted rest, or that are not to be dropped after all.")
        List<String> keep,
    @Key("Further texts of marks to drop.") List<String> drop) {
  public static final CropOptions DEFAULTS = ofLength(120);

  /** All the rest that there is. */
  public static final CropOptions WHOLE = ofLength(0);

  public CropOptions {
    SettingException.check(startS >= 0, "start_s", startS, "0 or more seconds");
    SettingException.check(durationS >= 0, "duration_s", durationS, "0 or more seconds");
    SettingException.check(from == null || !from.isBlank(), "from", "empty", "an event's name");
    keep = List.copyOf(keep);
    drop = List.copyOf(drop);
    SettingException.check(
        keep.stream().noneMatch(String::isBlank), "keep", keep, "without empty texts");
    SettingException.check(
        drop.stream().noneMatch(String::isBlank), "drop", drop, "without empty texts");
    SettingException.check(
        Collections.disjoint(keep, drop), "drop", drop, "without the texts of keep");
  }

  private static CropOptions ofLength(double seconds) {
    return new CropOptions(0, seconds, null, EyeState.EYES_CLOSED, List.of(), List.of());
  }
}

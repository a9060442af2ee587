package org.megmark.clean.artefact;

import org.jspecify.annotations.Nullable;
import org.megmark.base.Internal;
import org.megmark.base.Key;

/** The keys of the {@code ssp} step. */
@Internal
public record SspOptions(
    @Key(
            "Where a pattern comes from: average (of the events) or segments (all events, end to"
                + " end).")
        Method method,
    @Key("Whether to project out the heartbeat.") boolean heart,
    @Key("Whether to project out blinks.") boolean eyes,
    @Key("The channel that shows the heartbeat; unset, an ECG lead, else the magnetometers' mean.")
        @Nullable String ecg,
    @Key("The channel that shows blinks, such as Fp1; unset, an EOG lead.") @Nullable String eog,
    @Key("Whether to apply the file's own MEG projectors to data that are not Maxwell filtered.")
        boolean stored) {
  public static final SspOptions DEFAULTS =
      new SspOptions(Method.AVERAGE, true, true, null, null, true);

  /** The two published variants. */
  public enum Method {
    /** As in MNE-Python. */
    AVERAGE,
    /** As in Brainstorm. */
    SEGMENTS
  }

  public SspOptions withMethod(Method value) {
    return new SspOptions(value, heart, eyes, ecg, eog, stored);
  }
}

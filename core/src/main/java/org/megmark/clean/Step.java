package org.megmark.clean;

import org.megmark.base.Internal;
import org.megmark.base.Settings;

/** The cleaning steps, in the order in which they run. */
@Internal
public enum Step {
  CROP,
  BAD_CHANNELS,
  MAXWELL,
  RESAMPLE,
  FILTER,
  NOTCH,
  REFERENCE,
  SSP,
  REJECT;

  /** The spelling in settings and records, such as {@code bad-channels}. */
  public String label() {
    return Settings.label(this);
  }
}

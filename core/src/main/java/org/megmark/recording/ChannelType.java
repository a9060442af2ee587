package org.megmark.recording;

import java.util.Locale;

/** What a channel measures. */
public enum ChannelType {
  /** Magnetometers and axial gradiometers, in tesla. */
  MAG,
  /** Planar gradiometers, in tesla per metre. */
  GRAD,
  /** MEG reference sensors. */
  REF,
  EEG,
  EOG,
  ECG,
  STIM,
  MISC;

  /** The spelling in files and settings. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Whether this is a helmet sensor. */
  public boolean isMeg() {
    return this == MAG || this == GRAD;
  }

  /** Whether features can be made from it. */
  public boolean isBrain() {
    return isMeg() || this == EEG;
  }
}

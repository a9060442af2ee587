package org.megmark.analysis.spectra;

import org.megmark.base.Internal;
import org.megmark.base.Settings;

/** What the {@code wavelet} recipe measures, and a {@code spectra} analysis compares. */
@Internal
public enum Measure {
  POWER,
  /** Only as a whole matrix; its diagonal is the power. */
  COVARIANCE,
  DWPLI,
  ENVELOPE;

  /** The name of the recipe's array, and of the results. */
  public String label() {
    return Settings.label(this);
  }
}

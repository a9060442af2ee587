package org.megmark.analysis.spectra;

import org.megmark.analysis.Analysis;
import org.megmark.analysis.Cohort;
import org.megmark.analysis.Design;
import org.megmark.numeric.Seed;

/** The {@code spectra} method. */
public final class SpectraAnalysis implements Analysis<SpectraOptions, SpectraResult> {
  @Override
  public String method() {
    return "spectra";
  }

  @Override
  public SpectraOptions defaults() {
    return new SpectraOptions();
  }

  @Override
  public void check(SpectraOptions options, Design design) {
    throw new UnsupportedOperationException();
  }

  @Override
  public SpectraResult run(SpectraOptions options, Cohort cohort, Seed seed) {
    throw new UnsupportedOperationException();
  }
}

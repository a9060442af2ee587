package org.megmark.analysis.fingerprint;

import org.megmark.analysis.Analysis;
import org.megmark.analysis.Cohort;
import org.megmark.analysis.Design;
import org.megmark.numeric.Seed;

/** The {@code fingerprint} method. */
public final class FingerprintAnalysis implements Analysis<FingerprintOptions, FingerprintResult> {
  @Override
  public String method() {
    return "fingerprint";
  }

  @Override
  public FingerprintOptions defaults() {
    return new FingerprintOptions();
  }

  @Override
  public void check(FingerprintOptions options, Design design) {
    throw new UnsupportedOperationException();
  }

  @Override
  public FingerprintResult run(FingerprintOptions options, Cohort cohort, Seed seed) {
    throw new UnsupportedOperationException();
  }
}

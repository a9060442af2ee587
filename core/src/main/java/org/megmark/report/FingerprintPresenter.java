package org.megmark.report;

import org.megmark.analysis.Analysis;
import org.megmark.analysis.Cohort;
import org.megmark.analysis.fingerprint.FingerprintAnalysis;
import org.megmark.analysis.fingerprint.FingerprintOptions;
import org.megmark.analysis.fingerprint.FingerprintResult;
import org.megmark.report.page.Section;

/** Tells a {@code fingerprint} result. */
final class FingerprintPresenter implements Presenter<FingerprintOptions, FingerprintResult> {
  @Override
  public Analysis<FingerprintOptions, FingerprintResult> analysis() {
    return new FingerprintAnalysis();
  }

  @Override
  public void present(
      FingerprintOptions options, FingerprintResult result, Cohort cohort, Section section) {
    throw new UnsupportedOperationException();
  }
}

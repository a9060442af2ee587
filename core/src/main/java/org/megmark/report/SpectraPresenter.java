package org.megmark.report;

import org.megmark.analysis.Analysis;
import org.megmark.analysis.Cohort;
import org.megmark.analysis.spectra.SpectraAnalysis;
import org.megmark.analysis.spectra.SpectraOptions;
import org.megmark.analysis.spectra.SpectraResult;
import org.megmark.report.page.Section;

/** Tells a {@code spectra} result. */
final class SpectraPresenter implements Presenter<SpectraOptions, SpectraResult> {
  @Override
  public Analysis<SpectraOptions, SpectraResult> analysis() {
    return new SpectraAnalysis();
  }

  @Override
  public void present(
      SpectraOptions options, SpectraResult result, Cohort cohort, Section section) {
    throw new UnsupportedOperationException();
  }
}

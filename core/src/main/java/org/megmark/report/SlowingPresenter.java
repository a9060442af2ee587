package org.megmark.report;

import org.megmark.analysis.Analysis;
import org.megmark.analysis.Cohort;
import org.megmark.analysis.slowing.SlowingAnalysis;
import org.megmark.analysis.slowing.SlowingOptions;
import org.megmark.analysis.slowing.SlowingResult;
import org.megmark.report.page.Section;

/** Tells a {@code slowing} result. */
final class SlowingPresenter implements Presenter<SlowingOptions, SlowingResult> {
  @Override
  public Analysis<SlowingOptions, SlowingResult> analysis() {
    return new SlowingAnalysis();
  }

  @Override
  public void present(
      SlowingOptions options, SlowingResult result, Cohort cohort, Section section) {
    throw new UnsupportedOperationException();
  }
}

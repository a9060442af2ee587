package org.megmark.report;

import org.megmark.analysis.Analysis;
import org.megmark.analysis.Cohort;
import org.megmark.analysis.stacking.StackingAnalysis;
import org.megmark.analysis.stacking.StackingOptions;
import org.megmark.analysis.stacking.StackingResult;
import org.megmark.report.page.Section;

/** Tells a {@code stacking} result. */
final class StackingPresenter implements Presenter<StackingOptions, StackingResult> {
  @Override
  public Analysis<StackingOptions, StackingResult> analysis() {
    return new StackingAnalysis();
  }

  @Override
  public void present(
      StackingOptions options, StackingResult result, Cohort cohort, Section section) {
    throw new UnsupportedOperationException();
  }
}

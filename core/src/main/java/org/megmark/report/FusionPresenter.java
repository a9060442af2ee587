package org.megmark.report;

import org.megmark.analysis.Analysis;
import org.megmark.analysis.Cohort;
import org.megmark.analysis.fusion.FusionAnalysis;
import org.megmark.analysis.fusion.FusionOptions;
import org.megmark.analysis.fusion.FusionResult;
import org.megmark.report.page.Section;

/** Tells a {@code fusion} result. */
final class FusionPresenter implements Presenter<FusionOptions, FusionResult> {
  @Override
  public Analysis<FusionOptions, FusionResult> analysis() {
    return new FusionAnalysis();
  }

  @Override
  public void present(FusionOptions options, FusionResult result, Cohort cohort, Section section) {
    throw new UnsupportedOperationException();
  }
}

package org.megmark.report;

import org.megmark.analysis.Analysis;
import org.megmark.analysis.Cohort;
import org.megmark.analysis.risk.RiskAnalysis;
import org.megmark.analysis.risk.RiskOptions;
import org.megmark.analysis.risk.RiskResult;
import org.megmark.report.page.Section;

/** Tells a {@code risk} result. */
final class RiskPresenter implements Presenter<RiskOptions, RiskResult> {
  @Override
  public Analysis<RiskOptions, RiskResult> analysis() {
    return new RiskAnalysis();
  }

  @Override
  public void present(RiskOptions options, RiskResult result, Cohort cohort, Section section) {
    throw new UnsupportedOperationException();
  }
}

package org.megmark.report;

import org.megmark.analysis.Analysis;
import org.megmark.analysis.Cohort;
import org.megmark.analysis.cohort.CohortAnalysis;
import org.megmark.analysis.cohort.CohortOptions;
import org.megmark.analysis.cohort.CohortResult;
import org.megmark.report.page.Section;

/** Tells a {@code cohort} result. */
final class CohortPresenter implements Presenter<CohortOptions, CohortResult> {
  @Override
  public Analysis<CohortOptions, CohortResult> analysis() {
    return new CohortAnalysis();
  }

  @Override
  public void present(CohortOptions options, CohortResult result, Cohort cohort, Section section) {
    throw new UnsupportedOperationException();
  }
}

package org.megmark.analysis.cohort;

import org.megmark.analysis.Analysis;
import org.megmark.analysis.Cohort;
import org.megmark.analysis.Design;
import org.megmark.numeric.Seed;

/** The {@code cohort} method. */
public final class CohortAnalysis implements Analysis<CohortOptions, CohortResult> {
  @Override
  public String method() {
    return "cohort";
  }

  @Override
  public CohortOptions defaults() {
    return new CohortOptions();
  }

  @Override
  public void check(CohortOptions options, Design design) {
    throw new UnsupportedOperationException();
  }

  @Override
  public CohortResult run(CohortOptions options, Cohort cohort, Seed seed) {
    throw new UnsupportedOperationException();
  }
}

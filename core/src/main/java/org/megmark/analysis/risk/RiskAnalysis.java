package org.megmark.analysis.risk;

import org.megmark.analysis.Analysis;
import org.megmark.analysis.Cohort;
import org.megmark.analysis.Design;
import org.megmark.numeric.Seed;

/** The {@code risk} method. */
public final class RiskAnalysis implements Analysis<RiskOptions, RiskResult> {
  @Override
  public String method() {
    return "risk";
  }

  @Override
  public RiskOptions defaults() {
    return new RiskOptions();
  }

  @Override
  public void check(RiskOptions options, Design design) {
    throw new UnsupportedOperationException();
  }

  @Override
  public RiskResult run(RiskOptions options, Cohort cohort, Seed seed) {
    throw new UnsupportedOperationException();
  }
}

package org.megmark.analysis.fusion;

import org.megmark.analysis.Analysis;
import org.megmark.analysis.Cohort;
import org.megmark.analysis.Design;
import org.megmark.numeric.Seed;

/** The {@code fusion} method. */
public final class FusionAnalysis implements Analysis<FusionOptions, FusionResult> {
  @Override
  public String method() {
    return "fusion";
  }

  @Override
  public FusionOptions defaults() {
    return new FusionOptions();
  }

  @Override
  public void check(FusionOptions options, Design design) {
    throw new UnsupportedOperationException();
  }

  @Override
  public FusionResult run(FusionOptions options, Cohort cohort, Seed seed) {
    throw new UnsupportedOperationException();
  }
}

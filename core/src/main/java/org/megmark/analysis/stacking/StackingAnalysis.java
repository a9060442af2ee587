package org.megmark.analysis.stacking;

import org.megmark.analysis.Analysis;
import org.megmark.analysis.Cohort;
import org.megmark.analysis.Design;
import org.megmark.numeric.Seed;

/** The {@code stacking} method. */
public final class StackingAnalysis implements Analysis<StackingOptions, StackingResult> {
  @Override
  public String method() {
    return "stacking";
  }

  @Override
  public StackingOptions defaults() {
    return new StackingOptions();
  }

  @Override
  public void check(StackingOptions options, Design design) {
    throw new UnsupportedOperationException();
  }

  @Override
  public StackingResult run(StackingOptions options, Cohort cohort, Seed seed) {
    throw new UnsupportedOperationException();
  }
}

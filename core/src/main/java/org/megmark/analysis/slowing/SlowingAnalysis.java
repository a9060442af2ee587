package org.megmark.analysis.slowing;

import org.megmark.analysis.Analysis;
import org.megmark.analysis.Cohort;
import org.megmark.analysis.Design;
import org.megmark.numeric.Seed;

/** The {@code slowing} method. */
public final class SlowingAnalysis implements Analysis<SlowingOptions, SlowingResult> {
  @Override
  public String method() {
    return "slowing";
  }

  @Override
  public SlowingOptions defaults() {
    return new SlowingOptions();
  }

  @Override
  public void check(SlowingOptions options, Design design) {
    throw new UnsupportedOperationException();
  }

  @Override
  public SlowingResult run(SlowingOptions options, Cohort cohort, Seed seed) {
    throw new UnsupportedOperationException();
  }
}

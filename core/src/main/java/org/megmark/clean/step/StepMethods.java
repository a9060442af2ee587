package org.megmark.clean.step;

import java.util.function.Function;
import org.megmark.base.Internal;
import org.megmark.clean.StepRecord;

/** Where a step words what it did to a cohort, for the methods of a report. */
@Internal
public interface StepMethods {
  /**
   * Words the step's record in each recording to which it was applied, without a full stop. Equal
   * sentences are merged and counted, and empty ones left out.
   */
  void tell(Function<StepRecord, String> wording);

  /** Adds to the list of references. */
  void cite(String reference);

  boolean isEeg();

  /** Whether a step was applied to the first recording. */
  boolean applied(CleaningStep<?> step);

  /** For each recording. */
  double[] badChannelCounts();
}

package org.megmark.analysis;

import org.megmark.base.Internal;
import org.megmark.numeric.Seed;

/** One {@code method} of the study file, with its options {@code O} and its result {@code R}. */
@Internal
public interface Analysis<O extends Record, R extends Result> {

  /** Throws {@link SettingException} for what is wrong before any recording is read. */
  void check(O options, StudyOutline design);

  /** Computes. The same cohort and seed give the same result at any thread count. */
  R run(O options, Cohort cohort, Seed seed);

  /** Which of a person's visits {@link #check} and {@link #run} get. */
  default Visits.Use visits(O options) {
    return Visits.Use.FIRST;
  }

  /** Whether it knows only cases and controls, so that two of several groups must be chosen. */
  default boolean comparesPair(O options) {
    return true;
  }
}

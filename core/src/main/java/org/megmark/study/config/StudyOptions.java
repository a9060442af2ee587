package org.megmark.study.config;

import org.megmark.base.Internal;
import org.megmark.base.Key;
import org.megmark.numeric.Seed;

/** The keys at the top of a study file. */
@Internal
public record StudyOptions(
    @Key("The report's heading.") String title,
    @Key("Every random draw follows from this number.") long seed) {
  public static final StudyOptions DEFAULTS = new StudyOptions("megmark study", 0);

  /** What every analysis is computed with, whatever its name and place in the file. */
  public Seed analysisSeed() {
    return new Seed(seed).child("analysis");
  }
}

package org.megmark.analysis.change;

import org.megmark.analysis.Analysis;
import org.megmark.analysis.Cohort;
import org.megmark.analysis.StudyOutline;
import org.megmark.analysis.Visits;
import org.megmark.analysis.glm.GlmResult;
import org.megmark.base.Internal;
import org.megmark.base.SettingException;
import org.megmark.numeric.Seed;

/**
 * The {@code change} method: {@link TwoStates} of the same people, or their {@link Trajectories}.
 */
@Internal
public final class ChangeAnalysis implements Analysis<ChangeOptions, GlmResult> {
  @Override
  public boolean comparesPair(ChangeOptions options) {
    return false;
  }

  @Override
  public Visits.Use visits(ChangeOptions options) {
    return options.paired() ? Visits.Use.FIRST : Visits.Use.ALL;
  }

  @Override
  public void check(ChangeOptions options, StudyOutline design) {
    if (options.first().isBlank() == options.paired()
        || options.second().isBlank() == options.paired()) {
      throw new SettingException(
          options.paired() ? "method" : "inputs",
          "change takes both first and second, or else inputs",
          "set first and second for two states of the same people, or inputs alone for visits");
    }
    if (options.paired()) {
      TwoStates.check(options, design);
    } else {
      Trajectories.check(options, design);
    }
  }

  @Override
  public GlmResult run(ChangeOptions options, Cohort cohort, Seed seed) {
    return options.paired()
        ? TwoStates.run(options, cohort, seed)
        : Trajectories.run(options, cohort);
  }
}

package org.megmark.report.quality;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.megmark.analysis.People;
import org.megmark.base.Text;
import org.megmark.clean.Step;
import org.megmark.recipe.FeatureInfo;
import org.megmark.report.GroupNames;
import org.megmark.stats.Contingency;

/**
 * Finds cleaning that one group got more often than the other, as when only one has an ECG lead.
 */
final class QualityBalance {
  private static final double UNLIKELY = 0.05;

  private QualityBalance() {}

  /** One notice for each such step. */
  static List<String> notices(People people, Map<String, FeatureInfo> infos) {
    People.Groups groups = people.groups();
    List<String> notices = new ArrayList<>();
    if (groups == null) {
      return notices;
    }
    for (Step step : Step.values()) {
      int[][] counts = new int[2][2];
      for (int i = 0; i < people.size(); i++) {
        FeatureInfo info = infos.get(people.ids().get(i));
        if (info != null) {
          boolean applied =
              info.steps().stream()
                  .anyMatch(done -> done.applied() && done.step().equals(step.label()));
          counts[groups.isCase()[i] ? 0 : 1][applied ? 0 : 1]++;
        }
      }
      Contingency.test(counts)
          .filter(test -> test.pExact() < UNLIKELY)
          .ifPresent(
              test ->
                  notices.add(
                      Text.format(
                          "The step “%s” was applied to %d of %d in %s and %d of %d in %s (Fisher's"
                              + " %s), so its effect may pass for a difference between the groups."
                              + " Repeat the analyses without it, or with what it lacked.",
                          step.label(),
                          counts[0][0],
                          counts[0][0] + counts[0][1],
                          GroupNames.of(groups, true),
                          counts[1][0],
                          counts[1][0] + counts[1][1],
                          GroupNames.of(groups, false),
                          Text.pEquals(test.pExact()))));
    }
    return notices;
  }
}

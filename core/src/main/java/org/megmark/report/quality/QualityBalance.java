package org.megmark.report.quality;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.megmark.analysis.People;
import org.megmark.base.Caution;
import org.megmark.base.Caution.Severity;
import org.megmark.base.Text;
import org.megmark.clean.CleaningSteps;
import org.megmark.clean.step.CleaningStep;
import org.megmark.recipe.FeatureInfo;
import org.megmark.report.GroupNames;
import org.megmark.stats.Classes;
import org.megmark.stats.Contingency;

/**
 * Tests whether a cleaning step was applied more often in one group (Fisher's exact test), as when
 * only one has an ECG lead.
 */
final class QualityBalance {
  private static final double UNLIKELY = 0.05;

  private QualityBalance() {}

  /** How much it matters that the groups' recordings differ with this p-value. */
  static Severity severity(double p) {
    return p < 0.01 ? Severity.SERIOUS : Severity.CHECK;
  }

  /** One caution for each such step. */
  static List<Caution> cautions(People people, Map<String, FeatureInfo> infos) {
    if (!(people.outcome() instanceof Classes groups)) {
      return List.of();
    }
    List<Caution> cautions = new ArrayList<>();
    for (CleaningStep<?> step : CleaningSteps.ALL) {
      int[][] counts = new int[2][2];
      for (int i = 0; i < people.size(); i++) {
        FeatureInfo info = infos.get(people.ids().get(i));
        if (info != null) {
          boolean applied =
              info.steps().stream()
                  .anyMatch(done -> done.applied() && done.step().equals(step.name()));
          counts[groups.isCase()[i] ? 0 : 1][applied ? 0 : 1]++;
        }
      }
      double p = Contingency.test(counts).map(test -> test.pExact()).orElse(1.0);
      if (p < UNLIKELY) {
        String message =
            Text.format(
                "The step “%s” was applied to %d of %d in %s and %d of %d in %s (Fisher's %s), so"
                    + " its effect may pass for a difference between the groups",
                step.name(),
                counts[0][0],
                counts[0][0] + counts[0][1],
                GroupNames.of(groups.column(), groups.name(true)),
                counts[1][0],
                counts[1][0] + counts[1][1],
                GroupNames.of(groups.column(), groups.name(false)),
                Text.pEquals(p));
        cautions.add(
            Caution.of("uneven-cleaning", severity(p), message)
                .withRemedy("repeat the analyses without it, or with what it lacked."));
      }
    }
    return cautions;
  }
}

package org.megmark.report.quality;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.megmark.analysis.People;
import org.megmark.analysis.TwoGroups;
import org.megmark.base.Caution;
import org.megmark.base.Text;
import org.megmark.clean.CleaningSteps;
import org.megmark.clean.step.CleaningStep;
import org.megmark.numeric.Indices;
import org.megmark.recipe.FeatureInfo;
import org.megmark.report.GroupNames;
import org.megmark.stats.Classes;
import org.megmark.stats.Contingency;

/**
 * Tests whether a cleaning step was applied more often in one group (Fisher's exact test), as when
 * only one has an ECG lead.
 */
final class QualityBalance {

  private QualityBalance() {}

  /** One caution for each such step. */
  static List<Caution> cautions(People people, Map<String, FeatureInfo> infos) {
    People known = people.firstVisits().having(infos::containsKey);
    if (!(known.outcome() instanceof Classes groups)) {
      return List.of();
    }
    List<Caution> cautions = new ArrayList<>();
    for (CleaningStep<?> step : CleaningSteps.ALL) {
      IntPredicate applied =
          i -> !requireNonNull(infos.get(known.ids().get(i))).applied(step.name()).isEmpty();
      int[][] counts = TwoGroups.crossTable(groups, applied);
      double p = Contingency.test(counts).map(Contingency::pFisher).orElse(1.0);
      int last = counts.length - 1;
      List<String> shares =
          Indices.map(
              counts.length,
              k ->
                  Text.format(
                      "%d of %d in %s",
                      counts[k][0], counts[k][0] + counts[k][1], GroupNames.of(groups, last - k)));
      String message =
          Text.format(
              "The step “%s” was applied to %s (Fisher's %s), so its effect may pass for a difference between the groups",
              step.name(), Text.and(shares), Text.pEquals(p));
      TwoGroups.imbalance("uneven-cleaning", p, message)
          .map(
              caution ->
                  caution.withRemedy("repeat the analyses without it, or with what it lacked."))
          .ifPresent(cautions::add);
    }
    return cautions;
  }
}

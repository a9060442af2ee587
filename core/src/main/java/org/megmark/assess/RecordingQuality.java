package org.megmark.assess;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.megmark.base.Grouping;
import org.megmark.clean.StepRecord;
import org.megmark.recipe.FeatureInfo;
import org.megmark.recipe.Features;

/**
 * How good a person's recording was. Numbers are NaN when it gave no features.
 *
 * @param secondsRead in the feature set with the least clean data, like {@code secondsUsed}
 * @param badChannels those repaired for any set
 * @param features by feature set
 */
public record RecordingQuality(
    double secondsRead,
    double secondsUsed,
    List<String> badChannels,
    Map<String, Cleaning> features) {
  /** What cleaning did for one feature set. */
  public record Cleaning(
      double secondsRead,
      double secondsUsed,
      double rateHz,
      int rank,
      List<String> badChannels,
      List<StepRecord> steps) {}

  static RecordingQuality of(Map<String, Features> computed) {
    Map<String, Cleaning> sets = Grouping.values(computed, features -> cleaning(features.info()));
    Optional<Cleaning> least =
        sets.values().stream().min(Comparator.comparingDouble(Cleaning::secondsUsed));
    return new RecordingQuality(
        least.map(Cleaning::secondsRead).orElse(Double.NaN),
        least.map(Cleaning::secondsUsed).orElse(Double.NaN),
        sets.values().stream().flatMap(set -> set.badChannels().stream()).distinct().toList(),
        sets);
  }

  private static Cleaning cleaning(FeatureInfo info) {
    return new Cleaning(
        info.quality().secondsRead(),
        info.secondsUsed(),
        info.rateHz(),
        info.rank(),
        info.quality().badChannels(),
        info.steps());
  }
}

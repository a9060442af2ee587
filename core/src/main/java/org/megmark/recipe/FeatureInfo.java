package org.megmark.recipe;

import java.util.List;
import org.megmark.base.Caution;
import org.megmark.base.Internal;
import org.megmark.clean.Quality;
import org.megmark.clean.StepRecord;
import org.megmark.recording.Band;
import org.megmark.recording.Channel;

/**
 * Everything about one recording's features but the arrays.
 *
 * @param sensors the analysed channels with their geometry; in sensor space, one for each location
 * @param rank of the cleaned data over those sensors
 * @param notices the text of each caution
 */
public record FeatureInfo(
    String recipe,
    Space space,
    List<String> locations,
    List<Channel> sensors,
    List<Band> bands,
    double rateHz,
    double secondsUsed,
    int rank,
    List<StepRecord> steps,
    Quality quality,
    List<String> notices,
    List<Caution> cautions) {
  /** With notices that have no codes, and so no cautions. */
  public FeatureInfo(
      String recipe,
      Space space,
      List<String> locations,
      List<Channel> sensors,
      List<Band> bands,
      double rateHz,
      double secondsUsed,
      int rank,
      List<StepRecord> steps,
      Quality quality,
      List<String> notices) {
    this(
        recipe,
        space,
        locations,
        sensors,
        bands,
        rateHz,
        secondsUsed,
        rank,
        steps,
        quality,
        notices,
        List.of());
  }

  /** The records of this step, where it was applied and not skipped. */
  @Internal
  public List<StepRecord> applied(String step) {
    return steps.stream().filter(record -> record.applied() && record.step().equals(step)).toList();
  }
}

package org.megmark.clean;

import java.util.List;
import org.megmark.base.Caution;
import org.megmark.base.Internal;
import org.megmark.recording.Recording;
import org.megmark.recording.Span;
import org.megmark.recording.Spans;

/**
 * A recording after its steps.
 *
 * @param epochs the stretches that estimates may use, in order: the epochs that {@code reject}
 *     kept, or else the recording's good spans. Neighbouring epochs may touch
 * @param rank of the channels that were cleaned for analysis, taken together
 * @param notices the text of each caution
 */
public record Cleaned(
    Recording recording,
    List<Span> epochs,
    int rank,
    List<StepRecord> steps,
    Quality quality,
    List<String> notices,
    List<Caution> cautions) {
  /** With notices that have no codes, and so no cautions. */
  public Cleaned(
      Recording recording,
      List<Span> epochs,
      int rank,
      List<StepRecord> steps,
      Quality quality,
      List<String> notices) {
    this(recording, epochs, rank, steps, quality, notices, List.of());
  }

  @Internal
  public static Cleaned of(
      Recording recording,
      List<Span> epochs,
      int rank,
      List<StepRecord> steps,
      Quality quality,
      List<Caution> cautions) {
    return new Cleaned(recording, epochs, rank, steps, quality, Caution.texts(cautions), cautions);
  }

  /** The epochs, with those that continue each other joined. */
  public List<Span> stretches() {
    return Spans.joined(epochs, recording.goodSpans());
  }

  public double secondsKept() {
    return Spans.seconds(epochs, recording.rateHz());
  }
}

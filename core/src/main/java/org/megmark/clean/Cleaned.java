package org.megmark.clean;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.megmark.clean.step.BadMarks;
import org.megmark.recording.Recording;
import org.megmark.recording.Span;

/**
 * A recording after its steps.
 *
 * @param epochs the stretches that estimates may use, in order: the epochs that {@code reject}
 *     kept, or else the recording's good spans. Neighbouring epochs may touch
 * @param rank of the channels that were cleaned for analysis, taken together
 */
public record Cleaned(
    Recording recording,
    List<Span> epochs,
    int rank,
    List<StepRecord> steps,
    Quality quality,
    List<String> notices) {
  /** The epochs, with those that continue each other joined. */
  public List<Span> stretches() {
    Set<Integer> cuts = recording.goodSpans().stream().map(Span::from).collect(Collectors.toSet());
    List<Span> joined = new ArrayList<>();
    for (Span epoch : epochs) {
      int last = joined.size() - 1;
      if (last >= 0 && joined.get(last).to() == epoch.from() && !cuts.contains(epoch.from())) {
        joined.set(last, new Span(joined.get(last).from(), epoch.to()));
      } else {
        joined.add(epoch);
      }
    }
    return joined;
  }

  public double secondsKept() {
    return BadMarks.seconds(epochs, recording.rateHz());
  }
}

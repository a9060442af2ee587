package org.megmark.clean;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.megmark.clean.step.ReadPlan;
import org.megmark.clean.step.WorkingRecording;
import org.megmark.recording.Annotation;
import org.megmark.recording.Span;
import org.megmark.recording.Spans;

/** Divides a whole file into what was kept and what was not, each stretch with its reason. */
final class Timeline {
  /** By the text of the marks that the steps make. Any other is the file's own. */
  private static final Map<String, String> REASONS =
      Map.of(
          Annotation.GAP,
          "gap",
          "BAD_flat",
          "dropout",
          "BAD_clipping",
          "clipping",
          "BAD_jump",
          "jump",
          "BAD_amplitude",
          "amplitude",
          "BAD_reject",
          "rejected",
          "BAD_unchecked",
          "unchecked");

  private final double rateHz;
  private final double fileS;

  /** The time of sample 0 of the cleaned recording's grid, continued back past the file's start. */
  private final double originS;

  private final BitSet told = new BitSet();
  private final List<Stretch> stretches = new ArrayList<>();

  private Timeline(double rateHz, double startS, double fileS) {
    this.rateHz = rateHz;
    this.fileS = fileS;
    originS = startS - Math.ceil(startS * rateHz - 1e-6) / rateHz;
  }

  /** Where several reasons apply, the one that was known first is given. */
  static List<Stretch> of(ReadPlan plan, WorkingRecording work) {
    double rateHz = work.header().rateHz();
    double startS = plan.startS();
    double endS = startS + work.recording().seconds();
    Timeline line = new Timeline(rateHz, startS, plan.samples / plan.header.rateHz());
    for (Span epoch : work.epochs()) {
      line.add(startS + epoch.from() / rateHz, startS + epoch.to() / rateHz, "kept", "");
    }
    plan.leftOut().forEach(out -> line.add(out.onsetS(), out.endS(), out.reason(), out.detail()));
    for (Annotation mark : work.header().annotations()) {
      if (mark.isBad()) {
        String reason = REASONS.get(mark.text());
        line.add(
            startS + mark.onsetS(),
            startS + mark.endS(),
            reason == null ? "marked-bad" : reason,
            reason == null ? mark.text() : "");
      }
    }
    line.add(0, startS, "before-start", "");
    boolean toEnd = plan.stretch().to() == plan.samples;
    line.add(startS, toEnd ? line.fileS : endS, "unchecked", "");
    line.add(endS, line.fileS, "past-limit", "");
    return line.joined();
  }

  private int sample(double seconds) {
    return Spans.sampleAt(Math.min(seconds, fileS) - originS, rateHz, Integer.MAX_VALUE);
  }

  private void add(double fromS, double toS, String reason, String detail) {
    int to = sample(toS);
    for (int from = told.nextClearBit(fromS > 0 ? sample(fromS) : 0);
        from < to;
        from = told.nextClearBit(from)) {
      int next = told.nextSetBit(from);
      int end = next < 0 ? to : Math.min(to, next);
      told.set(from, end);
      stretches.add(Stretch.between(time(from), time(end), reason, detail));
    }
  }

  private double time(int sample) {
    return sample == sample(fileS) ? fileS : Math.max(0, originS + sample / rateHz);
  }

  private List<Stretch> joined() {
    stretches.sort(Comparator.comparingDouble(Stretch::onsetS));
    List<Stretch> joined = new ArrayList<>();
    for (Stretch next : stretches) {
      Stretch last = joined.isEmpty() ? null : joined.get(joined.size() - 1);
      if (last != null
          && last.reason().equals(next.reason())
          && last.detail().equals(next.detail())) {
        joined.set(
            joined.size() - 1,
            Stretch.between(last.onsetS(), next.endS(), last.reason(), last.detail()));
      } else {
        joined.add(next);
      }
    }
    return List.copyOf(joined);
  }
}

package org.megmark.clean.intake;

import java.util.Map;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.base.Text;
import org.megmark.clean.step.CleaningStep;
import org.megmark.clean.step.ReadPlan;
import org.megmark.clean.step.Replay;
import org.megmark.clean.step.StepRun;
import org.megmark.recording.Span;

/** The {@code crop} step: only one stretch of the recording is read. */
@Internal
public final class Crop {
  public static final CleaningStep<CropOptions> STEP =
      new CleaningStep<>(
          "crop",
          CropOptions.DEFAULTS,
          Crop::start,
          (options, text) -> text.tell(done -> sentence(options)));

  private Crop() {}

  private static StepRun start(CropOptions options, ReadPlan plan) {
    double rate = plan.header.rateHz();
    long from = Math.round(options.startS() * rate);
    if (from >= plan.samples) {
      throw new InputException(
          "the recording lasts "
              + Text.number(plan.samples / rate)
              + " s, so nothing is left after "
              + Text.number(options.startS())
              + " s",
          "lower crop.start_s");
    }
    long left = plan.samples - from;
    long length =
        options.durationS() == 0
            ? left
            : Math.min(left, Math.max(1, Math.round(options.durationS() * rate)));
    plan.log.applied(
        STEP,
        Text.format(
            "kept %s s of %s s, from %s s on",
            Text.number(length / rate), Text.number(plan.samples / rate), Text.number(from / rate)),
        Map.of(
            "start_s", from / rate, "duration_s", length / rate, "limit_s", options.durationS()));
    plan.crop(new Span((int) from, (int) (from + length)));
    return work -> Replay.none();
  }

  private static String sentence(CropOptions crop) {
    String start =
        crop.startS() == 0 ? "from the start" : "from " + Text.number(crop.startS()) + " s on";
    return crop.durationS() == 0
        ? "Each recording was read " + start
        : "Up to " + Text.number(crop.durationS()) + " s of each recording were read, " + start;
  }
}

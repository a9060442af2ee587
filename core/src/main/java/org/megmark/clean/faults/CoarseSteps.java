package org.megmark.clean.faults;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.megmark.base.Caution;
import org.megmark.base.Text;
import org.megmark.clean.step.CleaningLog;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Band;
import org.megmark.recording.Recording;
import org.megmark.recording.Span;
import org.megmark.recording.Spans;
import org.megmark.spectral.Welch;

/**
 * Steps of the stored numbers that are too coarse for EEG. Rounding to a step q adds white noise of
 * q²/12, which shows first where EEG is weakest.
 */
final class CoarseSteps {
  /** Recorders have steps of up to a microvolt by design. */
  private static final double USUAL_VOLTS = 1.05e-6;

  private static final Band WEAKEST = new Band("gamma", 30, 45);

  /** Of the power in that band. */
  private static final double MOST_NOISE = 0.05;

  private CoarseSteps() {}

  /** The least change between neighbouring samples; 0 for a constant channel. */
  static double step(double[] row) {
    double step = Double.POSITIVE_INFINITY;
    for (int t = 1; t < row.length; t++) {
      double change = Math.abs(row[t] - row[t - 1]);
      step = change > 0 && change < step ? change : step;
    }
    return Double.isFinite(step) ? step : 0;
  }

  static Optional<Caution> check(Recording recording, int[] electrodes) {
    double rateHz = recording.rateHz();
    double[] steps =
        Vectors.of(electrodes.length, c -> step(recording.signal().copy(electrodes[c])));
    List<Span> windows =
        Spans.spread(Spans.tile(recording.goodSpans(), Spans.samples(1, rateHz)), 40);
    if (rateHz < 32
        || windows.isEmpty()
        || Arrays.stream(steps).allMatch(step -> step <= USUAL_VOLTS)) {
      return Optional.empty();
    }
    Welch welch = new Welch(rateHz, 1);
    double[] hz = welch.frequencies(Math.min(WEAKEST.toHz(), 0.4 * rateHz));
    double fromHz = hz[hz.length - 1] * WEAKEST.fromHz() / WEAKEST.toHz();
    int[] bins = Indices.where(hz.length, k -> hz[k] >= fromHz);
    double[][] power = welch.power(recording.signal().pick(electrodes), windows, hz.length);
    int[] coarse =
        Indices.where(
            steps.length,
            c ->
                steps[c] > USUAL_VOLTS
                    && steps[c] * steps[c] / (6 * rateHz)
                        > MOST_NOISE * Vectors.median(Vectors.pick(power[c], bins)));
    if (coarse.length == 0) {
      return Optional.empty();
    }
    List<String> names = recording.header().pick(electrodes).pick(coarse).names();
    return Optional.of(
        Caution.check(
                "coarse-steps",
                Text.format(
                    "values are stored in steps of %s µV in %s, whose rounding adds to the power from %s Hz up",
                    Text.number(1e6 * Vectors.median(Vectors.pick(steps, coarse))),
                    CleaningLog.channels(names),
                    Text.fixed(fromHz, 0)))
            .withRemedy("export the recording again with a narrower range or more bits")
            .aboutChannels(names));
  }
}

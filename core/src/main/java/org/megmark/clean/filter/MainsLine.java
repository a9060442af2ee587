package org.megmark.clean.filter;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.megmark.clean.step.ChannelIndices;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Recording;
import org.megmark.recording.Signal;
import org.megmark.recording.Span;
import org.megmark.recording.Spans;
import org.megmark.spectral.Welch;

/**
 * The line that the mains leaves in a spectrum, where a weak grid or a generator has moved it.
 *
 * @param wanderHz how far it strays, from end to end
 */
record MainsLine(double hz, double wanderHz) {
  private static final double WINDOW_S = 8;
  private static final double REACH_HZ = 2;

  /** A steady line is this wide, down to the level at which its ends are measured. */
  private static final double OWN_WIDTH_HZ = 0.5;

  /** A notch at the nominal frequency still takes a line that is this far off. */
  private static final double NEAR_HZ = 0.12;

  private static final double PROMINENT = 10;

  /**
   * The strongest line near a nominal frequency, unless there is none or it is where it should be.
   */
  static Optional<MainsLine> off(double nominalHz, Recording recording, int[] sensors) {
    double rateHz = recording.rateHz();
    List<Span> good = recording.goodSpans();
    double windowS = Spans.atLeast(good, Spans.samples(WINDOW_S, rateHz)).isEmpty() ? 2 : WINDOW_S;
    List<Span> windows = Spans.spread(Spans.tile(good, Spans.samples(windowS, rateHz)), 15);
    if (windows.isEmpty() || sensors.length == 0 || nominalHz + 2 * REACH_HZ >= rateHz / 2) {
      return Optional.empty();
    }
    Welch welch = Welch.hann(rateHz, windowS);
    double[] hz = welch.frequencies(nominalHz + 2 * REACH_HZ);
    double[] power = new double[hz.length];
    Signal few = recording.signal().pick(ChannelIndices.sample(recording.header(), sensors, 8));
    Arrays.stream(welch.power(few, windows, hz.length))
        .forEach(row -> Vectors.addTo(power, 1, row));
    int[] near = Indices.where(hz.length, k -> Math.abs(hz[k] - nominalHz) <= REACH_HZ);
    int peak = near[Indices.best(near.length, i -> power[near[i]])];
    // The higher side counts, so that the shoulder of a low-pass or of an earlier notch is no line.
    double floor =
        Math.max(
            Vectors.median(
                Vectors.pick(power, Indices.where(peak, k -> hz[peak] - hz[k] <= REACH_HZ))),
            Vectors.median(
                Vectors.pick(
                    power,
                    Indices.where(hz.length, k -> k > peak && hz[k] - hz[peak] <= REACH_HZ))));
    if (!(power[peak] > PROMINENT * floor)) {
      return Optional.empty();
    }
    double level = Math.max(power[peak] / 30, PROMINENT / 2 * floor);
    int from = peak;
    int to = peak;
    while (power[from - 1] > level && from > near[0]) {
      from--;
    }
    while (power[to + 1] > level && to < near[near.length - 1]) {
      to++;
    }
    int[] line = IntStream.rangeClosed(from - 1, to + 1).toArray();
    double[] weights = Vectors.pick(power, line);
    double wander = Math.max(0, hz[to] - hz[from] - OWN_WIDTH_HZ * WINDOW_S / windowS);
    double centre =
        wander > 0
            ? (hz[from] + hz[to]) / 2
            : Vectors.dot(weights, Vectors.pick(hz, line)) / Vectors.sum(weights);
    return Math.abs(centre - nominalHz) + wander / 2 > NEAR_HZ
        ? Optional.of(new MainsLine(Math.rint(100 * centre) / 100, wander))
        : Optional.empty();
  }
}

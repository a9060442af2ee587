package org.megmark.clean.faults;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Recording;
import org.megmark.recording.Span;
import org.megmark.recording.Spans;

/**
 * Unmarked joins between epochs that were laid end to end: samples that nothing before them
 * foretells, on all channels at once, at every multiple of one length from the file's start.
 */
final class Joins {
  private static final int ORDER = 6;
  private static final double SHORTEST_S = 0.5;

  /** How far a join's squared error stands above the usual one, and above those just before it. */
  private static final double ABRUPT = 3;

  private static final double MOST_MISSED = 0.25;

  /** Of finding any length in a recording without joins. */
  private static final double CHANCE = 1e-6;

  private Joins() {}

  /**
   * The epochs' length in samples, if there are such joins.
   *
   * @param first the number in the file of the recording's first sample
   */
  static OptionalInt period(Recording recording, int[] channels, int first) {
    int samples = recording.samples();
    List<Span> good = Spans.atLeast(recording.goodSpans(), 4 * ORDER);
    if (good.isEmpty()) {
      return OptionalInt.empty();
    }
    LinearPrediction model =
        LinearPrediction.fit(recording, channels, Spans.spread(good, 4), ORDER);
    double[] surprise = new double[samples];
    for (int channel : channels) {
      double[] errors = model.errors(recording.signal().copy(channel));
      Arrays.setAll(errors, t -> errors[t] * errors[t]);
      double usual = typical(errors);
      Vectors.addTo(surprise, usual > 0 ? 1 / usual : 0, errors);
    }
    double usual = typical(surprise);
    BitSet inside = new BitSet();
    BitSet abrupt = new BitSet();
    for (Span span : good) {
      inside.set(span.from() + 2 * ORDER, span.to());
      for (int t = span.from() + 2 * ORDER; t < span.to(); t++) {
        if (surprise[t] > ABRUPT * usual
            && surprise[t] > ABRUPT * Math.max(surprise[t - 1], surprise[t - 2])) {
          abrupt.set(t);
        }
      }
    }
    double logShare = Math.log((abrupt.cardinality() + 1.0) / inside.cardinality());
    for (int period = Math.max(4 * ORDER, (int) (SHORTEST_S * recording.rateHz()));
        period <= samples / 3;
        period++) {
      int seen = 0;
      int hits = 0;
      for (int t = Math.floorMod(-first, period); t < samples; t += period) {
        seen += inside.get(t) ? 1 : 0;
        hits += abrupt.get(t) ? 1 : 0;
      }
      // At most 2^seen choices of the hits, for each of the lengths that are tried.
      if (hits >= 3
          && seen - hits <= MOST_MISSED * seen
          && seen * Math.log(2) + hits * logShare < Math.log(CHANCE / samples)) {
        return OptionalInt.of(period);
      }
    }
    return OptionalInt.empty();
  }

  /** The median of a few thousand of the values. */
  private static double typical(double[] values) {
    int stride = Math.max(1, values.length / 2000) | 1;
    return Vectors.median(Vectors.of(values.length / stride, i -> values[i * stride]));
  }
}

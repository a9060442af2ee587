package org.megmark.clean.faults;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.megmark.recording.Span;
import org.megmark.recording.Spans;

/**
 * Samples at the end of an amplifier's or a file's range. A sound channel has fewer samples at its
 * highest value than at the next, or at a smooth peak up to 2.4 times as many; a clipped one has
 * them piled up there.
 */
final class Clipping {
  private static final int FEWEST = 6;
  private static final int PILED = 5;

  /** Clipped samples closer than this belong to one stretch. */
  private static final double NEAR_S = 0.25;

  private Clipping() {}

  /** The stretches in which one channel is clipped, within these spans. */
  static List<Span> find(double[] row, List<Span> spans, double rateHz) {
    BitSet clipped = new BitSet();
    for (int sign = -1; sign <= 1; sign += 2) {
      double top = Double.NEGATIVE_INFINITY;
      double next = Double.NEGATIVE_INFINITY;
      int atTop = 0;
      int atNext = 0;
      for (Span span : spans) {
        for (int t = span.from(); t < span.to(); t++) {
          double value = sign * row[t];
          if (value < next) {
            continue;
          }
          if (value > top) {
            next = top;
            atNext = atTop;
            top = value;
            atTop = 1;
          } else if (value == top) {
            atTop++;
          } else {
            atNext = value == next ? atNext + 1 : 1;
            next = value;
          }
        }
      }
      if (atTop >= FEWEST && atNext > 0 && atTop > PILED * atNext) {
        double rail = sign * top;
        spans.forEach(
            span ->
                IntStream.range(span.from(), span.to())
                    .filter(t -> row[t] == rail)
                    .forEach(clipped::set));
      }
    }
    List<Span> runs = Spans.runs(clipped);
    // An exactly periodic signal meets its highest value often, but for one sample at a time.
    return Spans.atLeast(runs, 2).isEmpty()
        ? List.of()
        : Spans.widened(runs, Spans.samples(NEAR_S, rateHz), row.length);
  }
}

package org.megmark.clean.filter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.megmark.numeric.Biquads;
import org.megmark.recording.Annotation;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Header;
import org.megmark.recording.Recording;
import org.megmark.recording.Signal;
import org.megmark.recording.Span;
import org.megmark.recording.Spans;

/**
 * Cuts a recording at every gap and at both ends of every bad stretch. Filters treat each piece
 * alone, so nothing rings across a cut.
 */
final class FilterSegments {
  private FilterSegments() {}

  /** The pieces at some rate. Those at two rates correspond one to one, so some may be empty. */
  static List<Span> of(Header header, double rateHz, int samples) {
    Set<Double> times = new TreeSet<>();
    for (Annotation mark : header.annotations()) {
      if (mark.isGap() || mark.isBad()) {
        times.add(mark.onsetS());
      }
      if (mark.isBad()) {
        times.add(mark.onsetS() + mark.durationS());
      }
    }
    List<Span> pieces = new ArrayList<>();
    int from = 0;
    for (double time : times) {
      // Rounded as Recording.goodSpans rounds.
      int to = (int) Math.max(0, Math.min(samples, Math.round(time * rateHz + 1e-6)));
      pieces.add(new Span(from, to));
      from = to;
    }
    pieces.add(new Span(from, samples));
    return pieces;
  }

  /** Every sensor and lead after a filter that changes a few equally long rows in place. */
  static Recording filter(Recording recording, Consumer<double[][]> filter) {
    int[] channels =
        recording.header().where(c -> c.type() != ChannelType.STIM && c.type() != ChannelType.MISC);
    List<Span> pieces =
        of(recording.header(), recording.rateHz(), recording.samples()).stream()
            .filter(piece -> piece.length() > 0)
            .toList();
    Signal.Builder filtered = Signal.builder(channels.length, recording.samples());
    Spans.forPieces(
        channels.length,
        Biquads.ROWS_AT_ONCE,
        group -> {
          double[][] rows = new double[group.length()][];
          for (Span piece : pieces) {
            Arrays.setAll(rows, r -> recording.signal().copy(channels[group.from() + r], piece));
            filter.accept(rows);
            for (int r = 0; r < rows.length; r++) {
              filtered.write(group.from() + r, piece.from(), rows[r]);
            }
          }
        });
    return recording.withSignal(recording.signal().replace(channels, filtered.build()));
  }
}

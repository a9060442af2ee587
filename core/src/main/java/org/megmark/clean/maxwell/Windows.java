package org.megmark.clean.maxwell;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.megmark.recording.Recording;
import org.megmark.recording.RecordingSource;
import org.megmark.recording.Signal;
import org.megmark.recording.Span;

/** Cuts a recording into windows that never cross a gap. */
final class Windows {
  private Windows() {}

  /** The stretches of unbroken acquisition. */
  static List<Span> segments(RecordingSource source) {
    return marks(source).segments();
  }

  /** The stretches that nothing marks as bad, or the segments if there is none. */
  static List<Span> goodSpans(RecordingSource source, int shortest) {
    List<Span> good =
        marks(source).goodSpans().stream().filter(s -> s.length() >= shortest).toList();
    return good.isEmpty()
        ? segments(source).stream().filter(s -> s.length() >= shortest).toList()
        : good;
  }

  /** Windows of this length; a span's remainder joins its last window, and a short span is one. */
  static List<Span> cut(List<Span> spans, int length) {
    List<Span> windows = new ArrayList<>();
    for (Span span : spans) {
      int count = Math.max(1, span.length() / length);
      for (int i = 0; i < count; i++) {
        int from = span.from() + i * length;
        windows.add(new Span(from, i == count - 1 ? span.to() : from + length));
      }
    }
    return windows;
  }

  /** At most this many of the windows, evenly spread. */
  static List<Span> spread(List<Span> windows, int most) {
    int count = Math.min(most, windows.size());
    return IntStream.range(0, count)
        .mapToObj(i -> windows.get((int) ((i + 0.5) * windows.size() / count)))
        .toList();
  }

  static int samples(double seconds, double rateHz) {
    return (int) Math.max(1, Math.rint(seconds * rateHz));
  }

  private static Recording marks(RecordingSource source) {
    return new Recording(
        source.header().withChannels(List.of()), Signal.builder(0, source.samples()).build());
  }
}

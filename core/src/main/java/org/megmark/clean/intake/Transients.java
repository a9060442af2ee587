package org.megmark.clean.intake;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.megmark.base.Internal;
import org.megmark.clean.step.BadMarks;
import org.megmark.clean.step.SampleScans;
import org.megmark.numeric.Parallel;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Header;
import org.megmark.recording.Recording;
import org.megmark.recording.Span;
import org.megmark.recording.Spans;

/**
 * Detection of jumps, dropouts and seconds of huge amplitude. It runs before any filter, through
 * which they would ring. Each channel is measured against its own median second.
 */
@Internal
public final class Transients {
  /** A jump is over twice a typical second's range, and this many times its steepest step. */
  private static final double STEEP = 6;

  private static final double HUGE = 20;
  private static final double FLAT = 1e-6;
  private static final double MARGIN_S = 0.05;

  /** A channel is itself at fault when it alone spoils more than this share of the seconds. */
  private static final double OFTEN = 0.1;

  private final Recording recording;
  private final int[] channels;
  private final List<Span> windows = new ArrayList<>();
  private final BitSet continuing = new BitSet();
  private final List<List<Found>> found;

  /** The kinds, with the text of their annotations. */
  private enum Kind {
    JUMP("BAD_jump"),
    AMPLITUDE("BAD_amplitude"),
    DROPOUT("BAD_flat");

    private final String text;

    Kind(String text) {
      this.text = text;
    }
  }

  private record Found(Kind kind, int window, Span span) {}

  public Transients(Recording recording, int[] channels) {
    this.recording = recording;
    this.channels = channels;
    int length = (int) Math.max(8, Math.round(recording.rateHz()));
    for (Span span : Spans.atLeast(recording.goodSpans(), length)) {
      for (Span window : Spans.cut(List.of(span), length)) {
        continuing.set(windows.size(), window.from() > span.from());
        windows.add(window);
      }
    }
    found =
        Parallel.map(
            windows.size() < 5 ? 0 : channels.length, c -> search(channels[c], 2 * length + 1));
  }

  /** The channels that often have transients which no other channel shares. */
  public int[] culprits() {
    int[] sharing = new int[windows.size()];
    found.forEach(
        list -> list.stream().mapToInt(Found::window).distinct().forEach(w -> sharing[w]++));
    return IntStream.range(0, found.size())
        .filter(
            c ->
                found.get(c).stream()
                        .mapToInt(Found::window)
                        .distinct()
                        .filter(w -> sharing[w] == 1)
                        .count()
                    > Math.max(4, OFTEN * windows.size()))
        .map(c -> channels[c])
        .toArray();
  }

  /** Every stretch found, of any kind. */
  public List<Span> spans() {
    return spans(item -> true);
  }

  /** The recording's header with these stretches marked bad. */
  public Header marked() {
    Header header = recording.header();
    for (Kind kind : Kind.values()) {
      header = BadMarks.annotate(header, spans(item -> item.kind() == kind), kind.text);
    }
    return header;
  }

  private List<Span> spans(Predicate<Found> test) {
    List<Span> all = found.stream().flatMap(List::stream).filter(test).map(Found::span).toList();
    return Spans.without(all, List.of());
  }

  private List<Found> search(int channel, int longest) {
    double[] ranges = new double[windows.size()];
    double[] steps = new double[windows.size()];
    double[] row = new double[longest];
    for (int w = 0; w < ranges.length; w++) {
      int length = read(channel, w, row);
      ranges[w] = SampleScans.range(row, 1, length);
      steps[w] = SampleScans.steepest(row, length);
    }
    double range = Vectors.median(ranges);
    double step = Vectors.median(steps);
    double limit = Math.max(2 * range, STEEP * step);
    List<Found> list = new ArrayList<>();
    for (int w = 0; w < ranges.length && range > 0; w++) {
      if (ranges[w] <= FLAT * range) {
        list.add(new Found(Kind.DROPOUT, w, dropout(channel, w)));
      } else if (ranges[w] > HUGE * range) {
        list.add(
            new Found(steps[w] > limit ? Kind.JUMP : Kind.AMPLITUDE, w, widened(windows.get(w))));
      } else if (steps[w] > limit) {
        list.add(new Found(Kind.JUMP, w, jumps(channel, w, limit, 1.5 * step)));
      }
    }
    return list;
  }

  /** Reads a window, from the sample before it where that is in the same stretch. */
  private int read(int channel, int w, double[] row) {
    int from = start(w);
    recording.signal().read(channel, from, row, 0, windows.get(w).to() - from);
    return windows.get(w).to() - from;
  }

  private int start(int w) {
    return windows.get(w).from() - (continuing.get(w) ? 1 : 0);
  }

  /**
   * From the first to the last jump of a window, and on for as long as unusual steps follow
   * closely, which takes in the flanks of a burst.
   */
  private Span jumps(int channel, int w, double limit, double unusual) {
    Span near = surroundings(w);
    double[] row = recording.signal().copy(channel, near);
    int[] at =
        IntStream.range(start(w) - near.from() + 1, windows.get(w).to() - near.from())
            .filter(t -> Math.abs(row[t] - row[t - 1]) > limit)
            .toArray();
    int first = at[0];
    int last = at[at.length - 1];
    for (int t = first - 1; t > 0 && first - t <= margin(); t--) {
      first = Math.abs(row[t] - row[t - 1]) > unusual ? t : first;
    }
    for (int t = last + 1; t < row.length && t - last <= margin(); t++) {
      last = Math.abs(row[t] - row[t - 1]) > unusual ? t : last;
    }
    return widened(new Span(near.from() + first - 1, near.from() + last + 1));
  }

  private Span surroundings(int w) {
    Span window = windows.get(w);
    return new Span(
        Math.max(0, window.from() - window.length()),
        Math.min(recording.samples(), window.to() + 2 * window.length()));
  }

  private int margin() {
    return (int) Math.ceil(MARGIN_S * recording.rateHz());
  }

  /** A flat window with the equal samples on either side of it. */
  private Span dropout(int channel, int w) {
    Span window = windows.get(w);
    int from = surroundings(w).from();
    double[] row = recording.signal().copy(channel, surroundings(w));
    int first = window.from() - from + 1;
    int last = window.to() - from - 1;
    while (first > 0 && row[first - 1] == row[first]) {
      first--;
    }
    while (last + 1 < row.length && row[last + 1] == row[last]) {
      last++;
    }
    return widened(new Span(from + first, from + last + 1));
  }

  private Span widened(Span span) {
    return new Span(
        Math.max(0, span.from() - margin()), Math.min(recording.samples(), span.to() + margin()));
  }
}

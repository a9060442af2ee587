package org.megmark.recording;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.megmark.base.Internal;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Parallel;

/** Lists of sample ranges: where a recording is usable, and the ways to cut that into windows. */
@Internal
public final class Spans {
  private Spans() {}

  /** The stretches of unbroken acquisition, without reading the source. */
  public static List<Span> segments(RecordingSource source) {
    return marks(source.header(), source.samples()).segments();
  }

  /** The stretches that nothing marks as bad, without reading the source. */
  public static List<Span> good(RecordingSource source) {
    return good(source.header(), source.samples());
  }

  /** The same for so many samples under a header. */
  public static List<Span> good(Header header, int samples) {
    return marks(header, samples).goodSpans();
  }

  /** The good stretches that are long enough, or such segments if there is none. */
  public static List<Span> usable(RecordingSource source, int shortest) {
    List<Span> good = atLeast(good(source), shortest);
    return good.isEmpty() ? atLeast(segments(source), shortest) : good;
  }

  public static List<Span> atLeast(List<Span> spans, int length) {
    return spans.stream().filter(span -> span.length() >= length).toList();
  }

  /** A span in pieces of one length, but for a shorter last one. */
  public static List<Span> pieces(Span span, int length) {
    return IntStream.iterate(span.from(), from -> from < span.to(), from -> from + length)
        .mapToObj(from -> new Span(from, Math.min(span.to(), from + length)))
        .toList();
  }

  /** Works in parallel on the indices from 0 to count - 1, in pieces of this length. */
  public static void forPieces(int count, int length, Consumer<Span> work) {
    List<Span> pieces = pieces(new Span(0, count), length);
    Parallel.forEach(pieces.size(), i -> work.accept(pieces.get(i)));
  }

  /** Windows of this length; a span's remainder joins its last window, and a short span is one. */
  public static List<Span> cut(List<Span> spans, int length) {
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

  /** The runs of set bits. */
  public static List<Span> runs(BitSet bits) {
    List<Span> runs = new ArrayList<>();
    for (int from = bits.nextSetBit(0);
        from >= 0;
        from = bits.nextSetBit(bits.nextClearBit(from))) {
      runs.add(new Span(from, bits.nextClearBit(from)));
    }
    return runs;
  }

  /** What is left of some spans without others. */
  public static List<Span> without(List<Span> spans, List<Span> others) {
    BitSet bits = new BitSet();
    spans.forEach(span -> bits.set(span.from(), span.to()));
    others.forEach(span -> bits.clear(span.from(), span.to()));
    return runs(bits);
  }

  /** Each span cut into as many whole pieces of one length as fit. */
  public static List<Span> tile(List<Span> spans, int length) {
    List<Span> tiles = new ArrayList<>();
    for (Span span : spans) {
      for (int from = span.from(); span.to() - from >= length; from += length) {
        tiles.add(new Span(from, from + length));
      }
    }
    return tiles;
  }

  /** At most so many of the items, evenly spread. */
  public static <T> List<T> spread(List<T> items, int most) {
    int count = Math.min(most, items.size());
    return Indices.map(count, i -> items.get((int) ((i + 0.5) * items.size() / count)));
  }

  public static double seconds(List<Span> spans, double rateHz) {
    return spans.stream().mapToLong(Span::length).sum() / rateHz;
  }

  /** Epochs, with those that continue each other inside one good span joined. */
  public static List<Span> joined(List<Span> epochs, List<Span> good) {
    Set<Integer> cuts = good.stream().map(Span::from).collect(Collectors.toSet());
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

  /** The samples in a window of so many seconds; at least one. */
  public static int samples(double seconds, double rateHz) {
    return (int) Math.max(1, Math.rint(seconds * rateHz));
  }

  /** A time midway between two samples belongs to the later one, whatever the rounding error. */
  public static int sampleAt(double seconds, double rateHz, int samples) {
    return (int) Math.max(0, Math.min(samples, Math.round(seconds * rateHz + 1e-6)));
  }

  /** The samples from one time to another, as far as there are any. */
  public static Span between(double fromS, double toS, double rateHz, int samples) {
    int from = sampleAt(fromS, rateHz, samples);
    return new Span(from, Math.max(from, sampleAt(toS, rateHz, samples)));
  }

  /** With a margin on both sides, and joined where they then meet. */
  public static List<Span> widened(List<Span> spans, int margin, int samples) {
    return without(
        spans.stream()
            .map(
                span ->
                    new Span(
                        Math.max(0, span.from() - margin), Math.min(samples, span.to() + margin)))
            .toList(),
        List.of());
  }

  private static Recording marks(Header header, int samples) {
    return new Recording(header.withChannels(List.of()), Signal.builder(0, samples).build());
  }
}

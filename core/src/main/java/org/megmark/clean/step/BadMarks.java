package org.megmark.clean.step;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.megmark.base.Internal;
import org.megmark.recording.Annotation;
import org.megmark.recording.Channel;
import org.megmark.recording.Header;
import org.megmark.recording.Recording;
import org.megmark.recording.RecordingSource;
import org.megmark.recording.Signal;
import org.megmark.recording.Span;

/** Marks stretches and channels as bad, and reads such marks. */
@Internal
public final class BadMarks {
  private BadMarks() {}

  /** The header with one more annotation for each span. */
  public static Header annotate(Header header, List<Span> spans, String text) {
    List<Annotation> marks = new ArrayList<>(header.annotations());
    for (Span span : spans) {
      marks.add(
          new Annotation(span.from() / header.rateHz(), span.length() / header.rateHz(), text));
    }
    marks.sort(Comparator.comparingDouble(Annotation::onsetS));
    return header.withAnnotations(marks);
  }

  public static Header withBad(Header header, int[] positions, boolean bad) {
    List<Channel> channels = new ArrayList<>(header.channels());
    Arrays.stream(positions).forEach(c -> channels.set(c, channels.get(c).withBad(bad)));
    return header.withChannels(channels);
  }

  /** The good spans of a source, without reading it. */
  public static List<Span> goodSpans(RecordingSource source) {
    return new Recording(
            source.header().pick(new int[0]), Signal.builder(0, source.samples()).build())
        .goodSpans();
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
    return IntStream.range(0, count)
        .mapToObj(i -> items.get((int) ((i + 0.5) * items.size() / count)))
        .toList();
  }

  public static double seconds(List<Span> spans, double rateHz) {
    return spans.stream().mapToLong(Span::length).sum() / rateHz;
  }

  /** The header with the channels of these names marked bad. */
  public static Header withBad(Header header, Collection<String> names) {
    return withBad(header, header.where(channel -> names.contains(channel.name())), true);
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
}

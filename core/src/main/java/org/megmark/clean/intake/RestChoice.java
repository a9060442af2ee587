package org.megmark.clean.intake;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.megmark.base.Grouping;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.base.Names;
import org.megmark.base.Text;
import org.megmark.clean.Stretch;
import org.megmark.clean.rest.MarkedRest;
import org.megmark.clean.step.Review;
import org.megmark.numeric.Indices;
import org.megmark.recording.Annotation;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Header;
import org.megmark.recording.RecordingSource;
import org.megmark.recording.Span;
import org.megmark.recording.Spans;

/**
 * The stretch of a recording that holds its first so many seconds of rest.
 *
 * @param leftOut what is no rest, anywhere in the file, and what is no EEG up to the stretch's end
 * @param restS the seconds of rest in the stretch, bad segments of the file included, up to the
 *     limit
 */
@Internal
public record RestChoice(
    int start, Span stretch, MarkedRest marked, List<Stretch> leftOut, double restS) {
  /** By the marks alone, which takes no samples unless it starts from a trigger. */
  public static RestChoice of(RecordingSource source, CropOptions options) {
    return of(source, options, Review.NONE, usable -> sample -> List.of());
  }

  /**
   * By the marks and the samples.
   *
   * @param search gives, for the usable spans, those that are no EEG and begin before a sample
   */
  static RestChoice of(
      RecordingSource source,
      CropOptions options,
      Review review,
      Function<List<Span>, IntFunction<List<Stretch>>> search) {
    Header header = source.header();
    double rate = header.rateHz();
    int samples = source.samples();
    int start = start(source, options);
    MarkedRest marked =
        MarkedRest.of(header, samples, start, options.state(), options.keep(), options.drop());
    List<Span> kept = review.kept(0, rate, samples);
    List<Stretch> leftOut = new ArrayList<>(review.dropped());
    for (Stretch out : marked.leftOut()) {
      if (kept.isEmpty()) {
        leftOut.add(out);
      } else {
        Spans.without(MarkedRest.spans(List.of(out), rate, samples), kept)
            .forEach(span -> leftOut.add(Stretch.of(span, rate, out.reason(), out.detail())));
      }
    }
    List<Span> good =
        Spans.without(
            Spans.good(header.withAnnotations(marked.marks()), samples),
            List.of(new Span(0, start)));
    List<Span> usable = Spans.without(good, MarkedRest.spans(leftOut, rate, samples));
    IntFunction<List<Stretch>> noEeg = search.apply(Spans.without(usable, kept));
    long limit =
        options.durationS() == 0 ? samples : Math.max(1, Math.round(options.durationS() * rate));
    int end = reach(usable, limit, samples);
    List<Stretch> quiet = List.of();
    for (int searched = -1; searched < end; ) {
      searched = end;
      quiet = noEeg.apply(end);
      end = reach(Spans.without(usable, MarkedRest.spans(quiet, rate, samples)), limit, samples);
    }
    leftOut.addAll(quiet);
    List<Span> rest =
        Spans.without(List.of(new Span(start, end)), MarkedRest.spans(leftOut, rate, samples));
    return new RestChoice(
        start,
        rest.isEmpty()
            ? new Span(start, end)
            : new Span(rest.get(0).from(), rest.get(rest.size() - 1).to()),
        marked,
        leftOut,
        Math.min(limit / rate, Spans.seconds(rest, rate)));
  }

  /** The sample at which the spans add up to a length; the last where they do not. */
  private static int reach(List<Span> spans, long length, int samples) {
    long left = length;
    for (Span span : spans) {
      if (span.length() >= left) {
        return span.from() + (int) left;
      }
      left -= span.length();
    }
    return samples;
  }

  private static int start(RecordingSource source, CropOptions options) {
    double rate = source.header().rateHz();
    String event = options.from();
    double startS = options.startS() + (event == null ? 0 : onset(source, event));
    long from = Math.round(startS * rate);
    if (from >= source.samples()) {
      throw new InputException(
          "the recording lasts "
              + Text.number(source.samples() / rate)
              + " s, so nothing is left after "
              + Text.number(startS)
              + " s",
          "lower crop.start_s");
    }
    return (int) from;
  }

  private static double onset(RecordingSource source, String event) {
    List<String> names =
        source.header().annotations().stream().map(Annotation::text).distinct().toList();
    return MarkedRest.firstOf(source.header(), event)
        .orElseGet(
            () ->
                trigger(source, event.strip())
                    .orElseThrow(
                        () ->
                            new InputException(
                                "the recording has no event \"" + event + "\" for crop.from",
                                names.isEmpty()
                                    ? "it has no marks at all; list the event in its events.tsv"
                                    : Names.suggest(event, names))));
  }

  /** When the channel that sums the trigger lines first takes a code. */
  private static OptionalDouble trigger(RecordingSource source, String code) {
    Header header = source.header();
    int[] lines = header.where(channel -> channel.type() == ChannelType.STIM);
    if (!code.matches("\\d{1,9}") || lines.length == 0) {
      return OptionalDouble.empty();
    }
    int[] sums =
        Indices.select(
            lines, i -> header.channels().get(lines[i]).name().matches("STI ?(101|014)|UPPT001"));
    double[] codes =
        source
            .read(new int[] {sums.length > 0 ? sums[0] : lines[0]}, new Span(0, source.samples()))
            .copy(0);
    long wanted = Long.parseLong(code);
    // BioSemi keeps its status above the 16 bits of the code.
    long mask = wanted <= 0xFFFF ? 0xFFFF : -1;
    return IntStream.range(0, codes.length)
        .filter(t -> (Math.round(codes[t]) & mask) == wanted)
        .mapToDouble(t -> t / header.rateHz())
        .findFirst();
  }

  /** The seconds that are left out before the stretch ends, by their first reason. */
  Map<String, Double> secondsLeftOut(double rateHz, int end) {
    Map<String, Double> seconds = new LinkedHashMap<>();
    List<Span> left = List.of(new Span(start, end));
    for (Map.Entry<String, List<Stretch>> each : Grouping.by(leftOut, Stretch::reason).entrySet()) {
      List<Span> after = Spans.without(left, MarkedRest.spans(each.getValue(), rateHz, end));
      double lost = Spans.seconds(left, rateHz) - Spans.seconds(after, rateHz);
      if (lost > 0) {
        seconds.put(each.getKey(), lost);
      }
      left = after;
    }
    return seconds;
  }
}

package org.megmark.format.support;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.megmark.base.Caution;
import org.megmark.base.Internal;
import org.megmark.base.Names;
import org.megmark.base.Text;
import org.megmark.format.FileCaution;
import org.megmark.recording.Annotation;
import org.megmark.recording.Channel;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Header;
import org.megmark.recording.RecordingSource;
import org.megmark.recording.Signal;
import org.megmark.recording.Span;

/**
 * A recording on disk: its checked header, its cautions and the reader of its samples. It keeps no
 * file open.
 *
 * @param found the cautions of opening it; {@link #cautions} adds those about its channels
 * @param slower the same file at its sensors' rate, if some other channel is faster
 */
@Internal
public record FileSource(
    String format,
    Header header,
    int samples,
    List<Caution> found,
    Samples reader,
    @Nullable FileSource slower)
    implements RecordingSource {

  /** Reads samples. Threads may call it at once. */
  @FunctionalInterface
  public interface Samples {
    /** Writes row i of {@code into}, from its start, with a stretch of {@code channels[i]}. */
    void read(int[] channels, Span span, Signal.Builder into);

    /** The same, as a new signal. */
    default Signal signal(int[] channels, Span span) {
      Signal.Builder signal = Signal.builder(channels.length, span.length());
      read(channels, span, signal);
      return signal.build();
    }

    /** Only these channels, in this order. */
    default Samples pick(int[] kept) {
      return (channels, span, into) ->
          read(Arrays.stream(channels).map(c -> kept[c]).toArray(), span, into);
    }

    /** A stretch of one channel. */
    default double[] channel(int channel, Span span) {
      return signal(new int[] {channel}, span).copy(0);
    }
  }

  /** For a file whose sensors are as fast as any channel. */
  public FileSource(
      String format, Header header, int samples, List<Caution> cautions, Samples reader) {
    this(format, header, samples, cautions, reader, null);
  }

  /** Annotations are put in order and cut to the samples. */
  public FileSource {
    List<Annotation> marks = header.annotations();
    header = header.withAnnotations(inside(marks, samples / header.rateHz()));
    long outside =
        marks.stream().filter(mark -> !mark.isGap()).count()
            - header.annotations().stream().filter(mark -> !mark.isGap()).count();
    found = new ArrayList<>(found);
    if (outside > 0) {
      found.add(
          FileCaution.INCOMPLETE_RECORDING.of(
              Text.count(outside, "annotation lies", "annotations lie")
                  + " outside the samples, which may have been cut short"));
    }
  }

  private static List<Annotation> inside(List<Annotation> marks, double seconds) {
    List<Annotation> kept = new ArrayList<>();
    for (Annotation mark : marks) {
      double duration = mark.durationS() > 0 ? mark.durationS() : 0;
      double end = mark.onsetS() + duration;
      // The microsecond is the resolution of stored dates.
      if (mark.onsetS() <= seconds + 1e-6 && end >= -1e-6) {
        double onset = Math.max(0, mark.onsetS());
        boolean whole = mark.onsetS() >= 0 && end <= seconds;
        kept.add(mark.at(onset, whole ? duration : Math.max(0, Math.min(end, seconds) - onset)));
      }
    }
    kept.sort(
        Comparator.comparingDouble(Annotation::onsetS).thenComparingDouble(Annotation::durationS));
    return kept;
  }

  /**
   * The same samples under another header, each channel times a gain. Types, units and amplitudes
   * are then judged anew.
   */
  public FileSource described(
      Header described, double[] gains, List<Caution> further, @Nullable FileSource slower) {
    Samples scaled =
        (channels, span, into) -> {
          if (Arrays.stream(channels).allMatch(c -> gains[c] == 1)) {
            reader.read(channels, span, into);
            return;
          }
          Signal stored = read(channels, span);
          for (int i = 0; i < channels.length; i++) {
            double gain = gains[channels[i]];
            into.write(i, 0, Arrays.stream(stored.copy(i)).map(value -> value * gain).toArray());
          }
        };
    List<Caution> all = Stream.concat(found.stream(), further.stream()).toList();
    return new FileSource(format, described, samples, all, scaled, slower);
  }

  @Override
  public List<String> notices() {
    return Caution.texts(cautions());
  }

  /** Also reads a few hundred samples, to check their size. */
  @Override
  public List<Caution> cautions() {
    List<Caution> all = new ArrayList<>(found);
    List<Channel> unscaled =
        header.channels().stream()
            .filter(c -> c.type() != ChannelType.STIM && c.type() != ChannelType.MISC)
            .filter(c -> !List.of("V", "T", "T/m").contains(c.unit()))
            .toList();
    if (!unscaled.isEmpty()) {
      List<String> units =
          unscaled.stream().map(c -> c.name() + " (" + HeaderText.quote(c.unit()) + ")").toList();
      all.add(
          FileCaution.UNKNOWN_UNIT
              .of("the unit is unknown, so the values are as stored, for " + Names.list(units))
              .aboutChannels(unscaled.stream().map(Channel::name).toList()));
    }
    Labels.doubtAboutEeg(header.channels()).ifPresent(all::add);
    all.addAll(Amplitudes.cautions(atSensorRate()));
    return List.copyOf(all);
  }

  @Override
  public FileSource atSensorRate() {
    return slower == null ? this : slower;
  }

  @Override
  public Signal read(int[] channels, Span span) {
    Objects.checkFromToIndex(span.from(), span.to(), samples);
    Signal.Builder signal = Signal.builder(channels.length, span.length());
    if (channels.length > 0 && span.length() > 0) {
      reader.read(channels, span, signal);
    }
    return signal.build();
  }
}

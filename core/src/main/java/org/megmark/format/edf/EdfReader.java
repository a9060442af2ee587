package org.megmark.format.edf;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.megmark.base.Caution;
import org.megmark.base.Grouping;
import org.megmark.base.Internal;
import org.megmark.base.Names;
import org.megmark.base.Text;
import org.megmark.format.FileCaution;
import org.megmark.format.support.BinaryFile;
import org.megmark.format.support.FileSource;
import org.megmark.format.support.HeaderText;
import org.megmark.format.support.Labels;
import org.megmark.format.support.Limits;
import org.megmark.format.support.NumberType;
import org.megmark.numeric.Indices;
import org.megmark.recording.Acquisition;
import org.megmark.recording.Annotation;
import org.megmark.recording.Channel;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Header;

/** Opens EDF, EDF+ and BDF files. */
@Internal
public final class EdfReader {
  private static final Pattern HIGH_PASS =
      Pattern.compile("HP:\\s*(\\d+[.,]?\\d*)\\s*(k?hz|s)?", Pattern.CASE_INSENSITIVE);
  private static final Pattern LOW_PASS =
      Pattern.compile("LP:\\s*(\\d+[.,]?\\d*)\\s*(k?hz|s)?", Pattern.CASE_INSENSITIVE);

  private final EdfHeader header;
  private final List<Caution> cautions;
  private final List<EdfSignal> signals;
  private final List<Channel> channels;
  private final int topPerRecord;
  private final EdfTimeline timeline;

  private EdfReader(BinaryFile file) {
    cautions = new ArrayList<>();
    header = EdfHeader.read(file, cautions);
    signals =
        header.signals().stream().filter(s -> !s.holdsAnnotations() && s.perRecord() > 0).toList();
    channels = channels(signals, cautions);
    topPerRecord =
        signalsOf(type -> type != ChannelType.STIM).stream()
            .mapToInt(EdfSignal::perRecord)
            .max()
            .orElse(signals.get(0).perRecord());
    timeline =
        new EdfTimeline(
            file, header, Limits.rateHz(header.path(), topPerRecord / header.recordS()));
  }

  /** Reads the header and the annotations. */
  public static FileSource open(Path path) {
    try (BinaryFile file = BinaryFile.open(path)) {
      EdfReader reader = new EdfReader(file);
      int sensors = commonest(reader.signalsOf(ChannelType::isBrain)).orElse(reader.topPerRecord);
      return reader.source(
          reader.topPerRecord,
          sensors == reader.topPerRecord ? null : reader.source(sensors, null));
    }
  }

  /** Whether the signal holds trigger codes in its low bits. */
  static boolean isStatus(EdfSignal signal) {
    return signal.label().equalsIgnoreCase("status") || signal.label().equalsIgnoreCase("trigger");
  }

  private List<EdfSignal> signalsOf(Predicate<ChannelType> among) {
    return Indices.select(signals, i -> among.test(channels.get(i).type()));
  }

  private FileSource source(int perRecord, @Nullable FileSource atSensorRate) {
    double rateHz = Limits.rateHz(header.path(), perRecord / header.recordS());
    List<Caution> all = new ArrayList<>(cautions);
    List<String> others =
        IntStream.range(0, signals.size())
            .filter(i -> signals.get(i).perRecord() != perRecord)
            .mapToObj(
                i ->
                    channels.get(i).name()
                        + " ("
                        + Text.number(signals.get(i).perRecord() / header.recordS())
                        + " Hz)")
            .toList();
    if (!others.isEmpty()) {
      all.add(
          FileCaution.CHANNEL_RATES.of(
              "channels at other rates are resampled to "
                  + Text.number(rateHz)
                  + " Hz: "
                  + Names.list(others)));
    }
    if (!timeline.gapsS().isEmpty()) {
      all.add(
          FileCaution.RECORDING_GAPS.of(
              "acquisition was interrupted "
                  + Text.count(timeline.gapsS().size(), "time", "times")
                  + "; each gap is marked as "
                  + Annotation.GAP));
    }
    return new FileSource(
        header.type() == NumberType.INT24 ? "bdf" : "edf",
        Header.of(rateHz, channels)
            .withAnnotations(timeline.annotations())
            .withAcquisition(acquisition(perRecord)),
        Limits.samples(header.path(), (long) header.records() * perRecord),
        all,
        new EdfSamples(
            header, signals, channels, perRecord, timeline.gapsS(), new ConcurrentHashMap<>()),
        atSensorRate);
  }

  private static List<Channel> channels(List<EdfSignal> signals, List<Caution> cautions) {
    List<String> names = Labels.unique(signals.stream().map(EdfSignal::label).toList(), cautions);
    List<EdfSignal> possible =
        signals.stream()
            .filter(s -> Labels.type(s.label(), s.unit().symbol()) == ChannelType.EEG)
            .toList();
    List<EdfSignal> certain =
        possible.stream().filter(s -> Labels.named(s.label()) != null).toList();
    boolean prefixed = certain.stream().anyMatch(s -> s.label().startsWith("EEG "));
    int eegPerRecord = commonest(certain.isEmpty() ? possible : certain).orElse(0);
    List<Channel> channels = new ArrayList<>();
    List<String> demoted = new ArrayList<>();
    for (int i = 0; i < signals.size(); i++) {
      EdfSignal signal = signals.get(i);
      ChannelType type = Labels.type(signal.label(), signal.unit().symbol());
      boolean apart =
          Labels.named(signal.label()) == null && (prefixed || signal.perRecord() != eegPerRecord);
      if (type == ChannelType.EEG && (apart || signal.perRecord() < eegPerRecord)) {
        type = ChannelType.MISC;
        demoted.add(names.get(i));
      }
      // No unit can make up for a missing scale, so such a channel must stay out of every estimate.
      channels.add(
          Channel.of(names.get(i), type)
              .withUnit(isStatus(signal) ? "" : signal.unit().symbol())
              .withBad(!signal.scaled() && type != ChannelType.STIM));
    }
    FileCaution.CHANNEL_TYPE.addFor(
        demoted,
        "channels whose label or rate sets them apart from the EEG are typed misc: %s",
        cautions);
    FileCaution.UNSCALED_CHANNEL.addFor(
        signals.stream().filter(s -> !s.scaled()).map(EdfSignal::label).toList(),
        "the header gives an empty range, and so no scale, for %s; such a channel is marked as bad",
        cautions);
    return channels;
  }

  /**
   * The number of samples a record that most of these signals have; of equally common ones, the
   * highest.
   */
  private static Optional<Integer> commonest(List<EdfSignal> signals) {
    return Grouping.commonest(
        signals.stream().map(EdfSignal::perRecord).sorted(Comparator.reverseOrder()));
  }

  /** The pass band is what all EEG channels have in common. */
  private Acquisition acquisition(int perRecord) {
    double from = 0;
    double to = Double.POSITIVE_INFINITY;
    for (int i = 0; i < signals.size(); i++) {
      EdfSignal signal = signals.get(i);
      if (channels.get(i).type().isBrain()) {
        from = Math.max(from, edgeHz(HIGH_PASS, signal.filters()));
        double edge = edgeHz(LOW_PASS, signal.filters());
        to = edge > 0 ? Math.min(to, edge) : to;
        to =
            signal.perRecord() < perRecord
                ? Math.min(to, signal.perRecord() / header.recordS() / 2)
                : to;
      }
    }
    Instant start = header.start();
    Instant date = start == null ? null : start.plusNanos(Math.round(timeline.startS() * 1e9));
    boolean possible = from < Math.min(to, perRecord / header.recordS() / 2);
    return new Acquisition(
        date, 0, null, possible ? from : 0, possible && Double.isFinite(to) ? to : null);
  }

  /** A filter's edge, given as a frequency or a time constant; 0 when there is none. */
  private static double edgeHz(Pattern pattern, String filters) {
    Matcher match = pattern.matcher(filters);
    if (!match.find()) {
      return 0;
    }
    double value = HeaderText.number(match.group(1));
    if ("s".equalsIgnoreCase(match.group(2))) {
      return value > 0 ? 1 / (2 * Math.PI * value) : 0;
    }
    return "khz".equalsIgnoreCase(match.group(2)) ? 1000 * value : value;
  }
}

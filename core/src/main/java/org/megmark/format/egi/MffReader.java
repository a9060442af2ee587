package org.megmark.format.egi;

import static org.megmark.format.support.Siblings.nameOf;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.megmark.base.Caution;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.format.FileCaution;
import org.megmark.format.support.BinaryFile;
import org.megmark.format.support.Digitised;
import org.megmark.format.support.Epochs;
import org.megmark.format.support.FileSource;
import org.megmark.format.support.HeaderText;
import org.megmark.format.support.Labels;
import org.megmark.format.support.Siblings;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Vec3;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Acquisition;
import org.megmark.recording.Annotation;
import org.megmark.recording.Channel;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Header;
import org.megmark.recording.Signal;
import org.megmark.recording.Unit;

/**
 * Opens an MFF folder: the EEG, and any physiological inputs beside it. A mark is an event's code
 * alone. The subject's record and the log are never opened.
 */
@Internal
public final class MffReader {
  private static final double MICROVOLT = 1e-6;
  private static final Pattern READ =
      Pattern.compile(
          "signal\\d+\\.bin|(info\\d*|epochs|categories|coordinates|sensorLayout|pnsSet|Events.*)\\.xml");

  private MffReader() {}

  /** The files in the folder that are read. */
  public static List<Path> files(Path folder) {
    return Siblings.entries(folder).stream()
        .filter(file -> READ.matcher(nameOf(file)).matches())
        .toList();
  }

  /** Reads the XML files, and the header of each block of samples. */
  public static FileSource open(Path folder) {
    if (!Files.isDirectory(folder)) {
      throw new InputException(
          folder,
          "it is one file, and an MFF recording is a folder",
          "unpack it if it is an archive, or copy the whole folder");
    }
    List<Caution> cautions = new ArrayList<>();
    Map<String, XmlElement> kinds = new HashMap<>();
    for (Path file : files(folder)) {
      if (nameOf(file).matches("info\\d+\\.xml")) {
        XmlElement info = XmlElement.read(file);
        Stream.of("EEG", "PNSData")
            .filter(kind -> !info.all(kind).isEmpty())
            .forEach(kind -> kinds.putIfAbsent(kind, info));
      }
    }
    XmlElement about = kinds.get("EEG");
    if (about == null) {
      throw BinaryFile.damaged(folder, "it has no info1.xml that describes an EEG signal");
    }
    MffSignal eeg = signal(about);
    XmlElement info = XmlElement.read(folder.resolve("info.xml"));
    Instant date = time(info, "recordTime");
    List<XmlElement> categories = optional(folder, "categories.xml", "cat");
    // Old versions count nanoseconds, and write the time of the recording to nine places.
    double tickS = info.text("recordTime").matches(".*\\.\\d{9}\\D.*") ? 1e-9 : 1e-6;
    MffTimeline timeline =
        MffTimeline.of(
            XmlElement.read(folder.resolve("epochs.xml")), eeg, tickS, !categories.isEmpty());

    List<Channel> channels = electrodes(folder, eeg.channels(), categories);
    FileSource.Samples reader = eeg.placed(timeline.starts(), gains(about, eeg.channels()));
    XmlElement physiology = kinds.get("PNSData");
    if (physiology != null) {
      reader = withInputs(reader, signal(physiology), eeg, timeline, channels, cautions);
    }
    List<String> names = Labels.unique(channels.stream().map(Channel::name).toList(), cautions);
    List<Annotation> marks = new ArrayList<>(timeline.gaps(cautions));
    marks.addAll(marks(folder, date, timeline, categories));
    if (categories.stream()
        .flatMap(category -> category.all("seg").stream())
        .anyMatch(segment -> segment.text("name").equals("Average"))) {
      cautions.add(Epochs.averaged());
    }
    Header header =
        Header.of(
                eeg.rateHz(),
                Indices.map(names.size(), c -> channels.get(c).withName(names.get(c))))
            .withAnnotations(marks)
            .withAcquisition(Acquisition.UNKNOWN.withDate(date));
    return new FileSource(
        "mff", withPositions(header, folder), timeline.samples(), cautions, reader);
  }

  private static MffSignal signal(XmlElement info) {
    return MffSignal.read(
        info.file().resolveSibling(Siblings.stem(info.file()).replace("info", "signal") + ".bin"));
  }

  /** The amplifier's calibration of each channel, where it was measured. */
  private static double[] gains(XmlElement info, int count) {
    double[] gains = Vectors.constant(count, MICROVOLT);
    for (XmlElement calibration : info.all("calibration")) {
      List<XmlElement> factors =
          calibration.text("type").equals("GCAL") ? calibration.all("ch") : List.of();
      for (int k = 0; k < factors.size(); k++) {
        long c =
            HeaderText.whole(
                    info.file(),
                    "a channel's number",
                    factors.get(k).attributes().getOrDefault("n", Integer.toString(k + 1)))
                - 1;
        if (c >= 0 && c < count) {
          gains[(int) c] =
              MICROVOLT * HeaderText.number(info.file(), "a channel's gain", factors.get(k).text());
        }
      }
    }
    return gains;
  }

  private static List<Channel> electrodes(Path folder, int count, List<XmlElement> categories) {
    List<XmlElement> sensors =
        Stream.of("coordinates.xml", "sensorLayout.xml")
            .map(
                name ->
                    optional(folder, name, "sensor").stream()
                        .filter(MffReader::isElectrode)
                        .toList())
            .filter(list -> list.size() == count)
            .findFirst()
            .orElse(List.of());
    Set<String> bad =
        categories.stream()
            .flatMap(category -> category.all("channels").stream())
            .filter(
                list ->
                    list.attributes().equals(Map.of("signalBin", "1", "exclusion", "badChannels")))
            .flatMap(list -> Arrays.stream(list.text().split("\\s+")))
            .collect(Collectors.toSet());
    return new ArrayList<>(
        Indices.map(
            count,
            c ->
                Channel.of(
                        sensors.isEmpty() ? "E" + (c + 1) : name(sensors.get(c)), ChannelType.EEG)
                    .withBad(bad.contains(Integer.toString(c + 1)))));
  }

  /** A recording electrode, or the reference. */
  private static boolean isElectrode(XmlElement sensor) {
    return sensor.text("type").matches("[01]");
  }

  private static String name(XmlElement sensor) {
    return sensor.text("name").matches("|None") ? "E" + sensor.text("number") : sensor.text("name");
  }

  private static Header withPositions(Header header, Path folder) {
    Map<String, Vec3> points = new HashMap<>();
    for (XmlElement sensor : optional(folder, "coordinates.xml", "sensor")) {
      points.put(
          name(sensor).toLowerCase(Locale.ROOT),
          new Vec3(sensor.number("x"), sensor.number("y"), sensor.number("z")).times(0.01));
    }
    List<Vec3> landmarks =
        Stream.of("left periauricular point", "nasion", "right periauricular point")
            .flatMap(name -> Stream.ofNullable(points.get(name)))
            .toList();
    return landmarks.size() == 3
        ? Digitised.addTo(header, folder.resolve("coordinates.xml"), landmarks, points, List.of())
        : header.mapChannels(
            (c, channel) ->
                channel.withPosition(points.get(channel.name().toLowerCase(Locale.ROOT))));
  }

  /** Adds the physiological inputs to {@code channels}. Some versions drop their last sample. */
  private static FileSource.Samples withInputs(
      FileSource.Samples first,
      MffSignal inputs,
      MffSignal eeg,
      MffTimeline timeline,
      List<Channel> channels,
      List<Caution> cautions) {
    Path path = inputs.blocks().get(0).file();
    List<XmlElement> sensors = XmlElement.read(path.resolveSibling("pnsSet.xml")).all("sensor");
    if (inputs.rateHz() != eeg.rateHz() || sensors.size() > inputs.channels()) {
      cautions.add(
          FileCaution.SKIPPED_CONTENT.of(
              "the physiological inputs are left out, as their rate is not the EEG's or pnsSet.xml lists more than are stored"));
      return first;
    }
    int blocks = eeg.blocks().size();
    if (inputs.blocks().size() != blocks
        || IntStream.range(0, blocks)
            .anyMatch(
                b -> inputs.length(b) > eeg.length(b) || inputs.length(b) < eeg.length(b) - 1)) {
      throw BinaryFile.damaged(path, "its blocks of samples are not as long as those of the EEG");
    }
    List<Unit> units = sensors.stream().map(sensor -> Unit.parse(sensor.text("unit"))).toList();
    for (int k = 0; k < sensors.size(); k++) {
      ChannelType named = Labels.named(name(sensors.get(k)));
      channels.add(
          Channel.of(
                  name(sensors.get(k)),
                  named == ChannelType.ECG || named == ChannelType.EOG ? named : ChannelType.MISC)
              .withUnit(units.get(k).symbol()));
    }
    FileSource.Samples second = inputs.placed(timeline.starts(), Vectors.of(units, Unit::factor));
    int split = eeg.channels();
    return (wanted, span, into) -> {
      Signal own = first.signal(Indices.select(wanted, c -> c < split), span);
      Signal other =
          second.signal(
              Arrays.stream(wanted).filter(c -> c >= split).map(c -> c - split).toArray(), span);
      int taken = 0;
      for (int i = 0; i < wanted.length; i++) {
        into.write(i, 0, wanted[i] < split ? own.copy(taken++) : other.copy(i - taken));
      }
    };
  }

  private static List<Annotation> marks(
      Path folder, Instant start, MffTimeline timeline, List<XmlElement> categories) {
    List<Annotation> marks = new ArrayList<>();
    for (Path file : files(folder)) {
      for (XmlElement event :
          nameOf(file).startsWith("Events")
              ? XmlElement.read(file).all("event")
              : List.<XmlElement>of()) {
        Duration since = Duration.between(start, time(event, "beginTime"));
        double durationS = timeline.tickS() * HeaderText.number(event.text("duration"));
        timeline
            .mark(
                (double) since.getSeconds() + 1e-9 * since.getNano(),
                durationS > 1 / timeline.rateHz() ? durationS : 0,
                event.text("code"))
            .ifPresent(marks::add);
      }
    }
    for (XmlElement category : categories) {
      for (XmlElement segment : category.all("seg")) {
        double onsetS = timeline.tickS() * segment.number("beginTime");
        String text =
            "bad".equals(segment.attributes().get("status"))
                ? "BAD_segment"
                : category.text("name");
        timeline
            .mark(onsetS, timeline.tickS() * segment.number("endTime") - onsetS, text)
            .ifPresent(marks::add);
      }
    }
    return marks;
  }

  private static Instant time(XmlElement element, String name) {
    try {
      return OffsetDateTime.parse(element.text(name).replaceFirst("([-+]\\d\\d)(\\d\\d)$", "$1:$2"))
          .toInstant();
    } catch (DateTimeException e) {
      throw BinaryFile.damaged(element.file(), "its " + name + " is not a date and time");
    }
  }

  private static List<XmlElement> optional(Path folder, String file, String element) {
    return Files.exists(folder.resolve(file))
        ? XmlElement.read(folder.resolve(file)).all(element)
        : List.of();
  }
}

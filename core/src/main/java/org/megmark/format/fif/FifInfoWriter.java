package org.megmark.format.fif;

import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.megmark.format.Json;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Acquisition;
import org.megmark.recording.Annotation;
import org.megmark.recording.Channel;
import org.megmark.recording.Header;
import org.megmark.recording.MegSetup;

/** A header as the measurement info and annotations of a FIF file. */
final class FifInfoWriter {
  private static final int LONGEST_NAME = 15;

  private FifInfoWriter() {}

  static void info(FifBytes out, Header header) {
    Acquisition acquisition = header.acquisition();
    MegSetup meg = header.meg();
    Map<String, String> shortNames = shortNames(header.names());
    UnaryOperator<List<String>> shorten =
        names -> names.stream().map(name -> shortNames.getOrDefault(name, name)).toList();
    out.block(
        Fiff.Block.INFO,
        () -> {
          out.date(acquisition.date());
          out.integers(Fiff.Tag.CHANNEL_COUNT, header.channels().size());
          out.floats(Fiff.Tag.RATE, header.rateHz());
          out.floats(Fiff.Tag.HIGH_PASS, acquisition.highPassHz());
          out.floats(
              Fiff.Tag.LOW_PASS,
              Objects.requireNonNullElse(acquisition.lowPassHz(), header.rateHz() / 2));
          Optional.ofNullable(acquisition.mainsHz())
              .ifPresent(hz -> out.floats(Fiff.Tag.MAINS, hz));
          out.integers(Fiff.Tag.DATA_PACK, Fiff.Type.FLOAT);
          Optional.ofNullable(meg.deviceToHead())
              .ifPresent(
                  map ->
                      out.transform(new FifTransform(FifTransform.DEVICE, FifTransform.HEAD, map)));
          channels(out, header, shorten);
          if (!header.headPoints().isEmpty()) {
            out.block(Fiff.Block.DIGITISED, () -> header.headPoints().forEach(out::point));
          }
          if (!meg.headCoilsHz().isEmpty()) {
            out.block(Fiff.Block.HPI_MEASUREMENT, () -> headCoils(out, meg.headCoilsHz()));
          }
          FifCorrections.write(out, header, shorten);
          FifHistory.write(out, meg, header.where(c -> c.type().isMeg()).length);
        });
  }

  /** Onsets count from sample 0 of the scanner's clock, which is also what the date refers to. */
  static void annotations(FifBytes out, Header header) {
    List<Annotation> marks = header.annotations();
    if (marks.isEmpty()) {
      return;
    }
    double firstS = header.acquisition().firstSample() / (double) (float) header.rateHz();
    Instant date = header.acquisition().date();
    out.block(
        Fiff.Block.ANNOTATIONS,
        () -> {
          out.doubles(
              Fiff.Tag.ONSETS,
              marks.stream().mapToDouble(mark -> firstS + mark.onsetS()).toArray());
          out.doubles(
              Fiff.Tag.ENDS, Vectors.of(marks, mark -> firstS + mark.onsetS() + mark.durationS()));
          out.names(Fiff.Tag.COMMENT, marks.stream().map(Annotation::text).toList());
          if (FifBytes.holds(date)) {
            out.date(date);
          }
          if (marks.stream().anyMatch(mark -> !mark.channels().isEmpty())) {
            out.text(
                Fiff.Tag.ANNOTATION_CHANNELS,
                Json.compact(marks.stream().map(Annotation::channels).toList()));
          }
        });
  }

  private static void channels(FifBytes out, Header header, UnaryOperator<List<String>> shorten) {
    List<String> stored = shorten.apply(header.names());
    for (int i = 0; i < stored.size(); i++) {
      out.tag(
          Fiff.Tag.CHANNEL,
          Fiff.Type.CHANNEL,
          FifChannels.record(header.channels().get(i), i + 1, stored.get(i), header.meg().grade()));
    }
    if (!stored.equals(header.names())) {
      header
          .names()
          .forEach(
              name -> out.block(Fiff.Block.CHANNEL, () -> out.text(Fiff.Tag.CHANNEL_NAME, name)));
    }
    List<String> bads = header.channels().stream().filter(Channel::bad).map(Channel::name).toList();
    if (!bads.isEmpty()) {
      out.block(
          Fiff.Block.BAD_CHANNELS, () -> out.names(Fiff.Tag.CHANNEL_NAMES, shorten.apply(bads)));
    }
  }

  /** Stand-ins for the names that a channel's fixed record, or a list of names, cannot hold. */
  private static Map<String, String> shortNames(List<String> names) {
    Set<String> taken = new HashSet<>(names);
    Map<String, String> shortNames = new HashMap<>();
    for (String name : names) {
      String plain = name.replaceAll("[^ -9;-~]", "_");
      if (!plain.equals(name) || name.length() > LONGEST_NAME) {
        String candidate = plain.substring(0, Math.min(plain.length(), LONGEST_NAME));
        for (int i = 0; !taken.add(candidate); i++) {
          String ending = "-" + i;
          candidate =
              plain.substring(0, Math.min(plain.length(), LONGEST_NAME - ending.length())) + ending;
        }
        shortNames.put(name, candidate);
      }
    }
    return shortNames;
  }

  private static void headCoils(FifBytes out, List<Double> frequenciesHz) {
    out.integers(Fiff.Tag.HPI_COIL_COUNT, frequenciesHz.size());
    IntStream.range(0, frequenciesHz.size())
        .forEach(
            i ->
                out.block(
                    Fiff.Block.HPI_COIL,
                    () -> {
                      out.integers(Fiff.Tag.HPI_NUMBER, i + 1);
                      out.floats(Fiff.Tag.HPI_FREQUENCY, frequenciesHz.get(i));
                    }));
  }
}

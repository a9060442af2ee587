package org.megmark.format.nihon;

import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.megmark.base.Caution;
import org.megmark.base.Internal;
import org.megmark.base.Text;
import org.megmark.format.FileCaution;
import org.megmark.format.support.BinaryFile;
import org.megmark.format.support.Epochs;
import org.megmark.format.support.FileSource;
import org.megmark.format.support.HeaderText;
import org.megmark.format.support.Labels;
import org.megmark.format.support.SampleBlocks;
import org.megmark.format.support.Siblings;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Acquisition;
import org.megmark.recording.Annotation;
import org.megmark.recording.Channel;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Header;
import org.megmark.recording.Signal;
import org.megmark.recording.Span;

/**
 * Opens a Nihon Kohden .EEG file, with the electrode names of its .21E and the marks of its .LOG.
 */
@Internal
public final class NihonReader {
  private static final double ZERO_COUNT = 32768;

  /** The ranges of the AC and DC inputs, as the maker's EDF export gives them. */
  private static final double AC_VOLTS_PER_COUNT = (3199.902e-6 + 3200e-6) / 65535;

  private static final double DC_VOLTS_PER_COUNT = (12002.56e-3 + 12002.9e-3) / 65535;

  private static final List<String> HEADBOX =
      List.of(
          "Fp1 Fp2 F3 F4 C3 C4 P3 P4 O1 O2 F7 F8 T3 T4 T5 T6 Fz Cz Pz E PG1 PG2 A1 A2 T1 T2"
              .split(" "));
  private static final Pattern SPARE =
      Pattern.compile("(?i)E|Z|0V|BN\\d?|AV|SD|Aav|PG\\d|(X|NA)\\d+(/.*)?|\\$.*");
  private static final Pattern ENTRY = Pattern.compile("(\\d{1,5})\\s*=(.*)");

  private NihonReader() {}

  /** Whether the file starts with the name of one of the maker's recorders. */
  public static boolean isNihon(Path path) {
    if (!Files.isRegularFile(path)) {
      return false;
    }
    try (BinaryFile file = BinaryFile.open(path)) {
      return NihonBlocks.hasSignature(file);
    }
  }

  /** The .EEG file and those beside it that are read. */
  public static List<Path> files(Path path) {
    return Stream.concat(
            Stream.of(path),
            Stream.of(".21E", ".LOG", ".PNT").flatMap(ending -> companion(path, ending).stream()))
        .toList();
  }

  /** Reads the header. Stretches are put end to end, with a gap at each join. */
  public static FileSource open(Path path) {
    List<Caution> cautions = new ArrayList<>();
    NihonBlocks stored;
    try (BinaryFile file = BinaryFile.open(path)) {
      stored = NihonBlocks.read(file, cautions);
    }
    int[] codes = stored.codes();
    Map<Integer, String> given =
        companion(path, ".21E").map(NihonReader::electrodes).orElse(Map.of());
    if (given.isEmpty()) {
      cautions.add(
          FileCaution.COMPANION_FILE.of(
              "no .21E file names its electrodes, so they have the names of a standard headbox, which may swap left and right",
              "put " + Siblings.stem(path) + ".21E beside it"));
    }
    List<String> names =
        Labels.unique(
            Arrays.stream(codes)
                .mapToObj(code -> given.getOrDefault(code, standardName(code)))
                .toList(),
            cautions);
    List<Span> spans = stored.blocks().stream().map(SampleBlocks.Block::span).toList();
    List<Annotation> marks = new ArrayList<>(Epochs.joins(spans, stored.rateHz(), cautions));
    companion(path, ".LOG")
        .ifPresentOrElse(
            log -> marks.addAll(NihonLog.read(log, companion(path, ".PNT"))),
            () ->
                cautions.add(
                    FileCaution.COMPANION_FILE.of(
                        "its marks are unknown without the .LOG file",
                        "put " + Siblings.stem(path) + ".LOG beside it")));
    Header header =
        Header.of(stored.rateHz(), Indices.map(codes.length, c -> channel(names.get(c), codes[c])))
            .withAnnotations(marks)
            .withAcquisition(Acquisition.UNKNOWN.withDate(stored.date()));
    var counts =
        new SampleBlocks(
            stored.blocks(),
            SampleBlocks.Layout.BY_SAMPLE,
            ByteOrder.LITTLE_ENDIAN,
            Vectors.constant(codes.length + 1, 1));
    return new FileSource(
        "nihon-kohden",
        header,
        spans.get(spans.size() - 1).to(),
        cautions,
        (channels, span, into) -> {
          Signal words = counts.signal(channels, span);
          for (int i = 0; i < channels.length; i++) {
            double volts = isDc(codes[channels[i]]) ? DC_VOLTS_PER_COUNT : AC_VOLTS_PER_COUNT;
            into.write(
                i,
                0,
                Arrays.stream(words.copy(i)).map(word -> volts * (word - ZERO_COUNT)).toArray());
          }
        });
  }

  private static boolean isDc(int code) {
    return (code >= 42 && code <= 73) || code == 76 || code == 77;
  }

  private static Channel channel(String name, int code) {
    ChannelType named = Labels.named(name);
    boolean lead = named == ChannelType.ECG || named == ChannelType.EOG;
    ChannelType type =
        !lead && (isDc(code) || SPARE.matcher(name).matches())
            ? ChannelType.MISC
            : Labels.type(name, "V");
    return Channel.of(name, type).withUnit("V");
  }

  private static String standardName(int code) {
    if (code < HEADBOX.size()) {
      return HEADBOX.get(code);
    }
    if (code >= 74 && code <= 77) {
      return code < 76 ? "BN" + (code - 73) : "Mark" + (code - 75);
    }
    return code <= 36
        ? "X" + (code - 25)
        : isDc(code)
            ? Text.format("DC%02d", code - 41)
            : code >= 100 ? "X" + (code - 88) : "NA" + code;
  }

  private static Map<Integer, String> electrodes(Path file) {
    Map<Integer, String> names = new HashMap<>();
    boolean listed = false;
    for (String line : HeaderText.read(file).lines().map(String::strip).toList()) {
      Matcher entry = ENTRY.matcher(line);
      if (line.startsWith("[")) {
        listed = line.equals("[ELECTRODE]") || line.equals("[REFERENCE]");
      } else if (listed && entry.matches() && !entry.group(2).isBlank()) {
        names.put(Integer.valueOf(entry.group(1)), entry.group(2).strip());
      }
    }
    return names;
  }

  private static Optional<Path> companion(Path path, String ending) {
    return Siblings.find(path, "", ending, new ArrayList<>());
  }
}

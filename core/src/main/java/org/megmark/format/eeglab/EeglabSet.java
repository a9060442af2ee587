package org.megmark.format.eeglab;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.megmark.base.InputException;
import org.megmark.format.support.BinaryFile;
import org.megmark.format.support.Limits;

/**
 * The fields of EEGLAB's EEG structure, whether they are saved inside it or as variables of their
 * own.
 */
record EeglabSet(Path path, Map<String, MatValue> fields) {
  /** The fields of {@code EEG.reject} that hold a flag for each epoch, one for each method. */
  static final List<String> REJECTIONS =
      Stream.of("manual", "thresh", "const", "jp", "kurt", "freq", "global")
          .flatMap(method -> Stream.of("rej" + method, "icarej" + method))
          .toList();

  private static final Set<String> WANTED =
      Stream.concat(
              REJECTIONS.stream(),
              Stream.of(
                  "EEG",
                  "reject",
                  "ALLEEG",
                  "srate",
                  "nbchan",
                  "pnts",
                  "trials",
                  "data",
                  "chanlocs",
                  "chaninfo",
                  "nosedir",
                  "event",
                  "labels",
                  "type",
                  "X",
                  "Y",
                  "Z",
                  "latency",
                  "duration"))
          .collect(Collectors.toUnmodifiableSet());

  static EeglabSet read(Path path) {
    Map<String, MatValue> fields = variables(path);
    while (!fields.containsKey("srate")) {
      List<Map<String, MatValue>> sets =
          fields.getOrDefault("EEG", field(fields, "ALLEEG")).elements();
      if (sets.size() != 1) {
        throw new InputException(
            path,
            "it holds " + sets.size() + " EEGLAB data sets, not one",
            "save one data set with pop_saveset, or copy the file again");
      }
      fields = sets.get(0);
    }
    return new EeglabSet(path, fields);
  }

  private static Map<String, MatValue> variables(Path path) {
    try (BinaryFile file = BinaryFile.open(path)) {
      ByteBuffer header = file.read(0, Mat5.HEADER_BYTES);
      header.order(header.get(126) == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
      int version = header.getChar(126) == ('M' << 8 | 'I') ? header.getChar(124) : 0;
      return switch (version) {
        case 0x100 -> Mat5.read(file, header.order(), WANTED);
        case 0x200 -> Mat73.read(path, WANTED);
        default ->
            throw new InputException(
                path,
                "it does not start as a MATLAB file of version 5 to 7.3 does",
                "save it again from EEGLAB, or copy it again");
      };
    }
  }

  static MatValue field(Map<String, MatValue> struct, String name) {
    return struct.getOrDefault(name, MatValue.Absent.EMPTY);
  }

  MatValue get(String name) {
    return field(fields, name);
  }

  /** A field that must hold a count. */
  long count(String name) {
    double value = get(name).first();
    if (!(value >= 0 && value <= Limits.SAMPLES && value == Math.rint(value))) {
      throw BinaryFile.damaged(
          path,
          "EEG." + name + " is " + (Double.isNaN(value) ? "missing" : Double.toString(value)));
    }
    return (long) value;
  }
}

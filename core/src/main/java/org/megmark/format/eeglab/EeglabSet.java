package org.megmark.format.eeglab;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.megmark.base.InputException;
import org.megmark.format.matlab.MatFile;
import org.megmark.format.matlab.MatValue;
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
    Map<String, MatValue> fields = MatFile.variables(path, WANTED::contains);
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

  /** A cell array stands for its first element. */
  static MatValue field(Map<String, MatValue> struct, String name) {
    return struct.getOrDefault(name, MatValue.Absent.EMPTY).unwrapped();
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

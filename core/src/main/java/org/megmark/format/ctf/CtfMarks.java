package org.megmark.format.ctf;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.megmark.base.Text;
import org.megmark.format.support.BinaryFile;
import org.megmark.format.support.HeaderText;
import org.megmark.recording.Annotation;

/** The markers, bad segments and bad trials of a data set, as annotations. */
final class CtfMarks {
  private CtfMarks() {}

  private record Entry(Path file, String list, String line) {}

  static List<Annotation> read(CtfFolder set, Res4 res4) {
    List<Annotation> marks = new ArrayList<>();
    for (Path file : set.find(CtfFolder.BAD_SEGMENTS).stream().toList()) {
      for (String line : HeaderText.read(file).lines().filter(text -> !text.isBlank()).toList()) {
        // Trials count from 1 here, and from 0 in the other files.
        double[] values = numbers(file, line, 3);
        long trial = (long) values[0];
        marks.add(
            new Annotation(
                res4.onsetS(trial - 1, values[1]), values[2] - values[1], "bad_" + trial));
      }
    }
    for (Entry marker : entries(set, CtfFolder.MARKERS, "MARKERS", "SAMPLES")) {
      double[] values = numbers(marker.file, marker.line, 2);
      marks.add(new Annotation(res4.onsetS((long) values[0], values[1]), 0, marker.list));
    }
    for (Entry trial : entries(set, CtfFolder.CLASSES, "CLASSES", "TRIALS")) {
      if (trial.list.toLowerCase(Locale.ROOT).startsWith("bad")) {
        double onsetS = numbers(trial.file, trial.line, 1)[0] * res4.trialS();
        marks.add(new Annotation(onsetS, res4.trialS(), trial.list + "_trial"));
      }
    }
    return marks;
  }

  /** Walks a file of named lists, in which each value is on the line after its key. */
  private static List<Entry> entries(CtfFolder set, String fileName, String lists, String items) {
    List<Entry> entries = new ArrayList<>();
    Path file = set.find(fileName).orElse(null);
    if (file == null) {
      return entries;
    }
    List<String> lines = HeaderText.read(file).lines().map(String::strip).toList();
    String name = "";
    long listsLeft = 0;
    long count = 0;
    for (int i = 0; i < lines.size(); i++) {
      String key = lines.get(i);
      String value = i + 1 < lines.size() ? lines.get(i + 1) : "";
      if (key.equals("NAME:")) {
        name = value;
      } else if (key.equals("NUMBER OF " + lists + ":")) {
        listsLeft = HeaderText.whole(file, "the number of lists", value);
      } else if (key.equals("NUMBER OF " + items + ":")) {
        count = HeaderText.whole(file, "the length of the list " + HeaderText.quote(name), value);
      } else if (key.equals("LIST OF " + items + ":")) {
        if (count < 0 || (count > 0 && i + 2 + count > lines.size())) {
          throw BinaryFile.damaged(
              file,
              "the list "
                  + HeaderText.quote(name)
                  + " has not the "
                  + count
                  + " entries it declares");
        }
        for (int k = 0; k < count; k++) {
          entries.add(new Entry(file, name, lines.get(i + 2 + k)));
        }
        listsLeft--;
      }
    }
    if (listsLeft > 0) {
      throw BinaryFile.damaged(file, "it lacks " + listsLeft + " of the lists it declares");
    }
    return entries;
  }

  private static double[] numbers(Path file, String line, int count) {
    double[] values = Arrays.stream(HeaderText.numbers(line)).limit(count).toArray();
    if (values.length < count || Arrays.stream(values).anyMatch(Double::isNaN)) {
      throw BinaryFile.damaged(
          file,
          "the line "
              + HeaderText.quote(line)
              + " does not hold "
              + Text.count(count, "number", "numbers"));
    }
    return values;
  }
}

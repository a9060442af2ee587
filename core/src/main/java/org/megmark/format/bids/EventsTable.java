package org.megmark.format.bids;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.megmark.base.Caution;
import org.megmark.base.InputException;
import org.megmark.base.Text;
import org.megmark.format.FileCaution;
import org.megmark.format.table.TableFile;
import org.megmark.format.table.Tables;
import org.megmark.format.text.TextFiles;
import org.megmark.recording.Annotation;
import org.megmark.recording.Header;
import org.megmark.table.Column;

/**
 * The bad segments and boundaries of {@code events.tsv}. Onsets count from the first stored sample.
 */
final class EventsTable {
  private static final List<String> TEXT_COLUMNS =
      List.of("trial_type", "value", "type", "description");
  private static final Pattern ARTEFACT = Pattern.compile("(?is)art[ei]fact.*");

  private EventsTable() {}

  /** The header's annotations, and the table's marks that are not among them. */
  static List<Annotation> apply(Path file, Header header, double seconds, List<Caution> cautions) {
    if (TextFiles.read(file).text().isBlank()) {
      cautions.add(
          FileCaution.COMPANION_FILE.at(file, "the file is empty, so it marks no bad segment"));
      return header.annotations();
    }
    TableFile table = Tables.read(file, "onset");
    Column onsets = table.column("onset");
    List<Column> texts =
        TEXT_COLUMNS.stream().flatMap(name -> table.find(List.of(name)).stream()).toList();
    List<Annotation> marks = new ArrayList<>(header.annotations());
    for (int row = 0; row < onsets.size(); row++) {
      Optional<String> text = mark(texts, row);
      if (text.isEmpty()) {
        continue;
      }
      Column durations = table.column("duration");
      Annotation mark =
          new Annotation(
              number(table, onsets, row),
              durations.isMissing(row) ? 0 : number(table, durations, row),
              text.get());
      if (mark.durationS() < 0) {
        throw new InputException(
            table.place(row, durations),
            "the duration is negative",
            "give it in seconds, from the onset on");
      }
      if (mark.onsetS() > seconds + 1 / header.rateHz()) {
        cautions.add(
            FileCaution.SIDECAR_MISMATCH.at(
                table.place(row, onsets),
                mark.text()
                    + " starts after the recording's "
                    + Text.number(seconds)
                    + " s and has no effect",
                "onsets are seconds from the first stored sample"));
      } else if (header.annotations().stream()
          .noneMatch(other -> isSame(mark, other, 1 / header.rateHz()))) {
        marks.add(mark);
      }
    }
    if (marks.size() > header.annotations().size()) {
      cautions.addAll(table.cautions());
    }
    return marks;
  }

  private static Optional<String> mark(List<Column> texts, int row) {
    return texts.stream()
        .map(column -> column.text(row))
        .map(text -> ARTEFACT.matcher(text).matches() ? "BAD_" + text : text)
        .filter(text -> new Annotation(0, 0, text).isBad() || new Annotation(0, 0, text).isGap())
        .findFirst();
  }

  private static double number(TableFile table, Column column, int row) {
    double value = column.number(row);
    if (Double.isNaN(value)) {
      throw new InputException(
          table.place(row, column),
          "a bad segment has no usable " + column.name(),
          "give it in seconds");
    }
    return value;
  }

  private static boolean isSame(Annotation a, Annotation b, double sampleS) {
    return a.text().equalsIgnoreCase(b.text())
        && Math.abs(a.onsetS() - b.onsetS()) <= sampleS
        && Math.abs(a.durationS() - b.durationS()) <= sampleS;
  }
}

package org.megmark.format.bids;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.megmark.base.Caution;
import org.megmark.base.Grouping;
import org.megmark.base.InputException;
import org.megmark.base.Text;
import org.megmark.format.FileCaution;
import org.megmark.format.table.TableFile;
import org.megmark.format.table.Tables;
import org.megmark.format.text.TextFiles;
import org.megmark.recording.Annotation;
import org.megmark.recording.ChannelNames;
import org.megmark.recording.Header;
import org.megmark.table.Column;

/** The rows of {@code events.tsv} as annotations. Onsets count from the first stored sample. */
final class EventsTable {
  private static final List<String> TEXT_COLUMNS =
      List.of("trial_type", "value", "type", "description");
  private static final Pattern ARTEFACT = Pattern.compile("(?is)art[ei]fact(?![ _-]?free).*");
  private static final Pattern CODE = Pattern.compile("[-+.\\d]+");

  private final TableFile table;
  private final Header header;
  private final List<Column> texts;
  private final List<Caution> cautions;

  private EventsTable(Path file, Header header, List<Caution> cautions) {
    this.header = header;
    this.cautions = cautions;
    table = Tables.read(file, "onset");
    texts = TEXT_COLUMNS.stream().flatMap(name -> table.find(List.of(name)).stream()).toList();
  }

  /** The header's annotations, and the table's marks that are not among them. */
  static List<Annotation> apply(Path file, Header header, double seconds, List<Caution> cautions) {
    if (TextFiles.read(file).text().isBlank()) {
      cautions.add(
          FileCaution.COMPANION_FILE.at(file, "the file is empty, so it marks no bad segment"));
      return header.annotations();
    }
    return new EventsTable(file, header, cautions).marks(seconds);
  }

  private List<Annotation> marks(double seconds) {
    Column onsets = table.column("onset");
    List<Annotation> marks = new ArrayList<>(header.annotations());
    NavigableMap<Double, List<Annotation>> own =
        new TreeMap<>(Grouping.by(header.annotations(), Annotation::onsetS));
    double sampleS = 1 / header.rateHz();
    for (int row = 0; row < onsets.size(); row++) {
      Annotation mark = mark(onsets, row).orElse(null);
      if (mark == null) {
        continue;
      }
      if (mark.onsetS() <= seconds + sampleS) {
        if (own
            .subMap(mark.onsetS() - sampleS, true, mark.onsetS() + sampleS, true)
            .values()
            .stream()
            .flatMap(List::stream)
            .noneMatch(other -> isSame(mark, other, sampleS))) {
          marks.add(mark);
        }
      } else {
        String what = spoils(mark.text()) ? mark.text() : "an event";
        Caution late =
            FileCaution.SIDECAR_MISMATCH.at(
                table.place(row, onsets),
                what
                    + " starts after the recording's "
                    + Text.number(seconds)
                    + " s and has no effect",
                "onsets are seconds from the first stored sample");
        if (cautions.stream().noneMatch(said -> said.message().equals(late.message()))) {
          cautions.add(late);
        }
      }
    }
    if (marks.size() > header.annotations().size()) {
      cautions.addAll(table.cautions());
    }
    return marks;
  }

  /** BIDS lets an event go without a time, but a bad segment must have one. */
  private Optional<Annotation> mark(Column onsets, int row) {
    String text = text(row);
    boolean needed = spoils(text);
    if (text.isEmpty() || (!needed && onsets.isMissing(row))) {
      return Optional.empty();
    }
    Optional<Column> durations =
        (needed ? Optional.of(table.column("duration")) : table.find(List.of("duration")))
            .filter(column -> !column.isMissing(row));
    double duration = durations.map(column -> number(column, row, needed)).orElse(0.0);
    if (needed && duration < 0) {
      throw new InputException(
          table.place(row, durations.orElseThrow()),
          "the duration is negative",
          "give it in seconds, from the onset on");
    }
    return Optional.of(
        new Annotation(number(onsets, row, needed), Math.max(0, duration), text, channels(row)));
  }

  /** A text that says bad or boundary; else all the row's words as type/value, or its code. */
  private String text(int row) {
    List<String> cells =
        texts.stream()
            .filter(column -> !column.isMissing(row))
            .map(column -> column.text(row))
            .distinct()
            .toList();
    List<String> words = cells.stream().filter(cell -> !CODE.matcher(cell).matches()).toList();
    return words.stream()
        .map(text -> ARTEFACT.matcher(text).matches() ? "BAD_" + text : text)
        .filter(EventsTable::spoils)
        .findFirst()
        .orElse(String.join("/", words.isEmpty() ? cells : words));
  }

  private static boolean spoils(String text) {
    Annotation mark = new Annotation(0, 0, text);
    return mark.isBad() || mark.isGap();
  }

  /** BIDS separates names by a delimiter of the writer's choice, and a name may hold a space. */
  private List<String> channels(int row) {
    String cell =
        table
            .find(List.of("channel", "channels"))
            .filter(column -> !column.isMissing(row))
            .map(column -> column.text(row))
            .orElse("");
    List<String> names = new ArrayList<>();
    for (String part : cell.split("[,;|\\[\\]'\"]", -1)) {
      String name = part.strip();
      if (header.names().contains(name) || !name.contains(" ") || name.startsWith("EEG ")) {
        names.add(name);
      } else {
        names.addAll(List.of(name.split(" +", -1)));
      }
    }
    names.removeIf(name -> name.isEmpty() || name.equalsIgnoreCase("all"));
    return names.stream().map(this::spelled).toList();
  }

  private String spelled(String name) {
    String key = ChannelNames.canonical(name);
    return header.names().contains(name)
        ? name
        : header.names().stream()
            .filter(own -> ChannelNames.canonical(own).equals(key))
            .findFirst()
            .orElse(name);
  }

  private double number(Column column, int row, boolean bad) {
    double value = column.number(row);
    if (Double.isNaN(value)) {
      throw new InputException(
          table.place(row, column),
          (bad ? "a bad segment" : "an event") + " has no usable " + column.name(),
          "give it in seconds");
    }
    return value;
  }

  private static boolean isSame(Annotation a, Annotation b, double sampleS) {
    return a.text().equalsIgnoreCase(b.text())
        && a.channels().equals(b.channels())
        && Math.abs(a.durationS() - b.durationS()) <= sampleS;
  }
}

package org.megmark.format.table;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.megmark.base.Caution;
import org.megmark.base.InputException;
import org.megmark.base.Names;
import org.megmark.base.Text;
import org.megmark.format.FileCaution;
import org.megmark.table.Spelling;

/** Finds the header and the data among the rows of a file. */
record TableLayout(List<String> names, List<Row> data) {
  private static final int MOST_TITLE_ROWS = 50;
  private static final Pattern SUMMARY =
      Pattern.compile(
          "(?iu)((grand )?totals?|sum|mean|average|median|summe|gesamt|mittelwert|moyenne|somme"
              + "|totale|celkem|průměr|średnia|合計|平均):?");

  /** Drops titles, comments and repeats of the header. A column without a name has an empty one. */
  static TableLayout withHeader(
      Path file, List<Row> rows, List<String> keys, boolean grid, List<Caution> cautions) {
    int at = headerAt(rows, keys);
    Row header = rows.get(at);
    noteTitle(file, rows, at, cautions);
    List<String> folded =
        header.cells().stream().limit(header.extent()).map(Spelling::fold).toList();
    List<Row> data = new ArrayList<>();
    for (Row row : rows.subList(at + 1, rows.size())) {
      if (!header.holdsNumber()
          && row.extent() == folded.size()
          && IntStream.range(0, folded.size())
              .allMatch(c -> Spelling.fold(row.cell(c)).equals(folded.get(c)))) {
        cautions.add(
            FileCaution.SKIPPED_CONTENT.at(
                file + ", line " + row.line(), "the header is repeated here and was skipped"));
      } else if (!isComment(row) || folded.size() == 1) {
        data.add(row);
      }
    }
    while (!data.isEmpty() && SUMMARY.matcher(data.get(data.size() - 1).cell(0)).matches()) {
      Row summary = data.remove(data.size() - 1);
      cautions.add(
          FileCaution.SKIPPED_CONTENT.at(
              file + ", line " + summary.line(),
              "the row \"" + summary.cell(0) + "\" sums up the others and was skipped"));
    }
    if (!grid) {
      checkWidths(file, data, header.cells().size(), header.extent(), cautions);
    }
    int width = Math.max(header.extent(), data.stream().mapToInt(Row::extent).max().orElse(0));
    return new TableLayout(IntStream.range(0, width).mapToObj(header::cell).toList(), data);
  }

  /** The columns are named by their numbers, from 1. */
  static TableLayout withoutHeader(
      Path file, List<Row> rows, boolean grid, List<Caution> cautions) {
    int usual = Row.commonest(rows, Row::extent);
    int at = 0;
    while (at + 1 < rows.size()
        && (isComment(rows.get(at))
            || (usual > 1 && rows.get(at).filled() == 1 && !rows.get(at).holdsNumber()))) {
      at++;
    }
    noteTitle(file, rows, at, cautions);
    List<Row> data = rows.subList(at, rows.size()).stream().filter(row -> !isComment(row)).toList();
    int width = data.stream().mapToInt(Row::extent).max().orElse(0);
    if (!grid) {
      checkWidths(file, data, Row.commonest(data, row -> row.cells().size()), width, cautions);
    }
    return new TableLayout(
        IntStream.rangeClosed(1, width).mapToObj(Integer::toString).toList(), data);
  }

  private static int headerAt(List<Row> rows, List<String> keys) {
    int usual = Row.commonest(rows, Row::extent);
    int limit = Math.min(rows.size(), MOST_TITLE_ROWS);
    for (int at = 0; at < limit; at++) {
      if (rows.get(at).names(keys) && 2 * rows.get(at).extent() > usual) {
        return at;
      }
    }
    for (int at = 0; at < limit; at++) {
      Row row = rows.get(at);
      if (row.extent() >= usual && (row.filled() > 1 || usual <= 2) && !isComment(row)) {
        // Numbers here mean that this is data already, under a header that is too short.
        boolean underHeader =
            at > 0 && !isComment(rows.get(at - 1)) && (rows.get(at - 1).filled() > 1 || usual == 2);
        return underHeader && row.holdsNumber() ? at - 1 : at;
      }
    }
    return 0;
  }

  private static boolean isComment(Row row) {
    String first = row.cell(0);
    return first.startsWith("# ")
        || first.startsWith("```")
        || (first.startsWith("#") && row.filled() == 1 && !first.equalsIgnoreCase("#n/a"));
  }

  private static void noteTitle(Path file, List<Row> rows, int start, List<Caution> cautions) {
    if (start > 0) {
      cautions.add(
          FileCaution.SKIPPED_CONTENT.at(
              file,
              "the table starts on line "
                  + rows.get(start).line()
                  + "; the text above it was skipped"));
    }
  }

  private static void checkWidths(
      Path file, List<Row> data, int most, int least, List<Caution> cautions) {
    for (Row row : data) {
      if (row.extent() > most) {
        throw new InputException(
            file + ", line " + row.line(),
            "the row has "
                + row.extent()
                + " cells, but the table has "
                + Text.count(most, "column", "columns"),
            "name every column, and put quotation marks around a cell that holds the separator,"
                + " such as a decimal comma");
      }
    }
    List<String> lines =
        data.stream()
            .filter(row -> row.cells().size() < least)
            .map(row -> Integer.toString(row.line()))
            .toList();
    if (!lines.isEmpty()) {
      cautions.add(
          FileCaution.MALFORMED_TABLE.at(
              file,
              "too few cells on line "
                  + Names.list(lines)
                  + "; the last columns count as missing there, so check that no cell was left out"
                  + " earlier in the row"));
    }
  }
}

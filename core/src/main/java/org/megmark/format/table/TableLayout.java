package org.megmark.format.table;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.megmark.base.Caution;
import org.megmark.base.InputException;
import org.megmark.base.Names;
import org.megmark.base.Text;
import org.megmark.format.FileCaution;
import org.megmark.table.Spelling;

/** Finds the header and the data among the rows of a file. */
record TableLayout(List<String> names, List<Row> data) {
  private static final int MOST_TITLE_ROWS = 50;

  /**
   * Drops titles, comments and repeats of the header. A column without a name has an empty one.
   *
   * @param quoted whether the last row's first cell was in quotation marks
   */
  static TableLayout withHeader(
      Path file,
      List<Row> rows,
      List<String> keys,
      boolean grid,
      boolean quoted,
      List<Caution> cautions) {
    int at = headerAt(rows, keys);
    Row header = rows.get(at);
    noteTitle(file, rows, at, cautions);
    List<String> folded =
        header.cells().stream().limit(header.extent()).map(Spelling::fold).toList();
    Predicate<Row> comment = comments(rows.subList(at + 1, rows.size()));
    List<Row> data = new ArrayList<>();
    for (Row row : rows.subList(at + 1, rows.size())) {
      if (!header.holdsNumber()
          && row.extent() == folded.size()
          && IntStream.range(0, folded.size())
              .allMatch(c -> Spelling.fold(row.cell(c)).equals(folded.get(c)))) {
        cautions.add(
            FileCaution.SKIPPED_CONTENT.at(
                file + ", line " + row.line(), "the header is repeated here and was skipped"));
      } else if (!comment.test(row) || folded.size() == 1) {
        data.add(row);
      } else if (row.filled() > 1 && row.holdsNumber()) {
        cautions.add(
            FileCaution.SKIPPED_CONTENT.at(
                file + ", line " + row.line(), "the row starts with # and was skipped"));
      }
    }
    return of(file, header, data, keys, grid, quoted, cautions);
  }

  private static TableLayout of(
      Path file,
      Row written,
      List<Row> rows,
      List<String> keys,
      boolean grid,
      boolean quoted,
      List<Caution> cautions) {
    Row header = written;
    List<Row> data = new ArrayList<>(rows);
    if (!grid && hasRowNames(header, data, keys, quoted)) {
      boolean counts = data.stream().allMatch(row -> Numeral.isSimple(row.cell(0)));
      if (counts && header.names(keys)) {
        data.replaceAll(row -> new Row(row.line(), row.cells().subList(1, row.cells().size())));
      } else {
        header =
            new Row(header.line(), Stream.concat(Stream.of(""), header.cells().stream()).toList());
      }
      cautions.add(
          FileCaution.SKIPPED_CONTENT.at(
              file, "each row starts with a name that the header lacks, as R writes them"));
    }
    data = ExtraRows.drop(file, header, data, keys, cautions);
    if (!grid) {
      checkWidths(file, data, header.cells().size(), header.extent(), cautions);
    }
    int width = Math.max(header.extent(), data.stream().mapToInt(Row::extent).max().orElse(0));
    return new TableLayout(IntStream.range(0, width).mapToObj(header::cell).toList(), data);
  }

  /**
   * Whether every row has a cell of its own in front. A decimal comma, or a column without a name,
   * adds a cell too, so the ids must then stand under their heading, or the text be quoted as R's
   * is.
   */
  private static boolean hasRowNames(
      Row header, List<Row> data, List<String> keys, boolean quoted) {
    IntPredicate distinct =
        c -> data.stream().map(row -> row.cell(c)).distinct().count() == data.size();
    if (data.size() < 2
        || data.stream().anyMatch(row -> row.cells().size() != header.cells().size() + 1)
        || data.stream().allMatch(row -> row.extent() <= header.cells().size())
        || !distinct.test(0)) {
      return false;
    }
    boolean counts = data.stream().allMatch(row -> row.cell(0).matches("\\d+"));
    boolean idsFollow =
        new Row(0, List.of(header.cell(0))).names(keys)
            && distinct.test(1)
            && data.stream()
                .allMatch(
                    row ->
                        row.cell(1).equals(row.cell(0))
                            || (counts && Numeral.of(row.cell(1)) == null));
    return quoted || idsFollow;
  }

  /** The test of a comment. Where most rows start with "#", that is how their ids are written. */
  private static Predicate<Row> comments(List<Row> rows) {
    boolean hashed =
        2 * rows.stream().filter(row -> row.cell(0).startsWith("#") && row.filled() > 1).count()
            > rows.size();
    return row ->
        isComment(row) && !(hashed && (row.filled() > 1 || row.cell(0).matches("# ?\\d+")));
  }

  /** The columns are named by their numbers, from 1. */
  static TableLayout withoutHeader(
      Path file, List<Row> rows, boolean grid, List<Caution> cautions) {
    int usual = Row.commonest(rows, Row::extent);
    Predicate<Row> comment = comments(rows);
    int at = 0;
    while (at + 1 < rows.size()
        && (comment.test(rows.get(at))
            || (usual > 1 && rows.get(at).filled() == 1 && !rows.get(at).holdsNumber()))) {
      at++;
    }
    noteTitle(file, rows, at, cautions);
    List<Row> data = rows.subList(at, rows.size()).stream().filter(comment.negate()).toList();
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

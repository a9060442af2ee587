package org.megmark.format.table;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.megmark.base.Caution;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.base.Names;
import org.megmark.table.Column;
import org.megmark.table.Ids;
import org.megmark.table.Spelling;
import org.megmark.table.Table;

/**
 * A table with where its rows stand in their file, and what was odd about the file.
 *
 * @param unicode false when the code page is a guess
 */
@Internal
public record TableFile(
    Path path, Table table, List<Integer> lines, boolean unicode, List<Caution> cautions) {
  /** The line of the file, from 1, on which a row starts. */
  public int line(int row) {
    return lines.get(row);
  }

  /** Names a cell for a message. */
  public String place(int row, Column column) {
    return place(path, line(row), column.name());
  }

  static String place(Path path, int line, String column) {
    return path + ", line " + line + ", column \"" + column + "\"";
  }

  /** The first of these columns that exists, whatever its case and punctuation. */
  public Optional<Column> find(List<String> names) {
    return names.stream()
        .flatMap(
            name ->
                Stream.concat(
                    table.find(name).stream(),
                    table.columns().stream()
                        .filter(c -> Spelling.foldName(c.name()).equals(Spelling.foldName(name)))))
        .findFirst();
  }

  /** A column that the file must have. */
  public Column column(String name) {
    return find(List.of(name))
        .orElseThrow(
            () ->
                new InputException(
                    path,
                    "there is no column \"" + name + "\"",
                    "add it or rename one (found: " + Names.list(table.names()) + ")"));
  }

  /** A column's numbers, NaN where missing; any text in it is a fault. */
  public double[] numbers(Column column) {
    double[] numbers = column.numbers();
    for (int row = 0; row < numbers.length; row++) {
      if (!column.isMissing(row) && !column.isNumber(row)) {
        throw new InputException(
            place(row, column),
            "\"" + column.text(row) + "\" is not a number",
            "write a number or n/a, or remove the column");
      }
    }
    return numbers;
  }

  /** A column's cells as participant ids: none may be missing or repeated. */
  public List<String> ids(Column column) {
    List<String> ids = repeatedIds(column);
    Map<String, Integer> seen = new HashMap<>();
    for (int row = 0; row < column.size(); row++) {
      Integer earlier = seen.putIfAbsent(Ids.key(ids.get(row)), row);
      if (earlier != null) {
        throw new InputException(
            place(row, column),
            "the id \"" + column.text(row) + "\" is repeated from line " + line(earlier),
            "keep one row for each person, or for visits set person and time under [data]");
      }
    }
    return ids;
  }

  /** The same where a person may have several rows. */
  public List<String> repeatedIds(Column column) {
    for (int row = 0; row < column.size(); row++) {
      if (Ids.key(column.text(row)).isEmpty()) {
        throw new InputException(
            place(row, column), "the id is missing", "fill it in or delete the row");
      }
    }
    return IntStream.range(0, column.size()).mapToObj(column::text).toList();
  }
}

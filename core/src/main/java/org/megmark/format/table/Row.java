package org.megmark.format.table;

import java.util.Comparator;
import java.util.List;
import java.util.function.ToIntFunction;
import org.megmark.base.Grouping;
import org.megmark.table.Spelling;

/** One row of a table file as trimmed text, with its line number. */
record Row(int line, List<String> cells) {
  /** The cell; empty beyond the end of the row. */
  String cell(int column) {
    return column < cells.size() ? cells.get(column) : "";
  }

  /** The number of cells up to the last one that is not empty. */
  int extent() {
    int extent = cells.size();
    while (extent > 0 && cells.get(extent - 1).isEmpty()) {
      extent--;
    }
    return extent;
  }

  long filled() {
    return cells.stream().filter(cell -> !cell.isEmpty()).count();
  }

  boolean holdsNumber() {
    return cells.stream().anyMatch(cell -> Numeral.of(cell) != null);
  }

  /** Whether a cell spells one of these column names. */
  boolean names(List<String> keys) {
    List<String> folded = keys.stream().map(Spelling::foldName).toList();
    return cells.stream()
        .filter(cell -> !cell.isEmpty() && !Numeral.isSimple(cell))
        .map(Spelling::foldName)
        .anyMatch(folded::contains);
  }

  /** The commonest value of a measure over rows; the larger on a tie, and 0 without rows. */
  static int commonest(List<Row> rows, ToIntFunction<Row> measure) {
    return Grouping.commonest(
            rows.stream().map(measure::applyAsInt).sorted(Comparator.reverseOrder()))
        .orElse(0);
  }
}

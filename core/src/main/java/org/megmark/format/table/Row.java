package org.megmark.format.table;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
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
    Map<Integer, Integer> counts = new TreeMap<>();
    rows.forEach(row -> counts.merge(measure.applyAsInt(row), 1, Integer::sum));
    return counts.entrySet().stream()
        .max(
            Map.Entry.<Integer, Integer>comparingByValue()
                .thenComparing(Map.Entry.comparingByKey()))
        .map(Map.Entry::getKey)
        .orElse(0);
  }
}

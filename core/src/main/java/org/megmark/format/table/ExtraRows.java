package org.megmark.format.table;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.megmark.base.Caution;
import org.megmark.format.FileCaution;
import org.megmark.table.Spelling;

/**
 * Finds the rows under a header that are no data: a row of units, and summaries such as "Mean" and
 * "SD".
 */
final class ExtraRows {
  private static final Pattern SUMMARY =
      Pattern.compile(
          "((grand |sub)?total[se]?|sum|means?|average|avg|median[ae]?|summe|gesamt|mittelwert|durchschnitt|moyenne|somme|media|promedio|gemiddelde|celkem|průměr|średnia|合計|平均)");
  private static final Pattern SPREAD =
      Pattern.compile(
          "s\\.?d\\.?|sem?|std\\.?( ?dev\\.?)?|st\\.? ?dev\\.?|standard ?(deviation|error|abweichung)|stabw|écart[- ]type|var(iance)?|n|count|min(imum)?|max(imum)?"
              + "|range|iqr|mode|q[13]|\\d+%|p([- ]value)?|t[- ]?test|missing");
  private static final Pattern QUALIFIER = Pattern.compile("\\s*[:(±,/].*");
  private static final Pattern BRACKETED = Pattern.compile("[(\\[](.*)[)\\]]");
  private static final Pattern DIGIT = Pattern.compile("\\d");

  private final List<Row> rows;
  private final int key;
  private final boolean numbered;
  private final int[] wordColumns;

  private ExtraRows(List<Row> rows, int key, int width) {
    this.rows = rows;
    this.key = key;
    numbered = key >= 0 && isMostly(row -> DIGIT.matcher(row.cell(key)).find());
    wordColumns =
        IntStream.range(0, key < 0 ? 0 : width)
            .filter(
                c ->
                    c != key
                        && isMostly(
                            row ->
                                !row.cell(c).isEmpty()
                                    && Character.isLetter(row.cell(c).charAt(0))))
            .toArray();
  }

  /** The data alone, with a caution for each other row. */
  static List<Row> drop(
      Path file, Row header, List<Row> rows, List<String> keys, List<Caution> cautions) {
    int key =
        IntStream.range(0, header.extent())
            .filter(c -> new Row(0, List.of(header.cell(c))).names(keys))
            .findFirst()
            .orElse(-1);
    ExtraRows extra = new ExtraRows(rows, key, header.extent());
    int foot = extra.foot();
    List<Row> data = new ArrayList<>();
    for (int r = 0; r < rows.size(); r++) {
      Row row = rows.get(r);
      String what =
          r == 0 && extra.holdsUnits(row)
              ? "the row gives units"
              : r >= foot || (extra.lacksId(row) && opens(row, SUMMARY))
                  ? "the row \"" + label(row) + "\" sums up the others"
                  : null;
      if (what == null) {
        data.add(row);
      } else {
        cautions.add(
            FileCaution.SKIPPED_CONTENT.at(
                file + ", line " + row.line(), what + " and was skipped"));
      }
    }
    return data;
  }

  /** Where the summaries start. "Max" or "SD" alone, in a row like any other, is somebody. */
  private int foot() {
    int start = rows.size();
    while (start > 0
        && (isSurelySummary(rows.get(start - 1)) || opens(rows.get(start - 1), SPREAD))) {
      start--;
    }
    while (start < rows.size() && !isSurelySummary(rows.get(start)) && !lacksId(rows.get(start))) {
      start++;
    }
    return start;
  }

  private boolean isSurelySummary(Row row) {
    boolean wordless =
        wordColumns.length > 0 && Arrays.stream(wordColumns).allMatch(c -> row.cell(c).isEmpty());
    return (opens(row, SUMMARY) && (lacksId(row) || SUMMARY.matcher(word(row.cell(0))).matches()))
        || (wordless && row.holdsNumber() && (lacksId(row) || opens(row, SPREAD)));
  }

  /** Whether the row's id has no digit, where those of most rows have. */
  private boolean lacksId(Row row) {
    return numbered && !DIGIT.matcher(row.cell(key)).find();
  }

  private static boolean opens(Row row, Pattern words) {
    String label = word(label(row));
    return words.matcher(label).matches()
        || (label.contains(" ")
            && Arrays.stream(label.split(" ", -1)).anyMatch(words.asMatchPredicate()));
  }

  private static String word(String cell) {
    return QUALIFIER.matcher(Spelling.fold(cell)).replaceFirst("");
  }

  private static String label(Row row) {
    return row.cells().stream().filter(cell -> !cell.isEmpty()).findFirst().orElse("");
  }

  /** A first row without any number, whose texts stand over columns of numbers. */
  private boolean holdsUnits(Row row) {
    if (row.holdsNumber() || rows.size() < 2) {
      return false;
    }
    List<String> units =
        IntStream.range(0, row.extent())
            .filter(
                c ->
                    c != key
                        && !Cells.isMissing(row.cell(c))
                        && isMostly(
                            other -> Numeral.of(other.cell(c)) != null || other.equals(row)))
            .mapToObj(row::cell)
            .toList();
    return !units.isEmpty()
        && (lacksId(row)
            || (key >= 0 && row.cell(key).isEmpty())
            || units.stream()
                .allMatch(unit -> BRACKETED.matcher(unit).matches() || Quantity.isKnown(unit)));
  }

  private boolean isMostly(Predicate<Row> test) {
    return 2 * rows.stream().filter(test).count() > rows.size();
  }
}

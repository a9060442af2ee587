package org.megmark.study.files;

import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.megmark.base.Caution;
import org.megmark.base.Names;
import org.megmark.base.Text;
import org.megmark.format.FileCaution;
import org.megmark.table.Column;

/** Spots the numbers, such as 999 and -4, that clinical databases store for a missing value. */
final class MissingCodes {
  private static final Pattern CODE = Pattern.compile("-[1-9]|-?(9+|7{2,}|8{2,}|9+[5-8])");
  private static final int FEWEST_OTHERS = 4;
  private static final int MOST_TOLD_APART = 8;

  private MissingCodes() {}

  /**
   * A caution for each column with such codes, which stay numbers: only the user can tell. The many
   * columns of a database's export share one.
   */
  static List<Caution> cautions(Object source, List<Column> columns) {
    Map<String, String> found = new LinkedHashMap<>();
    for (Column column : columns) {
      List<String> codes = codes(column);
      if (!codes.isEmpty()) {
        found.put(column.name(), Text.and(codes) + " in \"" + column.name() + "\"");
      }
    }
    return found.size() > MOST_TOLD_APART
        ? List.of(caution(source, Names.list(found.values())))
        : found.entrySet().stream()
            .map(e -> caution(source, e.getValue()).aboutColumn(e.getKey()))
            .toList();
  }

  private static Caution caution(Object source, String values) {
    return FileCaution.MISSING_CODE.at(
        source,
        "some values look like codes for a missing value, but count as numbers: " + values,
        "list them under missing in [data], or write n/a");
  }

  /** The values that are spelled like a code and lie far from the rest, or are negative alone. */
  private static List<String> codes(Column column) {
    SortedSet<Double> suspects = new TreeSet<>();
    DoubleSummaryStatistics rest = new DoubleSummaryStatistics();
    Column numbers = column.withStrays(Map.of());
    for (int row = 0; row < numbers.size(); row++) {
      double value = numbers.number(row);
      if (value == Math.rint(value) && CODE.matcher(spelled(value)).matches()) {
        suspects.add(value);
      } else if (!Double.isNaN(value)) {
        rest.accept(value);
      }
    }
    double reach = 2 * (rest.getMax() - rest.getMin());
    if (rest.getCount() < FEWEST_OTHERS || reach == 0) {
      return List.of();
    }
    return suspects.stream()
        .filter(
            value ->
                value > rest.getMax() + reach
                    || value < rest.getMin() - reach
                    || (value < 0 && rest.getMin() > 1))
        .map(MissingCodes::spelled)
        .toList();
  }

  private static String spelled(double value) {
    return Long.toString((long) value);
  }
}

package org.megmark.study.files;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.megmark.base.Caution;
import org.megmark.base.Names;
import org.megmark.base.Text;
import org.megmark.format.FileCaution;
import org.megmark.table.Codes;
import org.megmark.table.Column;

/** Spots the numbers, such as 999 and -4, that clinical databases store for a missing value. */
final class MissingCodes {
  private static final int MOST_TOLD_APART = 8;

  private MissingCodes() {}

  /**
   * A caution for each column with such codes, which stay numbers: only the user can tell. The many
   * columns of a database's export share one.
   */
  static List<Caution> cautions(Object source, List<Column> columns) {
    Map<String, String> found = new LinkedHashMap<>();
    for (Column column : columns) {
      List<String> codes =
          Arrays.stream(Codes.among(column.withStrays(Map.of()).numbers()))
              .mapToObj(Codes::spelled)
              .toList();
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
}

package org.megmark.study.files;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.megmark.base.Caution;
import org.megmark.base.Text;
import org.megmark.format.FileCaution;
import org.megmark.table.Column;
import org.megmark.table.Spelling;

/** Merges the spellings of one category in a column, such as "AD" and "ad", into one level. */
final class CategorySpellings {
  private static final Pattern NUMBER = Pattern.compile("[-+]?\\d{1,15}([.,]\\d{1,15})?");

  private static final Pattern FULL_STOP = Pattern.compile("(?<=[\\p{L}\\d])\\.$");

  private CategorySpellings() {}

  /** What a value shares with its other spellings: "1" and "1.0", or "AD" and " ad.". */
  static String key(String value) {
    String folded = FULL_STOP.matcher(Spelling.fold(value)).replaceFirst("");
    return NUMBER.matcher(folded).matches()
        ? Double.toString(Double.parseDouble(folded.replace(',', '.')) + 0.0)
        : folded;
  }

  /** The column with each level in its commonest spelling, and each number in its plainest. */
  static Column unify(Column column, String source, List<Caution> cautions) {
    Map<String, Map<String, Integer>> spellings = new LinkedHashMap<>();
    for (int row = 0; row < column.size(); row++) {
      if (!column.isMissing(row)) {
        spellings
            .computeIfAbsent(key(column.text(row)), key -> new LinkedHashMap<>())
            .merge(column.text(row), 1, Integer::sum);
      }
    }
    Map<String, String> usual = new HashMap<>();
    spellings.forEach(
        (key, counts) -> {
          usual.put(key, Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey());
          if (counts.size() > 1 && !NUMBER.matcher(key).matches()) {
            cautions.add(
                FileCaution.MERGED_SPELLINGS
                    .at(
                        source,
                        "in column \""
                            + column.name()
                            + "\", "
                            + Text.and(
                                counts.keySet().stream().map(text -> '"' + text + '"').toList())
                            + " count as one value")
                    .aboutColumn(column.name()));
          }
        });
    return column.respelled(
        row -> column.isNumber(row) ? "" : usual.getOrDefault(key(column.text(row)), ""));
  }
}

package org.megmark.study.files;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.megmark.base.Caution;
import org.megmark.base.Internal;
import org.megmark.base.Settings;
import org.megmark.base.Text;
import org.megmark.numeric.Indices;
import org.megmark.table.Column;
import org.megmark.table.Spelling;

/**
 * The codes for a missing value that {@code [data] missing} lists.
 *
 * @param everywhere those of all columns
 */
@Internal
public record DeclaredCodes(List<String> everywhere, Map<String, List<String>> byColumn) {
  public static final DeclaredCodes NONE = new DeclaredCodes(List.of(), Map.of());

  private record Listed(List<String> missing) {}

  private record Tabled(Map<String, List<String>> missing) {}

  /** From the key's value: a list, or a table of lists. */
  public static DeclaredCodes of(Object value) {
    Map<String, Object> setting = Map.of("missing", value);
    return value instanceof Map
        ? new DeclaredCodes(List.of(), Settings.bind(new Tabled(Map.of()), setting).missing())
        : new DeclaredCodes(Settings.bind(new Listed(List.of()), setting).missing(), Map.of());
  }

  /** The column with its codes made missing. A caution tells of a code that could be a value. */
  Column apply(Column column, Object source, List<Caution> cautions) {
    Set<String> own =
        byColumn.entrySet().stream()
            .filter(entry -> Spelling.fold(entry.getKey()).equals(Spelling.fold(column.name())))
            .flatMap(entry -> entry.getValue().stream())
            .collect(Collectors.toSet());
    Set<String> keys =
        Stream.concat(own.stream(), everywhere.stream())
            .map(CategorySpellings::key)
            .collect(Collectors.toSet());
    if (keys.isEmpty()) {
      return column;
    }
    boolean[] coded =
        Indices.flags(column.size(), row -> keys.contains(CategorySpellings.key(column.text(row))));
    Column rest = column.without(row -> coded[row]);
    DoubleSummaryStatistics range =
        IntStream.range(0, rest.size())
            .filter(rest::isNumber)
            .mapToDouble(rest::number)
            .summaryStatistics();
    List<String> inside =
        IntStream.range(0, coded.length)
            .filter(
                row ->
                    coded[row]
                        && column.isNumber(row)
                        && column.number(row) > range.getMin()
                        && column.number(row) < range.getMax())
            .mapToObj(column::text)
            .distinct()
            .toList();
    if (!inside.isEmpty() && own.isEmpty()) {
      cautions.add(
          Caution.check(
                  "code-in-range",
                  Text.format(
                      "%s counts as missing in \"%s\", whose values lie on both sides of it",
                      Text.and(inside), column.name()))
              .withRemedy("if it is a value there, list the codes under missing by column")
              .at(source)
              .aboutColumn(column.name()));
    }
    return rest;
  }
}

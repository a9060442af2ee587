package org.megmark.study.init;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.megmark.analysis.Confounds;
import org.megmark.analysis.People;
import org.megmark.base.Caution;
import org.megmark.base.Grouping;
import org.megmark.base.Text;
import org.megmark.format.bids.Metadata;
import org.megmark.numeric.Indices;
import org.megmark.stats.Classes;
import org.megmark.table.Column;
import org.megmark.table.Ids;
import org.megmark.table.Spelling;
import org.megmark.table.Table;

/**
 * The likeliest comparison in a participants table.
 *
 * @param counts how many people have each value of the column
 * @param sure whether the values themselves show which one is the controls'
 */
record GroupGuess(
    String column, String caseName, String controlName, Map<String, Integer> counts, boolean sure) {
  private static final int MOST_LEVELS = 10;
  private static final int LONGEST_LABEL = 80;
  private static final Pattern GROUP =
      Pattern.compile(
          ".*(group|diagnos|cohort|condition|status|class|patient|disease|convert).*|dx.*|.*dx|type|label");
  private static final Pattern CONTROL =
      Pattern.compile(
          "(?s)(c|hc|cn|nc|cu|ctr?l?|con|hv|0|no|false)|.*\\b(controls?|healthy|normal|unimpaired|stable)\\b.*");
  private static final Pattern ALZHEIMER = Pattern.compile("(?s)ad|.*alzheimer.*");
  private static final Pattern HEALTH =
      Pattern.compile("(?s)hc|.*\\b(controls?|healthy|unimpaired)\\b.*");

  /** Empty when no column looks like a diagnosis with two people or more on each side. */
  static Optional<GroupGuess> of(Table table, Metadata descriptions) {
    return table.columns().stream()
        .flatMap(column -> of(column, descriptions).stream())
        .min(
            Comparator.comparing((GroupGuess guess) -> !guess.sure)
                .thenComparing(
                    guess -> !Spelling.foldName(guess.column).matches("group|diagnosis|dx")));
  }

  private static Optional<GroupGuess> of(Column column, Metadata descriptions) {
    Map<String, Integer> counts = new TreeMap<>();
    IntStream.range(0, column.size())
        .filter(row -> !column.isMissing(row))
        .forEach(row -> counts.merge(column.text(row), 1, Integer::sum));
    List<String> levels =
        counts.entrySet().stream()
            .filter(level -> level.getValue() > 1)
            .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
            .map(Map.Entry::getKey)
            .toList();
    BiPredicate<Pattern, String> means =
        (pattern, level) ->
            Stream.of(level, descriptions.get(column.name()).path("Levels").path(level).toString())
                .anyMatch(words -> pattern.matcher(Spelling.fold(words)).matches());
    boolean named = GROUP.matcher(Spelling.foldName(column.name())).matches();
    if (levels.size() < 2
        || counts.size() > MOST_LEVELS
        || !(named || levels.stream().anyMatch(level -> means.test(HEALTH, level)))) {
      return Optional.empty();
    }
    List<String> controls =
        Stream.of(HEALTH, CONTROL)
            .map(pattern -> levels.stream().filter(level -> means.test(pattern, level)).toList())
            .filter(fitting -> !fitting.isEmpty())
            .findFirst()
            .orElse(levels);
    String controlName = controls.get(0);
    String caseName =
        levels.stream()
            .filter(level -> !level.equals(controlName))
            .min(Comparator.comparing(level -> !means.test(ALZHEIMER, level)))
            .orElseThrow();
    return Optional.of(
        new GroupGuess(column.name(), caseName, controlName, counts, controls.size() == 1));
  }

  /**
   * A value with its count and any meaning that the data set gives it: "A (Alzheimer, 27 people)".
   */
  String describe(String level, Metadata descriptions) {
    String meaning = meaning(level, descriptions);
    return level
        + " ("
        + (meaning.isEmpty() ? "" : meaning + ", ")
        + Text.count(counts.getOrDefault(level, 0), "person", "people")
        + ")";
  }

  /** By value, the meanings that are short enough to name a group, if no two are the same. */
  Map<String, String> labels(Metadata descriptions) {
    Map<String, String> labels =
        Grouping.each(
            counts.keySet(),
            level -> meaning(level, descriptions).strip().replaceFirst("\\.$", ""));
    labels.values().removeIf(label -> label.isEmpty() || label.length() > LONGEST_LABEL);
    return counts.keySet().stream()
                .map(level -> labels.getOrDefault(level, level))
                .distinct()
                .count()
            == counts.size()
        ? labels
        : Map.of();
  }

  private String meaning(String level, Metadata descriptions) {
    JsonNode entry = descriptions.get(column).path("Levels").path(level);
    return (entry.isObject() ? entry.path("Description") : entry)
        .asText("")
        .replaceAll("\\p{Cc}", " ");
  }

  /** The columns that confound cases with controls. */
  List<String> confounds(Table table) {
    Column group = table.column(column);
    List<String> names = List.of(controlName, caseName);
    int[] codes =
        IntStream.range(0, table.rows()).map(row -> names.indexOf(group.text(row))).toArray();
    People people =
        new People(
            Indices.map(table.rows(), table.column(Ids.COLUMN)::text),
            table,
            "",
            new Classes(column, names, codes),
            null);
    return Confounds.of(people.where(row -> codes[row] >= 0)).stream()
        .map(Caution::column)
        .toList();
  }

  /** The other columns that vary, with values in both groups, as numbers or a few categories. */
  List<String> variables(Table table) {
    Column group = table.column(column);
    Table compared =
        table.pick(
            Indices.where(
                table.rows(), row -> List.of(caseName, controlName).contains(group.text(row))));
    Column sides = compared.column(column);
    return compared.columns().stream()
        .filter(
            other ->
                !List.of(Ids.COLUMN, column).contains(other.name())
                    && !other.hasStrays()
                    && other.levels().size() > 1)
        .filter(
            other ->
                other.isNumeric()
                    || other.levels().size() <= Math.min(MOST_LEVELS, compared.rows() / 2))
        .filter(
            other ->
                Stream.of(caseName, controlName)
                    .allMatch(
                        side ->
                            IntStream.range(0, other.size())
                                    .filter(
                                        row ->
                                            sides.text(row).equals(side) && !other.isMissing(row))
                                    .count()
                                > 1))
        .map(Column::name)
        .toList();
  }
}

package org.megmark.study.init;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.megmark.numeric.Indices;
import org.megmark.recipe.MarkersRecipe;
import org.megmark.table.Column;
import org.megmark.table.Ids;
import org.megmark.table.Spelling;
import org.megmark.table.Table;

/**
 * Drafts {@code glm}, {@code change} and {@code survival}, each where the data set has what it
 * needs.
 */
record DesignDraft(TomlText toml, List<String> findings, DataDraft data, boolean hasMarkers) {
  private static final int LEAST_IN_GROUP = 3;
  static final int LEAST_FOLLOWED = 2 * LEAST_IN_GROUP;
  private static final int LEAST_EVENTS = 5;
  private static final Pattern SCORE = Pattern.compile("(mmse|moca|adas|ace|cdrs).*");
  private static final Pattern EVENT =
      Pattern.compile(".*(conver|event|progress|died|death|dead).*");
  private static final Pattern TIME = Pattern.compile(".*(time|days|weeks|months|years|follow).*");
  private static final Pattern OTHER_TIME =
      Pattern.compile("age.*|.*(educ|school|onset|record|acq).*");

  /** The controls and then every other group of some size; empty unless they are three or more. */
  static List<String> several(GroupGuess guess) {
    List<String> large =
        guess.counts().entrySet().stream()
            .filter(group -> group.getValue() >= LEAST_IN_GROUP)
            .map(Map.Entry::getKey)
            .sorted(Comparator.comparing(name -> !name.equals(guess.controlName())))
            .toList();
    return large.size() > 2 && large.containsAll(List.of(guess.caseName(), guess.controlName()))
        ? large
        : List.of();
  }

  void write() {
    String input = hasMarkers ? FeatureDraft.MARKERS : FeatureDraft.NAME + ".power";
    List<String> age =
        names(column -> Spelling.foldName(column.name()).equals("age") && holdsNumbers(column));
    if (data.groups().filter(guess -> !several(guess).isEmpty()).isPresent()) {
      start(true, "groups", "glm", "Which values differ among all the groups.")
          .key("inputs", List.of(input))
          .key("adjust", age);
    }
    for (String score :
        names(column -> matches(SCORE, column) && holdsNumbers(column)).stream()
            .limit(1)
            .toList()) {
      start(
              false,
              "severity",
              "glm",
              "Which values follow " + score + ", beyond what the group explains.")
          .key(false, "inputs", List.of(input))
          .key(false, "effect", score)
          .key(
              false,
              "adjust",
              Stream.concat(age.stream(), data.groups().map(GroupGuess::column).stream()).toList());
    }
    if (data.followed().size() >= LEAST_FOLLOWED) {
      boolean active = isFollowedEnough();
      start(
              active,
              "decline",
              "change",
              "How the values change over the sessions, and whether faster in one group.")
          .key(active, "inputs", List.of(input));
    }
    data.eyesOpenTask().filter(task -> hasMarkers).ifPresent(this::reactivity);
    survival(age);
  }

  private boolean isFollowedEnough() {
    if (data.groups().isEmpty()) {
      return true;
    }
    GroupGuess guess = data.groups().get();
    Table people = data.people().orElseThrow();
    int[] matches =
        Ids.match(Indices.map(people.rows(), people.column(Ids.COLUMN)::text), data.followed());
    Column group = people.column(guess.column());
    return Stream.concat(several(guess).stream(), Stream.of(guess.caseName(), guess.controlName()))
        .allMatch(
            name ->
                Indices.where(
                            matches.length,
                            row -> matches[row] >= 0 && group.text(row).equals(name))
                        .length
                    >= LEAST_IN_GROUP);
  }

  private void reactivity(String task) {
    toml.blank()
        .comment("The same markers with the eyes open.")
        .table(false, "features.open")
        .key(false, "recipe", MarkersRecipe.NAME)
        .key(false, "task", task);
    start(false, "reactivity", "change", "What closing the eyes changes in the same people.")
        .key(false, "first", "open")
        .key(false, "second", FeatureDraft.MARKERS);
  }

  /** A time that only those with the event have is no follow-up, so everyone must have it. */
  private void survival(List<String> age) {
    List<String> terms = new ArrayList<>(age);
    if (hasMarkers) {
      terms.add(FeatureDraft.MARKERS + ".theta_alpha.all");
    }
    for (String event : names(column -> matches(EVENT, column) && events(column) >= LEAST_EVENTS)) {
      Column flags = data.people().orElseThrow().column(event);
      List<String> times =
          names(
              column ->
                  matches(TIME, column)
                      && !matches(OTHER_TIME, column)
                      && holdsNumbers(column)
                      && column.levels().size() > 2
                      && IntStream.range(0, column.size())
                          .allMatch(row -> flags.isMissing(row) || column.number(row) >= 0));
      if (!times.isEmpty() && !terms.isEmpty()) {
        start(
                true,
                "conversion",
                "survival",
                "Who has the event sooner. Check that time runs to the event or the last visit.")
            .key("time", times.get(0))
            .key("event", event)
            .key("models", Indices.map(terms.size(), k -> terms.subList(0, k + 1)));
        return;
      }
    }
  }

  /** The number of events in a column of 1 and 0, or of yes and no; 0 for any other. */
  private static long events(Column column) {
    List<String> cells = Indices.map(column.size(), row -> Spelling.fold(column.text(row)));
    return cells.stream().allMatch(Set.of("", "0", "1", "no", "yes", "false", "true")::contains)
        ? cells.stream().filter(Set.of("1", "yes", "true")::contains).count()
        : 0;
  }

  private TomlText start(boolean active, String name, String method, String purpose) {
    if (active) {
      findings.add("analysis " + name + ": " + method);
    }
    return toml.blank()
        .comment(purpose)
        .table(active, "analysis." + name)
        .key(active, "method", method);
  }

  private List<String> names(Predicate<Column> test) {
    return data.people().stream()
        .flatMap(table -> table.columns().stream())
        .filter(test)
        .map(Column::name)
        .toList();
  }

  private static boolean matches(Pattern pattern, Column column) {
    return pattern.matcher(Spelling.foldName(column.name())).matches();
  }

  private static boolean holdsNumbers(Column column) {
    return !column.hasStrays() && column.isNumeric() && column.levels().size() > 1;
  }
}

package org.megmark.study.config;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.megmark.analysis.Confounds;
import org.megmark.analysis.Levels;
import org.megmark.analysis.People;
import org.megmark.base.Caution;
import org.megmark.stats.Classes;
import org.megmark.table.Spelling;

/** What an analysis does about confounds, as the keys that the methods share tell it. */
record Adjustment(String method, Map<String, @Nullable Object> settings) {
  /** These compare no groups, or are the very table of how they differ. */
  private static final List<String> EXEMPT = List.of("cohort", "survival");

  /**
   * A caution for each confound of the groups that the analysis compares and does not adjust for.
   */
  List<Caution> confounds(People people) {
    return compared(people).map(Confounds::of).orElse(List.of()).stream()
        .filter(caution -> !adjusts(caution.column(), people))
        .map(caution -> advised(caution, people))
        .toList();
  }

  private Optional<People> compared(People people) {
    if (EXEMPT.contains(method) || !text("outcome").isEmpty() || !text("first").isEmpty()) {
      return Optional.empty();
    }
    Classes groups = people.groups();
    String effect = text("effect");
    if (effect.isEmpty() || (groups != null && names("effect", groups.column()))) {
      return Optional.of(people).filter(unused -> groups != null);
    }
    return people
        .table()
        .find(effect)
        .filter(column -> !column.hasStrays() && !column.isNumeric())
        .map(
            column -> {
              Levels levels = Levels.of(column);
              return people
                  .withOutcome(new Classes(column.name(), levels.names(), levels.codes()))
                  .where(row -> levels.codes()[row] >= 0);
            });
  }

  private boolean adjusts(String column, People people) {
    boolean site =
        column.equals(people.siteColumn())
            && (Objects.equals(settings.get("harmonize"), true)
                || "site".equals(settings.get("validation")));
    return site
        || Stream.of("adjust", "baseline", "effect").anyMatch(key -> names(key, column))
        || (settings.get("models") instanceof List<?> models
            && models.stream().allMatch(model -> holds(model, column)));
  }

  private Caution advised(Caution caution, People people) {
    String column = caution.column();
    if (names("inputs", column) || names("models", column)) {
      return Caution.note("confound", caution.message())
          .aboutColumn(column)
          .withRemedy("Judge the other inputs by what they add to " + column + ".");
    }
    String quoted = "[\"" + column + "\"]";
    return caution.withRemedy(
        settings.containsKey("adjust")
            ? "Repeat the analysis with adjust = " + quoted + "."
            : settings.containsKey("harmonize") && column.equals(people.siteColumn())
                ? "Compare with it as an input, harmonize = true or validation = \"site\"."
                : settings.containsKey("baseline")
                    ? "Add it to inputs, and see what the others add with baseline = "
                        + quoted
                        + "."
                    : settings.containsKey("models")
                        ? "Add it to each model."
                        : "Compare groups that are matched in it.");
  }

  private String text(String key) {
    return Objects.toString(settings.get(key), "");
  }

  private boolean names(String key, String column) {
    return holds(settings.get(key), column);
  }

  /** A term may be an interaction, such as "Group:Age". */
  private static boolean holds(@Nullable Object setting, String column) {
    return setting instanceof List<?> terms
        ? terms.stream().anyMatch(term -> holds(term, column))
        : setting instanceof String term
            && Stream.concat(Stream.of(term), Arrays.stream(term.split("[:*]", -1)))
                .anyMatch(part -> Spelling.fold(part).equals(Spelling.fold(column)));
  }
}

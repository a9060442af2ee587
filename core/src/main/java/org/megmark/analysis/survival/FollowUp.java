package org.megmark.analysis.survival;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.megmark.analysis.Cohort;
import org.megmark.analysis.Covariates;
import org.megmark.analysis.Levels;
import org.megmark.analysis.People;
import org.megmark.base.Caution;
import org.megmark.base.SettingException;
import org.megmark.base.Text;
import org.megmark.stats.Classes;
import org.megmark.stats.Outcome.TimeToEvent;
import org.megmark.table.Column;
import org.megmark.table.Spelling;

/** Reads the columns {@code time} and {@code event} as a time to an event. */
final class FollowUp {
  private static final Set<String> HAPPENED = Set.of("yes", "y", "true", "t");
  private static final Set<String> CENSORED = Set.of("no", "n", "false", "f");

  private FollowUp() {}

  /** Of people who have both columns. */
  static TimeToEvent of(People people, SurvivalOptions options) {
    Column time = Levels.unmixed(people, "time", options.time());
    for (int row = 0; row < people.size(); row++) {
      if (!(time.number(row) >= 0)) {
        throw new SettingException(
            "time",
            cell(people, time, row),
            "it must be the time from the first visit, as a number that is not negative");
      }
    }
    Column event = people.column("event", options.event());
    int[] events =
        IntStream.range(0, people.size())
            .map(row -> event(people, event, row, options.eventValue()))
            .toArray();
    return new TimeToEvent(time.name(), time.numbers(), events);
  }

  /** The cohort of those who have both columns, in two classes by whether they had the event. */
  static Cohort byEvent(Cohort everyone, SurvivalOptions options, List<Caution> cautions) {
    Cohort timed = Covariates.completeCases(everyone, "time", List.of(options.time()), cautions);
    People people =
        Covariates.completeCases(timed, "event", List.of(options.event()), cautions).people();
    int[] events = of(people, options).events();
    String column = people.column("event", options.event()).name();
    return new Cohort(
        people.withOutcome(new Classes(column, List.of("censored", "event"), events)),
        everyone.features());
  }

  private static int event(People people, Column column, int row, @Nullable String marker) {
    String text = Spelling.fold(column.text(row));
    double number = column.isNumber(row) ? column.number(row) : Double.NaN;
    if (marker != null) {
      boolean sameNumber =
          marker.matches("-?\\d+(\\.\\d+)?") && Double.parseDouble(marker) == number;
      return sameNumber || text.equals(Spelling.fold(marker)) ? 1 : 0;
    }
    if (number == 1 || HAPPENED.contains(text)) {
      return 1;
    }
    if (number == 0 || CENSORED.contains(text)) {
      return 0;
    }
    throw new SettingException(
        "event",
        cell(people, column, row),
        "write 1 for the event and 0 for a censoring, or set event_value to the value that marks the event");
  }

  private static String cell(People people, Column column, int row) {
    return Text.format(
        "in column \"%s\" of %s, %s has \"%s\"",
        column.name(), people.source(), people.ids().get(row), column.text(row));
  }
}

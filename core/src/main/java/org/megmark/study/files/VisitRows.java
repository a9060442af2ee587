package org.megmark.study.files;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.megmark.analysis.People;
import org.megmark.analysis.Visits;
import org.megmark.base.Caution;
import org.megmark.base.Grouping;
import org.megmark.base.Names;
import org.megmark.base.SettingException;
import org.megmark.base.Text;
import org.megmark.numeric.Indices;
import org.megmark.table.Column;
import org.megmark.table.Dates;
import org.megmark.table.Ids;

/**
 * The rows of a participants table as visits.
 *
 * @param ids one for each row. Where the table's repeat, the first visit keeps the plain one
 */
record VisitRows(List<String> ids, Visits visits) {
  private static final Pattern SESSION = Pattern.compile("(?i)(.+)[_-]ses-?([a-z0-9]+)");

  /**
   * Orders each person's rows by their time, or else as the table has them.
   *
   * @param rows with the ids as the table has them
   */
  static VisitRows of(
      People rows, Column person, @Nullable Column time, boolean declared, List<Caution> cautions) {
    List<double[]> dates = time == null ? List.of() : Dates.readings(time);
    double[] times = time == null ? new double[0] : times(time, dates, rows.source());
    Optional<Column> session =
        Ids.SESSION_COLUMNS.stream().flatMap(name -> rows.table().find(name).stream()).findFirst();
    List<String> ids = new ArrayList<>(rows.ids());
    Map<String, Visits.Entry> entries = new LinkedHashMap<>();
    Set<String> taken = new HashSet<>();
    Set<String> doubtful = new HashSet<>();
    for (List<Integer> own :
        Grouping.by(Indices.map(rows.size(), row -> row), row -> Ids.key(person.text(row)))
            .values()) {
      List<Integer> order = time == null ? own : inOrder(own, times);
      double start =
          time == null
              ? 0
              : own.stream()
                  .mapToDouble(row -> times[row])
                  .filter(Double::isFinite)
                  .min()
                  .orElse(Double.NaN);
      for (int k = 0; k < order.size(); k++) {
        int row = order.get(k);
        String name = rows.ids().get(row);
        String label =
            session
                .map(column -> column.text(row).replaceFirst("(?i)^ses-", ""))
                .orElseGet(() -> sessionIn(name));
        String id = name;
        if (!taken.add(Ids.key(id))) {
          id = name + "_ses-" + label;
          if (k > 0 && (label.isEmpty() || taken.contains(Ids.key(id)))) {
            id = name + "_visit-" + (k + 1);
          }
          if (k == 0 || !taken.add(Ids.key(id))) {
            throw new SettingException(
                "person",
                Text.format("in %s the id \"%s\" belongs to two people", rows.source(), name),
                "give each person their own id, or name the column that tells them apart");
          }
        }
        double since = time == null || own.size() == 1 ? k : times[row] - start;
        if (time != null
            && (Double.isNaN(since) || (k > 0 && times[row] == times[order.get(k - 1)]))) {
          doubtful.add(id);
        }
        ids.set(row, id);
        entries.put(
            id,
            new Visits.Entry(
                person.text(order.get(0)),
                name,
                k,
                since,
                label,
                time == null ? "" : time.text(row)));
      }
    }
    if (time != null && !doubtful.isEmpty()) {
      List<String> who = ids.stream().filter(doubtful::contains).toList();
      cautions.add(
          Caution.check(
                  "visit-times",
                  Text.format(
                      "\"%s\" is missing, or that of the visit before, for %s; such visits keep their place, and an analysis over time leaves out those without one",
                      time.name(), Names.list(who)))
              .withRemedy("give each visit its own time")
              .at(rows.source())
              .aboutColumn(time.name())
              .aboutPeople(who));
    }
    String unit =
        time == null ? Visits.NONE.unit() : dates.isEmpty() ? "unit of " + time.name() : "year";
    return new VisitRows(List.copyOf(ids), new Visits(entries, unit, declared));
  }

  /** The session that ends a name such as "sub-01_ses-02"; else empty. */
  static String sessionIn(String name) {
    Matcher session = SESSION.matcher(name);
    return session.matches() ? session.group(2) : "";
  }

  /** Such a name without its session. */
  static String withoutSession(String name) {
    return SESSION.matcher(name).replaceFirst("$1");
  }

  /** A row without a time keeps its place. */
  private static List<Integer> inOrder(List<Integer> rows, double[] times) {
    Iterator<Integer> timed =
        rows.stream()
            .filter(row -> !Double.isNaN(times[row]))
            .sorted(Comparator.comparingDouble(row -> times[row]))
            .iterator();
    List<Integer> order = new ArrayList<>();
    rows.forEach(row -> order.add(Double.isNaN(times[row]) ? row : timed.next()));
    return order;
  }

  private static double[] times(Column time, List<double[]> dates, String source) {
    String which = "column \"" + time.name() + "\" of " + source;
    if (dates.size() > 1) {
      throw new SettingException(
          "time",
          "the dates in " + which + " may have the day or the month first",
          "write them as 2020-01-31");
    }
    if (dates.isEmpty() && !time.isNumeric()) {
      List<String> texts = time.levels();
      String odd =
          texts.stream()
              .filter(text -> Dates.readings(Column.of("", List.of(text))).isEmpty())
              .findFirst()
              .orElse(texts.get(0));
      throw new SettingException(
          "time",
          which + " holds neither numbers nor dates of one form: it has \"" + odd + "\"",
          "write numbers, or dates as 2020-01-31; without time, visits follow the order of the rows");
    }
    return dates.isEmpty() ? time.numbers() : dates.get(0);
  }
}

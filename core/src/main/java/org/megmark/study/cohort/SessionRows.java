package org.megmark.study.cohort;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.megmark.analysis.People;
import org.megmark.format.bids.BidsDataset;
import org.megmark.format.bids.SessionTable;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Vectors;
import org.megmark.study.files.Participants;
import org.megmark.table.Column;
import org.megmark.table.Ids;
import org.megmark.table.Spelling;
import org.megmark.table.Table;

/**
 * The sessions of a BIDS data set as visits: each person's row of the participants table once for
 * each session, with the columns of their {@code sessions.tsv}.
 */
final class SessionRows {
  private static final String NUMBER = "session_number";
  private static final Pattern DIGITS = Pattern.compile("\\d{1,9}");

  private record Row(int person, String label, String time, Table measures, int line) {}

  private SessionRows() {}

  /** Empty where nobody has two sessions, or the table has its own rows for visits. */
  static Optional<Participants.Sessions> of(
      People people, Map<String, List<BidsDataset.Session>> sessions) {
    Column persons =
        people.table().column(Objects.requireNonNullElse(people.roles().person(), Ids.COLUMN));
    if (Indices.map(people.size(), row -> Ids.key(persons.text(row))).stream().distinct().count()
            < people.size()
        || sessions.values().stream().allMatch(own -> own.size() < 2)) {
      return Optional.empty();
    }
    List<List<BidsDataset.Session>> found = List.copyOf(sessions.values());
    int[] matches = Ids.match(people.ids(), List.copyOf(sessions.keySet()));
    List<Row> rows = new ArrayList<>();
    for (int person = 0; person < matches.length; person++) {
      if (matches[person] < 0) {
        rows.add(new Row(person, "", "", Table.of(), -1));
        continue;
      }
      SessionTable table = SessionTable.of(found.get(matches[person]).get(0).recording());
      for (BidsDataset.Session session : found.get(matches[person])) {
        rows.add(
            new Row(
                person,
                session.label(),
                Objects.toString(session.time(), ""),
                table.table(),
                table.row(session.label())));
      }
    }
    People visits = people.pick(rows.stream().mapToInt(Row::person).toArray());
    Map<String, Column> columns = new LinkedHashMap<>();
    visits.table().columns().forEach(column -> columns.put(Spelling.fold(column.name()), column));
    rows.stream()
        .flatMap(row -> row.measures.names().stream())
        .distinct()
        .filter(name -> !name.equalsIgnoreCase(Ids.COLUMN))
        .forEach(
            name ->
                columns.put(
                    Spelling.fold(name), measure(name, rows, columns.get(Spelling.fold(name)))));
    Column labels = Column.of(Ids.SESSION_COLUMNS.get(0), rows.stream().map(Row::label).toList());
    columns.put(labels.name(), labels);
    Optional<Column> time = time(rows);
    time.ifPresent(column -> columns.put(column.name(), column));
    return Optional.of(
        new Participants.Sessions(
            visits.withTable(new Table(List.copyOf(columns.values()))),
            time.map(Column::name).orElse(null)));
  }

  /** A value of the participants table stands for the first visit where the session has none. */
  private static Column measure(String name, List<Row> rows, @Nullable Column baseline) {
    List<Column> cells =
        Indices.map(
            rows.size(),
            k -> {
              Row row = rows.get(k);
              boolean first = k == 0 || rows.get(k - 1).person != row.person;
              return row.measures
                  .find(name)
                  .map(column -> column.pick(new int[] {row.line}))
                  .filter(cell -> !cell.isMissing(0))
                  .orElseGet(
                      () ->
                          baseline != null && (first || !baseline.withStrays(Map.of()).isNumeric())
                              ? baseline.pick(new int[] {k})
                              : Column.of(name, List.of("")));
            });
    return Column.of(
        baseline == null ? name : baseline.name(),
        cells.stream().map(cell -> cell.text(0)).toList(),
        Vectors.of(cells, cell -> cell.isNumber(0) ? cell.number(0) : Double.NaN));
  }

  /** The dates if most sessions have one; else the labels' numbers, if only they differ. */
  private static Optional<Column> time(List<Row> rows) {
    List<Row> sessions = rows.stream().filter(row -> !row.label.isEmpty()).toList();
    if (2 * sessions.stream().filter(row -> !row.time.isEmpty()).count() > sessions.size()
        && sessions.stream().map(row -> row.person + row.time).distinct().count()
            > sessions.stream().map(Row::person).distinct().count()) {
      return Optional.of(Column.of(SessionTable.TIME, rows.stream().map(Row::time).toList()));
    }
    boolean numbered =
        sessions.stream().map(row -> DIGITS.matcher(row.label).replaceFirst("#")).distinct().count()
            == 1;
    return numbered
        ? Optional.of(
            Column.of(
                NUMBER,
                Vectors.of(
                    rows,
                    row ->
                        DIGITS
                            .matcher(row.label)
                            .results()
                            .findFirst()
                            .map(digits -> Double.parseDouble(digits.group()))
                            .orElse(Double.NaN))))
        : Optional.empty();
  }
}

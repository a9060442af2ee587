package org.megmark.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.megmark.base.Caution;
import org.megmark.base.Internal;
import org.megmark.base.Names;
import org.megmark.base.SettingException;
import org.megmark.base.Text;
import org.megmark.numeric.Indices;
import org.megmark.stats.Classes;
import org.megmark.stats.Outcome;
import org.megmark.stats.resampling.Observations;
import org.megmark.stats.resampling.Resampling;
import org.megmark.table.Column;
import org.megmark.table.Ids;
import org.megmark.table.Table;

/**
 * The people of a study, numbered from 0 in the participants table's order. Someone with several
 * visits has a row, and an id, for each.
 *
 * @param table their rows of the participants table
 * @param source the table's file, for messages
 * @param outcome null when the study names none
 * @param wholeTable the participants table before anyone was left out
 */
@Internal
public record People(
    List<String> ids,
    Table table,
    String source,
    @Nullable Outcome outcome,
    Roles roles,
    Table wholeTable) {
  /** People who are their whole table. */
  public People(
      List<String> ids,
      Table table,
      String source,
      @Nullable Outcome outcome,
      @Nullable String siteColumn) {
    this(
        ids,
        table,
        source,
        outcome,
        new Roles(null, null, siteColumn, table.find("age").map(Column::name).orElse(null)),
        table);
  }

  /**
   * The columns that have a meaning of their own, null where the study has none, and the visits.
   *
   * @param person gives the ids where a person may have several rows
   * @param time orders a person's rows
   */
  public record Roles(
      @Nullable String person,
      @Nullable String time,
      @Nullable String site,
      @Nullable String age,
      Visits visits) {

    /** Those of a study in which everyone is seen once. */
    public Roles(
        @Nullable String person,
        @Nullable String time,
        @Nullable String site,
        @Nullable String age) {
      this(person, time, site, age, Visits.NONE);
    }
  }

  public int size() {
    return ids.size();
  }

  /** Whose each row is. */
  public List<String> persons() {
    return ids.stream().map(id -> roles.visits.of(id).person()).toList();
  }

  public Observations observations() {
    return Observations.of(persons());
  }

  /** Whether any row is a later visit. */
  public boolean hasVisits() {
    return IntStream.range(0, size()).anyMatch(row -> !isFirstVisit(row));
  }

  public boolean isFirstVisit(int row) {
    return roles.visits.of(ids.get(row)).number() == 0;
  }

  /** Each row's time since its person's first visit, in {@link #timeUnit}s. */
  public double[] times() {
    return ids.stream().mapToDouble(id -> roles.visits.of(id).time()).toArray();
  }

  /** In the singular: "year" for dates, "visit" without a time, or "unit of" the time column. */
  public String timeUnit() {
    return roles.visits.unit();
  }

  /** Each person's earliest row among these, so that nobody counts twice. */
  public People oneRowEach() {
    Observations people = observations();
    IntUnaryOperator number = row -> roles.visits.of(ids.get(row)).number();
    return where(
        row ->
            Arrays.stream(people.rowsOf(people.personOf(row))).map(number).min().orElseThrow()
                == number.applyAsInt(row));
  }

  /** Only each person's first visit. A later one never stands in for one that was left out. */
  public People firstVisits() {
    if (roles.visits.byId().isEmpty()) {
      return this;
    }
    Column all = wholeTable.column(Ids.COLUMN);
    int[] first = Indices.where(all.size(), row -> roles.visits.of(all.text(row)).number() == 0);
    return new People(ids, table, source, outcome, roles, wholeTable.pick(first))
        .where(this::isFirstVisit);
  }

  public @Nullable String siteColumn() {
    return roles.site;
  }

  /** The outcome if it is classes; else null. */
  public @Nullable Classes groups() {
    return outcome instanceof Classes classes ? classes : null;
  }

  /** The column that the setting {@code key} names. */
  public Column column(String key, String name) {
    return table
        .find(name)
        .orElseThrow(
            () ->
                new SettingException(
                    key,
                    source + " has no column \"" + name + "\"",
                    Names.suggest(name, table.names())));
  }

  /** The first columns of a table with a row for each person: the id, any group, and any visit. */
  public List<Column> identifyingColumns() {
    List<Column> columns = new ArrayList<>(List.of(Column.of(Ids.COLUMN, ids)));
    if (outcome instanceof Classes classes) {
      columns.add(Column.of("group", Indices.map(size(), classes::nameOf)));
    }
    if (hasVisits()) {
      columns.addAll(List.of(Column.of("person", persons()), Column.of("time", times())));
    }
    return List.copyOf(columns);
  }

  /** The columns that say something of a person: all but the id, the group and the person. */
  public List<Column> traits() {
    List<Column> others =
        Stream.of(
                Ids.COLUMN,
                roles.person,
                outcome instanceof Classes classes ? classes.column() : null)
            .filter(Objects::nonNull)
            .flatMap(name -> table.find(name).stream())
            .toList();
    return table.columns().stream().filter(column -> !others.contains(column)).toList();
  }

  /** The groups, for an analysis that cannot do without. */
  public Classes classes() {
    if (outcome instanceof Classes classes) {
      return classes;
    }
    throw new SettingException(
        "method",
        "this method compares cases with controls",
        "set group, case and control under [data]");
  }

  /** The ids of those who pass a test, by number. */
  public List<String> idsWhere(IntPredicate test) {
    return Indices.select(ids, test);
  }

  /** Adds a caution about those who pass a test, if anyone does. Its message ends with them. */
  public void tell(List<Caution> cautions, Caution what, IntPredicate test) {
    List<String> who = idsWhere(test);
    if (!who.isEmpty()) {
      String count =
          hasVisits()
              ? Text.count(who.size(), "visit", "visits")
              : Text.count(who.size(), "person", "people");
      cautions.add(
          Caution.of(
                  what.code(),
                  what.severity(),
                  what.message() + ": " + count + " (" + Names.list(who) + ").")
              .aboutColumn(what.column())
              .inFeatures(what.features())
              .aboutPeople(who));
    }
  }

  /** The plan that permutes, bootstraps and splits these rows by person. */
  public Resampling resampling() {
    return Resampling.of(observations());
  }

  /** Only those who pass a test, by number. */
  public People where(IntPredicate test) {
    return pick(Indices.where(size(), test));
  }

  /** Only these people, in this order. */
  public People pick(int[] people) {
    return new People(
        Arrays.stream(people).mapToObj(ids::get).toList(),
        table.pick(people),
        source,
        outcome == null ? null : outcome.pick(people),
        roles,
        wholeTable);
  }

  /** The same people with something else to explain. */
  public People withOutcome(Outcome other) {
    return new People(ids, table, source, other, roles, wholeTable);
  }

  /** The same people with other columns. */
  public People withTable(Table other) {
    return new People(ids, other, source, outcome, roles, wholeTable);
  }

  /** Only the people of two of the groups, as cases and controls. */
  public People pair(String caseName, String controlName) {
    Classes all = classes();
    List<String> names = List.of(controlName, caseName);
    int[] codes = IntStream.range(0, size()).map(row -> names.indexOf(all.nameOf(row))).toArray();
    return withOutcome(new Classes(all.column(), names, codes, all.labels()))
        .where(row -> codes[row] >= 0);
  }

  /** Those whose id passes. */
  public People having(Predicate<String> test) {
    return where(i -> test.test(ids.get(i)));
  }
}

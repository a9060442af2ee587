package org.megmark.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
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
import org.megmark.table.Table;

/**
 * The people of a study, numbered from 0 in the participants table's order.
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
   * The columns that have a meaning of their own; null where the study has none.
   *
   * @param person gives the ids where a person may have several rows
   * @param time orders a person's rows
   */
  public record Roles(
      @Nullable String person,
      @Nullable String time,
      @Nullable String site,
      @Nullable String age) {}

  public int size() {
    return ids.size();
  }

  /** Whose each row is: rows with one id are one person's. */
  public Observations observations() {
    return Observations.of(ids);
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

  /** The first columns of a table with a row for each person: the id, and any group. */
  public List<Column> identifyingColumns() {
    Column id = Column.of("participant_id", ids);
    return outcome instanceof Classes classes
        ? List.of(
            id, Column.of("group", IntStream.range(0, size()).mapToObj(classes::nameOf).toList()))
        : List.of(id);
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
      String count = Text.count(who.size(), "person", "people");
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

  /** Those whose id passes. */
  public People having(Predicate<String> test) {
    return where(i -> test.test(ids.get(i)));
  }
}

package org.megmark.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.megmark.base.Internal;
import org.megmark.base.Names;
import org.megmark.base.SettingException;
import org.megmark.table.Column;
import org.megmark.table.Table;

/**
 * The people of a study, numbered from 0 in the participants table's order.
 *
 * @param table their rows of the participants table
 * @param source the table's file, for messages
 * @param groups null when the study names no group
 * @param siteColumn null when the study names no site
 * @param wholeTable the participants table before anyone was left out
 */
@Internal
public record People(
    List<String> ids,
    Table table,
    String source,
    @Nullable Groups groups,
    @Nullable String siteColumn,
    Table wholeTable) {
  /** People who are their whole table. */
  public People(
      List<String> ids,
      Table table,
      String source,
      @Nullable Groups groups,
      @Nullable String siteColumn) {
    this(ids, table, source, groups, siteColumn, table);
  }

  /** The grouping column, its two values as the study spells them, and who is a case. */
  public record Groups(String column, String caseName, String controlName, boolean[] isCase) {
    /** The name of the cases' group, or of the controls'. */
    public String name(boolean cases) {
      return cases ? caseName : controlName;
    }
  }

  public int size() {
    return ids.size();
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
    if (groups == null) {
      return List.of(id);
    }
    return List.of(
        id,
        Column.of(
            "group",
            IntStream.range(0, size()).mapToObj(i -> groups.name(groups.isCase[i])).toList()));
  }

  /** The groups, for an analysis that cannot do without. */
  public Groups requireGroups() {
    if (groups == null) {
      throw new SettingException(
          "method",
          "this method compares cases with controls",
          "set group, case and control under [data]");
    }
    return groups;
  }

  /** The ids of those who pass a test, by number. */
  public List<String> idsWhere(IntPredicate test) {
    return IntStream.range(0, size()).filter(test).mapToObj(ids::get).toList();
  }

  /** Only those who pass a test, by number. */
  public People where(IntPredicate test) {
    return pick(IntStream.range(0, size()).filter(test).toArray());
  }

  /** Only these people, in this order. */
  public People pick(int[] people) {
    Groups picked = null;
    if (groups != null) {
      boolean[] isCase = new boolean[people.length];
      for (int i = 0; i < people.length; i++) {
        isCase[i] = groups.isCase[people[i]];
      }
      picked = new Groups(groups.column, groups.caseName, groups.controlName, isCase);
    }
    return new People(
        Arrays.stream(people).mapToObj(ids::get).toList(),
        table.pick(people),
        source,
        picked,
        siteColumn,
        wholeTable);
  }
}

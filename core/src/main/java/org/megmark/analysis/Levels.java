package org.megmark.analysis;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.megmark.base.Internal;
import org.megmark.base.SettingException;
import org.megmark.base.Text;
import org.megmark.table.Column;

/**
 * A column read as categories. Spellings that differ only in letter case or outer spaces, and equal
 * numbers such as 1 and 1.0, are one category.
 *
 * @param names in alphabetical order, numbers by value; each as it is first spelled
 * @param codes each person's index into the names, or -1 where the cell is missing
 */
@Internal
public record Levels(List<String> names, int[] codes) {
  public static Levels of(Column column) {
    boolean numeric = !column.hasStrays() && column.isNumeric();
    Comparator<Integer> order =
        numeric
            ? Comparator.comparingDouble(row -> column.number(row) + 0.0)
            : Comparator.comparing(row -> column.text(row).strip(), String.CASE_INSENSITIVE_ORDER);
    TreeSet<Integer> firstRows = new TreeSet<>(order);
    IntStream.range(0, column.size()).filter(row -> !column.isMissing(row)).forEach(firstRows::add);
    List<Integer> sorted = List.copyOf(firstRows);
    return new Levels(
        sorted.stream().map(row -> column.text(row).strip()).toList(),
        IntStream.range(0, column.size())
            .map(row -> column.isMissing(row) ? -1 : Collections.binarySearch(sorted, row, order))
            .toArray());
  }

  /** Whether a column holds amounts rather than categories, which the site always is. */
  public static boolean holdsQuantities(People people, String key, String name) {
    return !isSite(people, name) && unmixed(people, key, name).isNumeric();
  }

  private static boolean isSite(People people, String name) {
    String site = people.siteColumn();
    return site != null && site.strip().equalsIgnoreCase(name.strip());
  }

  /**
   * The column that the setting {@code key} names. Numbers with a stray text, such as an age of
   * "85+", are refused: they would pass for categories.
   */
  public static Column unmixed(People people, String key, String name) {
    Column column = people.column(key, name);
    int[] present =
        IntStream.range(0, column.size()).filter(row -> !column.isMissing(row)).toArray();
    int[] texts = Arrays.stream(present).filter(row -> !column.isNumber(row)).toArray();
    if (!isSite(people, name)
        && !column.isNumeric()
        && texts.length > 0
        && 2 * texts.length <= present.length) {
      throw new SettingException(
          key,
          Text.format(
              "column \"%s\" of %s holds numbers, but %s has \"%s\"",
              column.name(), people.source(), people.ids().get(texts[0]), column.text(texts[0])),
          "write a number or n/a there; if the values are categories, start each with a letter");
    }
    return column;
  }
}

package org.megmark.stats.resampling;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.megmark.base.Internal;

/**
 * The rows of a data set, and whose each is. One person's visits are not independent, so the person
 * is the unit of every {@link Resampling}. People are numbered in the order of their first rows.
 */
@Internal
public final class Observations {
  private final int[] personOf;
  private final int[][] rowsOf;

  private Observations(List<?> ids) {
    rowsOf =
        IntStream.range(0, ids.size())
            .boxed()
            .collect(Collectors.groupingBy(ids::get, LinkedHashMap::new, Collectors.toList()))
            .values()
            .stream()
            .map(rows -> rows.stream().mapToInt(Integer::intValue).toArray())
            .toArray(int[][]::new);
    personOf = new int[ids.size()];
    for (int person = 0; person < rowsOf.length; person++) {
      for (int row : rowsOf[person]) {
        personOf[row] = person;
      }
    }
  }

  /** Rows with equal ids are one person's. */
  public static Observations of(List<String> ids) {
    return new Observations(ids);
  }

  /** So many people, with one row each. */
  public static Observations independent(int people) {
    return new Observations(IntStream.range(0, people).boxed().toList());
  }

  public int rows() {
    return personOf.length;
  }

  public int people() {
    return rowsOf.length;
  }

  public int personOf(int row) {
    return personOf[row];
  }

  /** A person's rows in rising order, shared. */
  public int[] rowsOf(int person) {
    return rowsOf[person];
  }

  /** All rows but one person's, for a jackknife. */
  public int[] rowsWithout(int person) {
    return IntStream.range(0, rows()).filter(row -> personOf[row] != person).toArray();
  }

  /** Only these rows, in this order, such as a training set that is to be split again. */
  public Observations pick(int[] rows) {
    return new Observations(Arrays.stream(rows).mapToObj(this::personOf).toList());
  }
}

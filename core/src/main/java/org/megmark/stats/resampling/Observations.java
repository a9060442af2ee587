package org.megmark.stats.resampling;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.megmark.base.Internal;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Vectors;

/**
 * The rows of a data set, and whose each is. One person's visits are not independent, so the person
 * is the unit of every {@link Resampling}. People are numbered in the order of their first rows.
 */
@Internal
public final class Observations {
  private final Partition byPerson;

  private Observations(List<?> ids) {
    Map<Object, Integer> firstRows = new HashMap<>();
    byPerson =
        Partition.byKey(ids.size(), row -> firstRows.computeIfAbsent(ids.get(row), id -> row));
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
    return byPerson.setOf().length;
  }

  public int people() {
    return byPerson.members().length;
  }

  public int personOf(int row) {
    return byPerson.setOf()[row];
  }

  /** A person's rows in rising order, shared. */
  public int[] rowsOf(int person) {
    return byPerson.members()[person];
  }

  /** All rows but one person's, for a jackknife. */
  public int[] rowsWithout(int person) {
    return Indices.where(rows(), row -> personOf(row) != person);
  }

  /** Only these rows, in this order, such as a training set that is to be split again. */
  public Observations pick(int[] rows) {
    return new Observations(Arrays.stream(rows).mapToObj(this::personOf).toList());
  }

  /**
   * How many people these rows are worth in a mean over rows: (sum m)^2 / sum m^2, where a person
   * has m of them (Kish 1965). That is their number of people where all have equally many.
   */
  public double effectivePeople(int[] rows) {
    double[] counts = new double[people()];
    Arrays.stream(rows).forEach(row -> counts[personOf(row)]++);
    return rows.length == 0 ? 0 : Math.pow(rows.length, 2) / Vectors.dot(counts, counts);
  }

  /** The number of people whom these rows belong to. */
  public int people(int[] rows) {
    return (int) Arrays.stream(rows).map(this::personOf).distinct().count();
  }

  /** Whether anyone has several rows. */
  public boolean hasRepeats() {
    return rows() > people();
  }
}

package org.megmark.table;

import static org.megmark.base.Checks.require;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.megmark.base.InputException;
import org.megmark.base.Internal;

/**
 * One named column. A cell has its text, and a number where the text is one.
 *
 * <p>A column of numbers from a file may hold a stray cell, such as an age range. Its text can be
 * read, but asking for its number, or whether the column is numeric, throws the fault that cites
 * it. So it never passes for a missing value, nor the column for a categorical one.
 */
@Internal
public final class Column {
  private final String name;
  private final @Nullable String[] texts;
  private final double[] numbers;

  private final SortedMap<Integer, Stray> strays;

  /** Where a stray cell is in its file, what is wrong with it and what to do. */
  public record Stray(String place, String problem, String remedy) {
    InputException fault() {
      return new InputException(place, problem, remedy);
    }
  }

  private Column(String name, @Nullable String[] texts, double[] numbers) {
    this(name, texts, numbers, new TreeMap<>());
  }

  private Column(
      String name, @Nullable String[] texts, double[] numbers, SortedMap<Integer, Stray> strays) {
    this.strays = strays;
    this.name = name;
    this.texts = texts;
    this.numbers = numbers;
  }

  /** Numbers; one that is not finite is missing. */
  public static Column of(String name, double[] values) {
    double[] numbers =
        Arrays.stream(values).map(v -> Double.isFinite(v) ? v : Double.NaN).toArray();
    return new Column(name, new String[numbers.length], numbers);
  }

  /** Text that stays text; an empty string is missing. */
  public static Column of(String name, List<String> values) {
    double[] numbers = new double[values.size()];
    Arrays.fill(numbers, Double.NaN);
    return of(name, values, numbers);
  }

  /** Cells as read from a file: their text, and their number or NaN. */
  public static Column of(String name, List<String> values, double[] numbers) {
    require(values.size() == numbers.length, "texts and numbers differ in length");
    @Nullable String[] texts = new String[numbers.length];
    for (int i = 0; i < texts.length; i++) {
      texts[i] = values.get(i).isEmpty() ? null : values.get(i);
    }
    return new Column(name, texts, numbers.clone());
  }

  /** This column with these cells, by row, marked as strays. */
  public Column withStrays(Map<Integer, Stray> marked) {
    return new Column(name, texts, numbers, new TreeMap<>(marked));
  }

  /** This column with another text in each row; where that is empty, a number spells itself. */
  public Column respelled(IntFunction<String> text) {
    return of(name, IntStream.range(0, size()).mapToObj(text).toList(), numbers).withStrays(strays);
  }

  /** This column with the cells of the rows that pass made missing. */
  public Column without(IntPredicate rows) {
    return pick(IntStream.range(0, size()).map(row -> rows.test(row) ? -1 : row).toArray());
  }

  public boolean hasStrays() {
    return !strays.isEmpty();
  }

  /** Whether the cell holds a number. */
  public boolean isNumber(int row) {
    return !Double.isNaN(numbers[row]);
  }

  public String name() {
    return name;
  }

  public int size() {
    return numbers.length;
  }

  public boolean isMissing(int row) {
    return texts[row] == null && Double.isNaN(numbers[row]);
  }

  /** Whether every cell that is present is a number. */
  public boolean isNumeric() {
    refuseStrays();
    return IntStream.range(0, size())
        .allMatch(row -> isMissing(row) || !Double.isNaN(numbers[row]));
  }

  /** The cell's number; NaN when it is missing or text. */
  public double number(int row) {
    Stray stray = strays.isEmpty() ? null : strays.get(row);
    if (stray != null) {
      throw stray.fault();
    }
    return numbers[row];
  }

  /** A copy of every {@link #number}. */
  public double[] numbers() {
    refuseStrays();
    return numbers.clone();
  }

  /** The cell's text; empty when it is missing. */
  public String text(int row) {
    String text = texts[row];
    double number = numbers[row];
    if (text != null || Double.isNaN(number)) {
      return text == null ? "" : text;
    }
    return number == Math.rint(number) && Math.abs(number) < 1e15
        ? Long.toString((long) number)
        : Double.toString(number);
  }

  /** The distinct texts that are present, in alphabetical order. */
  public List<String> levels() {
    return IntStream.range(0, size())
        .filter(row -> !isMissing(row))
        .mapToObj(this::text)
        .distinct()
        .sorted(String.CASE_INSENSITIVE_ORDER)
        .toList();
  }

  /** Only these rows, in this order; -1 gives a missing cell. */
  public Column pick(int[] rows) {
    @Nullable String[] picked = new String[rows.length];
    SortedMap<Integer, Stray> kept = new TreeMap<>();
    for (int i = 0; i < rows.length; i++) {
      picked[i] = rows[i] < 0 ? null : texts[rows[i]];
      Stray stray = strays.get(rows[i]);
      if (stray != null) {
        kept.put(i, stray);
      }
    }
    return new Column(
        name,
        picked,
        Arrays.stream(rows).mapToDouble(row -> row < 0 ? Double.NaN : numbers[row]).toArray(),
        kept);
  }

  private void refuseStrays() {
    if (hasStrays()) {
      throw strays.values().iterator().next().fault();
    }
  }
}

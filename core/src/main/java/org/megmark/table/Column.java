package org.megmark.table;

import static org.megmark.base.Checks.require;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One named column. A cell has its text, and a number where the text is one. */
public final class Column {
  private final String name;
  private final @Nullable String[] texts;
  private final double[] numbers;

  private Column(String name, @Nullable String[] texts, double[] numbers) {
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
    return IntStream.range(0, size())
        .allMatch(row -> isMissing(row) || !Double.isNaN(numbers[row]));
  }

  /** The cell's number; NaN when it is missing or text. */
  public double number(int row) {
    return numbers[row];
  }

  /** A copy of every {@link #number}. */
  public double[] numbers() {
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
    for (int i = 0; i < rows.length; i++) {
      picked[i] = rows[i] < 0 ? null : texts[rows[i]];
    }
    return new Column(
        name,
        picked,
        Arrays.stream(rows).mapToDouble(row -> row < 0 ? Double.NaN : numbers[row]).toArray());
  }
}

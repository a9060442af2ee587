package org.megmark.table;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.megmark.base.Internal;

/** Builds a table with a row for each item, column by column: each heading beside its cell. */
@Internal
public final class Rows<T> {
  private final List<T> items;
  private final List<Column> columns;

  private Rows(Collection<T> items, Column... first) {
    this.items = List.copyOf(items);
    columns = new ArrayList<>(List.of(first));
  }

  /** Starts with these columns, if any. */
  public static <T> Rows<T> of(Collection<T> items, Column... first) {
    return new Rows<>(items, first);
  }

  /** The items are the indices from 0 to count - 1. */
  public static Rows<Integer> upTo(int count) {
    return of(IntStream.range(0, count).boxed().toList());
  }

  /** The items are the map's values, and its keys fill the first column. */
  public static <T> Rows<T> named(String heading, Map<String, T> items) {
    return new Rows<>(items.values(), Column.of(heading, List.copyOf(items.keySet())));
  }

  /** The first column counts the items from 1. */
  public static <T> Rows<T> numbered(String heading, List<T> items) {
    return new Rows<>(
        items,
        Column.of(heading, IntStream.rangeClosed(1, items.size()).asDoubleStream().toArray()));
  }

  /** Adds a column, whose cells are read as those of {@link Table.Builder#row} are. */
  public Rows<T> with(String heading, Function<T, @Nullable Object> cell) {
    List<String> texts = new ArrayList<>();
    double[] numbers = new double[items.size()];
    for (int row = 0; row < numbers.length; row++) {
      Object value = cell.apply(items.get(row));
      texts.add(value instanceof Number ? "" : Objects.toString(value, ""));
      double number = value instanceof Number n ? n.doubleValue() : Double.NaN;
      numbers[row] = Double.isFinite(number) ? number : Double.NaN;
    }
    columns.add(Column.of(heading, texts, numbers));
    return this;
  }

  public Table build() {
    return new Table(columns);
  }
}

package org.megmark.table;

import static org.megmark.base.Checks.require;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.megmark.base.Grouping;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.base.Names;

/** A data table of named, equally long columns. */
@Internal
public final class Table {
  private final List<Column> columns;
  private volatile @Nullable Map<String, List<Column>> byFoldedName;

  public Table(List<Column> columns) {
    this.columns = List.copyOf(columns);
    require(columns.stream().map(Column::size).distinct().count() <= 1, "columns differ in length");
  }

  public static Table of(Column... columns) {
    return new Table(List.of(columns));
  }

  /** Starts a table that is filled row by row. */
  public static Builder builder(String... names) {
    return new Builder(List.of(names));
  }

  public List<Column> columns() {
    return columns;
  }

  public int rows() {
    return columns.isEmpty() ? 0 : columns.get(0).size();
  }

  public List<String> names() {
    return columns.stream().map(Column::name).toList();
  }

  /**
   * The column of this name; failing that, the only one that differs in case, spacing or Unicode
   * form.
   */
  public Optional<Column> find(String name) {
    Map<String, List<Column>> index = byFoldedName;
    if (index == null) {
      index = Grouping.by(columns, column -> Spelling.fold(column.name()));
      byFoldedName = index;
    }
    List<Column> alike = index.getOrDefault(Spelling.fold(name), List.of());
    return alike.size() == 1
        ? Optional.of(alike.get(0))
        : alike.stream().filter(c -> c.name().equals(name)).findFirst();
  }

  /** As {@link #find}, with an error that offers the nearest name. */
  public Column column(String name) {
    return find(name)
        .orElseThrow(
            () ->
                new InputException(
                    "there is no column \"" + name + "\"", Names.suggest(name, names())));
  }

  /** Only these rows, in this order; -1 gives a row of missing cells. */
  public Table pick(int[] rows) {
    return new Table(columns.stream().map(column -> column.pick(rows)).toList());
  }

  /** Collects rows. */
  public static final class Builder {
    private final List<String> names;
    private final List<@Nullable Object[]> rows = new ArrayList<>();

    private Builder(List<String> names) {
      this.names = names;
    }

    /**
     * Adds a row: a {@link Number} is a number, null and NaN are missing, anything else is text.
     */
    public Builder row(@Nullable Object... cells) {
      require(cells.length == names.size(), "%d cells for %d columns", cells.length, names.size());
      rows.add(cells);
      return this;
    }

    public Table build() {
      Rows<@Nullable Object[]> table = Rows.of(rows);
      IntStream.range(0, names.size()).forEach(c -> table.with(names.get(c), row -> row[c]));
      return table.build();
    }
  }
}

package org.megmark.format.table;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.megmark.base.Caution;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.format.FileCaution;
import org.megmark.format.text.TextFiles;
import org.megmark.table.Column;
import org.megmark.table.Table;

/** Reads TSV, CSV and XLSX. The content decides the format, not the name. */
@Internal
public final class Tables {
  private Tables() {}

  /** A table with a header. {@code keys} are names it may hold, which tell it from a title. */
  public static TableFile read(Path file, String... keys) {
    return read(file, true, List.of(keys), List.of());
  }

  /**
   * Without a header, columns are named "1", "2" and so on.
   *
   * @param words that the table is expected to hold, which show its code page
   */
  public static TableFile read(Path file, boolean header, List<String> keys, List<String> words) {
    try {
      return parse(file, header, keys, words);
    } catch (OutOfMemoryError e) {
      throw InputException.outOfMemory(file);
    }
  }

  private static TableFile parse(Path file, boolean header, List<String> keys, List<String> words) {
    List<Caution> cautions = new ArrayList<>();
    boolean grid = Workbook.isOne(file);
    boolean semicolons = false;
    boolean unicode = true;
    boolean quoted = false;
    List<Row> rows;
    if (grid) {
      rows = Workbook.read(file, keys, cautions);
    } else {
      TextFiles.Decoded decoded = TextFiles.read(file, words);
      cautions.addAll(decoded.cautions());
      unicode = decoded.unicode();
      Delimited delimited = Delimited.parse(file, decoded.text(), keys);
      rows = delimited.rows();
      semicolons = delimited.separator() == ';';
      String text = decoded.text().stripTrailing();
      quoted = text.startsWith("\"", text.lastIndexOf('\n') + 1);
    }
    if (rows.isEmpty()) {
      throw new InputException(
          file, "the table is empty", "check the path, or export the table again");
    }
    TableLayout layout =
        header
            ? TableLayout.withHeader(file, rows, keys, grid, quoted, cautions)
            : TableLayout.withoutHeader(file, rows, grid, cautions);
    List<Integer> lines = layout.data().stream().map(Row::line).toList();
    Map<String, List<String>> columns = named(file, layout, cautions);
    Supplier<Cells.Mark> mark = new FileMark(columns, grid);
    Map<String, Caution> notes = new LinkedHashMap<>();
    List<Column> typed = new ArrayList<>();
    for (Map.Entry<String, List<String>> column : columns.entrySet()) {
      Cells cells = new Cells(column.getKey(), column.getValue());
      IntFunction<String> place = row -> TableFile.place(file, lines.get(row), column.getKey());
      typed.add(cells.typed(mark, place, notes));
      if (semicolons) {
        cells
            .assumedPoint(mark)
            .ifPresent(
                row ->
                    notes.putIfAbsent(
                        "point",
                        FileCaution.AMBIGUOUS_NUMBER
                            .at(
                                place.apply(row),
                                "the point was read as a decimal point",
                                "if it separates thousands, save the table without such marks")
                            .aboutColumn(column.getKey())));
      }
    }
    cautions.addAll(notes.values());
    return new TableFile(file, new Table(typed), lines, unicode, List.copyOf(cautions));
  }

  /** The decimal mark of all columns together, worked out only if some column needs it. */
  private static final class FileMark implements Supplier<Cells.Mark> {
    private final Map<String, List<String>> columns;
    private final boolean grid;
    private Cells.@Nullable Mark mark;

    FileMark(Map<String, List<String>> columns, boolean grid) {
      this.columns = columns;
      this.grid = grid;
    }

    @Override
    public Cells.Mark get() {
      if (mark == null) {
        mark =
            columns.entrySet().stream()
                .map(column -> new Cells(column.getKey(), column.getValue()).mark())
                .reduce(Cells.Mark.UNKNOWN, Cells.Mark::and);
      }
      // A workbook's stored numbers all have points, whatever its text cells use.
      return grid && mark == Cells.Mark.POINT ? Cells.Mark.UNKNOWN : mark;
    }
  }

  /** Each column's cells under a name of its own. Neither of two rivals keeps the plain name. */
  private static Map<String, List<String>> named(
      Path file, TableLayout layout, List<Caution> cautions) {
    Map<String, List<Integer>> positions = new LinkedHashMap<>();
    for (int c = 0; c < layout.names().size(); c++) {
      positions.computeIfAbsent(layout.names().get(c), name -> new ArrayList<>()).add(c);
    }
    Map<String, List<String>> columns = new LinkedHashMap<>();
    for (int c = 0; c < layout.names().size(); c++) {
      String name = layout.names().get(c);
      List<String> cells = cells(layout, c);
      if (name.isEmpty()) {
        if (cells.stream().anyMatch(cell -> !cell.isEmpty())) {
          columns.put(unnamed(c), cells);
        }
      } else if (requireNonNull(positions.get(name)).size() == 1
          || requireNonNull(positions.get(name)).stream()
              .allMatch(other -> cells(layout, other).equals(cells))) {
        columns.put(name, cells);
      } else {
        String unique = name + " " + unnamed(c);
        cautions.add(
            FileCaution.MALFORMED_TABLE
                .at(
                    file,
                    "the header repeats \""
                        + name
                        + "\" over different values, so one is now called \""
                        + unique
                        + "\"")
                .aboutColumn(name));
        columns.put(unique, cells);
      }
    }
    return columns;
  }

  /** The name of a column, counted from 0, whose header cell is empty. */
  public static String unnamed(int column) {
    return "(column " + (column + 1) + ")";
  }

  private static List<String> cells(TableLayout layout, int column) {
    return layout.data().stream().map(row -> row.cell(column)).toList();
  }
}

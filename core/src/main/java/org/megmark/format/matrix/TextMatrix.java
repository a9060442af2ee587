package org.megmark.format.matrix;

import static java.util.Objects.requireNonNull;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.lang.ref.Reference;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.megmark.base.Caution;
import org.megmark.base.InputException;
import org.megmark.base.Names;
import org.megmark.base.Text;
import org.megmark.format.FileCaution;
import org.megmark.format.support.BinaryFile;
import org.megmark.format.support.HeaderText;
import org.megmark.format.support.Limits;
import org.megmark.format.support.NumberType;
import org.megmark.format.support.SampleBlocks;
import org.megmark.format.support.ScratchFile;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Span;

/** A matrix written as text. It is parsed row by row into a temporary file, so any length fits. */
final class TextMatrix {
  private static final int MOST_COLUMNS = 5_000_000;
  private static final int MOST_CELL_CHARACTERS = 1 << 16;
  private static final int MOST_LINES_ABOVE = 1000;

  private final Path path;
  private final TextDialect dialect;
  private final List<List<String>> above = new ArrayList<>();
  private final List<String> rowNames = new ArrayList<>();

  /** The columns that hold words or dates, as the first row of numbers shows them. */
  private final BitSet words = new BitSet();

  private int width;
  private long rows;

  /**
   * Rows of empty cells since the last numbers: lost samples if more follow, else a sheet's margin.
   */
  private long emptyRows;

  /** Whether the first column names the rows, be it with numbers. */
  private boolean indexed;

  private TextMatrix(Path path) {
    this.path = path;
    this.dialect = TextDialect.of(path);
  }

  static StoredMatrix read(Path path, List<Caution> cautions) {
    TextMatrix text = new TextMatrix(path);
    ScratchFile values = ScratchFile.unpack(path, text::parse);
    if (text.rows == 0) {
      throw text.noNumbers();
    }
    List<String> header = text.header(cautions);
    int columns = text.width - text.words.cardinality();
    boolean namedRows = text.rowNames.size() == text.rows && text.rows < columns;
    int passed = namedRows || (!text.rowNames.isEmpty() && counts(text.rowNames)) ? 1 : 0;
    if (text.words.cardinality() > passed) {
      cautions.add(
          FileCaution.SKIPPED_CONTENT.of(
              "columns of text are left out: "
                  + Names.list(
                      text.words.stream()
                          .skip(passed)
                          .mapToObj(c -> "column " + (c + 1))
                          .toList())));
    }
    return new StoredMatrix(
        text.rows,
        columns,
        namedRows && !counts(text.rowNames) ? text.rowNames : List.of(),
        namedRows ? List.of() : Indices.select(header, c -> !text.words.get(c)),
        Double.NaN,
        (channelsAreRows, gains, count) ->
            (channels, span, into) -> {
              try {
                new SampleBlocks(
                        List.of(
                            new SampleBlocks.Block(
                                values.path(), 0, NumberType.FLOAT64, new Span(0, count))),
                        channelsAreRows
                            ? SampleBlocks.Layout.BY_CHANNEL
                            : SampleBlocks.Layout.BY_SAMPLE,
                        ByteOrder.BIG_ENDIAN,
                        gains)
                    .read(channels, span, into);
              } finally {
                Reference.reachabilityFence(values);
              }
            });
  }

  private void parse(OutputStream stored) throws IOException {
    var out = new DataOutputStream(new BufferedOutputStream(stored, 1 << 16));
    try (CsvReader<CsvRecord> lines =
        CsvReader.builder()
            .fieldSeparator(dialect.separator())
            .allowExtraFields(true)
            .allowMissingFields(true)
            .allowExtraCharsAfterClosingQuote(true)
            .build(
                CsvRecordHandler.of(
                    limits -> limits.maxFields(MOST_COLUMNS).maxFieldSize(MOST_CELL_CHARACTERS)),
                new InputStreamReader(Files.newInputStream(path), dialect.charset()))) {
      for (CsvRecord line : lines) {
        List<String> cells = dialect.cells(line.getFields());
        if (cells.stream().allMatch(String::isEmpty)) {
          emptyRows += rows > 0 && cells.size() >= width ? 1 : 0;
          continue;
        }
        if (rows == 0 && !startsNumbers(cells)) {
          above.add(cells);
          if (above.size() > MOST_LINES_ABOVE) {
            throw noNumbers();
          }
        } else if (!TextDialect.isComment(cells.get(0))) {
          row(cells, path + ", line " + line.getStartingLineNumber(), out);
        }
      }
    } catch (CsvParseException e) {
      throw new InputException(
          path,
          "a line or a cell is too long for a matrix of numbers",
          "check the file, and look for a quotation mark that is never closed");
    } catch (UncheckedIOException e) {
      throw requireNonNull(e.getCause());
    }
    out.flush();
  }

  /** Whether these cells are the first of the samples; if so they settle the columns. */
  private boolean startsNumbers(List<String> cells) {
    long numbers = cells.stream().filter(TextDialect::isNumber).count();
    long others =
        cells.stream()
            .filter(cell -> !TextDialect.isNumber(cell) && !TextDialect.isMissing(cell))
            .count();
    if (TextDialect.isComment(cells.get(0))
        || numbers < others
        || (numbers + others == 0 && cells.get(0).isEmpty())
        || cells.size() < dialect.fewestCells()
        || (above.stream().noneMatch(TextMatrix::counts) && counts(cells))) {
      return false;
    }
    width = cells.size();
    // An empty last cell is a separator at the end of each line, unless the header names it.
    List<String> header = above.isEmpty() ? List.of() : above.get(above.size() - 1);
    while (cells.get(width - 1).isEmpty()
        && (header.size() < width || header.get(width - 1).isEmpty())) {
      width--;
    }
    IntStream.range(0, width)
        .filter(c -> !TextDialect.isNumber(cells.get(c)) && !TextDialect.isMissing(cells.get(c)))
        .forEach(words::set);
    // A data frame writes the names of its rows first, under an empty heading.
    boolean numbered =
        !header.isEmpty() && header.get(0).isEmpty() && counts(header) && cells.get(0).equals("0");
    indexed =
        numbered || (above.isEmpty() && cells.get(0).isEmpty() && rises(cells.subList(1, width)));
    words.set(0, indexed || words.get(0));
    return true;
  }

  private static boolean rises(List<String> cells) {
    return TimeColumn.isRamp(Vectors.of(cells, HeaderText::number));
  }

  /** Whether the cells are 0, 1, 2 and so on, as pandas heads columns that have no names. */
  private static boolean counts(List<String> cells) {
    int from = cells.get(0).matches("[01]") ? 0 : 1;
    if (cells.size() - from < 3 || (TextDialect.isNumber(cells.get(0)) && from == 1)) {
      return false;
    }
    int shift = (cells.get(from).equals("1") ? 1 : 0) - from;
    return IntStream.range(from, cells.size())
        .allMatch(c -> cells.get(c).equals(Integer.toString(c + shift)));
  }

  private void row(List<String> cells, String place, DataOutputStream out) throws IOException {
    if (cells.size() < width
        || !cells.subList(width, cells.size()).stream().allMatch(String::isEmpty)) {
      throw new InputException(
          place,
          "it has "
              + Text.count(cells.size(), "cell", "cells")
              + ", and the rows above it have "
              + width,
          BinaryFile.COPY_AGAIN);
    }
    for (int c = words.nextSetBit(indexed ? 1 : 0); c >= 0; c = words.nextSetBit(c + 1)) {
      if (TextDialect.isNumber(cells.get(c))) {
        throw new InputException(
            place,
            "column " + (c + 1) + " is a number here, but not in the first row of samples",
            "correct that cell, or export the samples again");
      }
    }
    for (long k = emptyRows * (width - words.cardinality()); k > 0; k--) {
      out.writeDouble(Double.NaN);
    }
    rows += emptyRows;
    emptyRows = 0;
    for (int c = words.nextClearBit(0); c < width; c = words.nextClearBit(c + 1)) {
      out.writeDouble(dialect.value(cells.get(c), place, c));
    }
    if (words.get(0) && rowNames.size() < Limits.CHANNELS) {
      rowNames.add(cells.get(0));
    }
    rows++;
  }

  /** The last line above the numbers that has a cell for each column, with any units below it. */
  private List<String> header(List<Caution> cautions) {
    List<List<String>> fitting =
        above.stream().map(this::fitted).filter(cells -> cells.size() == width).toList();
    if (fitting.isEmpty()) {
      List<List<String>> plain =
          above.stream().filter(cells -> !TextDialect.isComment(cells.get(0))).toList();
      if (dialect.separator() == ','
          && plain.stream()
              .anyMatch(
                  cells ->
                      cells.size() > 1 && 2 * cells.size() > width - 2 && cells.size() < width)) {
        throw new InputException(
            path,
            "its rows have "
                + width
                + " cells, more than its header; commas may stand both between and inside the numbers",
            "save it with semicolons or tabs, or with decimal points");
      }
      if (!plain.isEmpty()) {
        cautions.add(
            FileCaution.SKIPPED_CONTENT.of(
                "the text above the numbers is passed over, as it does not name each of the "
                    + width
                    + " columns"));
      }
      return List.of();
    }
    List<String> last = fitting.get(fitting.size() - 1);
    if (fitting.size() > 1
        && 2
                * last.stream()
                    .filter(
                        cell -> MatrixReader.isUnit(cell) || cell.matches("\\W*|\\[.*]|\\(.*\\)"))
                    .count()
            > width) {
      List<String> names = fitting.get(fitting.size() - 2);
      return Indices.map(
          width,
          c ->
              !MatrixReader.isUnit(last.get(c)) && !last.get(c).matches("\\W?m?s(ec)?\\W?")
                  ? names.get(c)
                  : names.get(c) + " (" + last.get(c).replaceAll("[\\[\\]()]", "") + ")");
    }
    return counts(last) ? List.of() : last;
  }

  private List<String> fitted(List<String> line) {
    List<String> cells = new ArrayList<>(line);
    cells.set(0, cells.get(0).replaceFirst("^[#%]+\\s*", ""));
    if (dialect.separator() == ' ') {
      cells.remove("");
    }
    while (cells.size() > width && cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    // R writes no heading above the names of the rows.
    if (cells.size() == width - 1 && width > 2) {
      cells.add(0, "row");
    }
    // Blanks between the columns also split names such as "EEG Fp1".
    if (dialect.separator() == ' '
        && cells.size() == 2 * width
        && cells.get(0).matches("(?i)[em]eg|time")) {
      return Indices.map(width, c -> cells.get(2 * c) + " " + cells.get(2 * c + 1));
    }
    return cells;
  }

  private InputException noNumbers() {
    return new InputException(
        path,
        "it holds no matrix of numbers",
        "give a file with a row or a column of samples for each channel");
  }
}

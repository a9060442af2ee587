package org.megmark.format.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.megmark.base.InputException;
import org.megmark.table.Spelling;

/** Parses CSV and TSV text into rows, and detects its separator. */
record Delimited(char separator, List<Row> rows) {
  private static final int SNIFFED_ROWS = 60;
  private static final int MOST_COLUMNS = 1 << 20;
  private static final Pattern DECLARED = Pattern.compile("\"?sep=(.)\"?[ \t]*(?=\n)");
  private static final Pattern DECIMAL_COMMA = Pattern.compile("[-+]?\\d+(,\\d+)?");
  private static final Pattern SPACES = Pattern.compile("\\s+");

  /** The rows that are not empty; {@code keys} are names that the header is likely to hold. */
  static Delimited parse(Path file, String text, List<String> keys) {
    Matcher declared = DECLARED.matcher(text);
    boolean isDeclared = declared.lookingAt() && !declared.group(1).equals("\"");
    String body = isDeclared ? text.substring(declared.end()) : text;
    try {
      char separator = isDeclared ? declared.group(1).charAt(0) : separator(file, body, keys);
      List<Row> rows = split(body, separator, Integer.MAX_VALUE);
      refuseOpenQuotes(file, rows, separator);
      return new Delimited(separator, rows);
    } catch (CsvParseException e) {
      throw new InputException(
          file,
          "it cannot be split into cells (" + e.getMessage() + ")",
          "look for a quotation mark that is never closed");
    }
  }

  private static char separator(Path file, String text, List<String> keys) {
    char best = '\t';
    long bestScore = 0;
    for (char candidate : new char[] {'\t', ';', ',', '|'}) {
      List<Row> rows = split(text, candidate, SNIFFED_ROWS);
      List<Row> wide = rows.stream().filter(row -> row.cells().size() > 1).toList();
      if (wide.stream().anyMatch(row -> row.filled() > 1 && row.names(keys))) {
        return candidate;
      }
      int width = Row.commonest(wide, row -> row.cells().size());
      long score = wide.stream().filter(row -> row.cells().size() == width).count();
      if (2 * wide.size() > rows.size() && score > bestScore) {
        if (candidate == '\t' && wide.stream().anyMatch(row -> row.filled() > 1)) {
          return candidate;
        }
        best = candidate;
        bestScore = score;
      }
    }
    List<Row> lines = split(text, '\t', SNIFFED_ROWS);
    if (bestScore == 0) {
      return isAlignedBySpaces(text, keys) ? ' ' : '\t';
    }
    if (best == ','
        && lines.stream().skip(1).allMatch(row -> DECIMAL_COMMA.matcher(row.cell(0)).matches())) {
      String first = lines.get(0).cell(0);
      if (DECIMAL_COMMA.matcher(first).matches()) {
        throw new InputException(
            file,
            "lines such as \""
                + first
                + "\" may be one number with a decimal comma or two whole numbers",
            "add a header row, or save the table with tabs and decimal points");
      }
      return first.contains(",") ? ',' : '\t';
    }
    return best;
  }

  private static boolean isAlignedBySpaces(String text, List<String> keys) {
    List<Row> rows =
        split(text, ' ', SNIFFED_ROWS).stream()
            .filter(row -> !row.cell(0).startsWith("#"))
            .toList();
    int width = Row.commonest(rows, Row::extent);
    return width > 1
        && rows.stream().allMatch(row -> row.extent() == width)
        && (rows.get(0).names(keys) || rows.stream().skip(1).allMatch(Row::holdsNumber));
  }

  private static List<Row> split(String text, char separator, int most) {
    List<Row> rows = new ArrayList<>();
    String tidy = text;
    if (separator == ' ') {
      tidy =
          text.lines()
              .map(line -> SPACES.matcher(line.strip()).replaceAll(" "))
              .collect(Collectors.joining("\n"));
    }
    CsvReader<CsvRecord> reader =
        CsvReader.builder()
            .fieldSeparator(separator)
            .allowExtraFields(true)
            .allowMissingFields(true)
            .allowExtraCharsAfterClosingQuote(true)
            .build(CsvRecordHandler.of(limits -> limits.maxFields(MOST_COLUMNS)), tidy);
    for (CsvRecord line : reader) {
      Row row =
          new Row(
              (int) line.getStartingLineNumber(),
              line.getFields().stream().map(Delimited::unwrap).toList());
      if (row.extent() > 0 && rows.add(row) && rows.size() >= most) {
        break;
      }
    }
    return rows;
  }

  /** Drops padding, and the wrappers that keep a cell as text in a spreadsheet. */
  private static String unwrap(String field) {
    String cell = Spelling.trim(field);
    boolean paddedQuote = cell.startsWith("\"") && !field.startsWith("\"");
    if ((paddedQuote || cell.startsWith("=\""))
        && cell.length() > cell.indexOf('"') + 1
        && cell.endsWith("\"")) {
      return Spelling.trim(cell.substring(cell.indexOf('"') + 1, cell.length() - 1));
    }
    return cell.startsWith("'") && Tsv.startsFormula(cell.substring(1)) ? cell.substring(1) : cell;
  }

  /** A quotation mark left open swallows the rows after it, which must not vanish unnoticed. */
  private static void refuseOpenQuotes(Path file, List<Row> rows, char separator) {
    int width = rows.stream().mapToInt(row -> row.cells().size()).max().orElse(0);
    for (Row row : rows) {
      for (String cell : row.cells()) {
        if (cell.contains("\n")
            && (cell.chars().filter(c -> c == separator).count() >= width - 1
                || row.cells().size() < width)) {
          throw new InputException(
              file + ", line " + row.line(),
              "a quotation mark opens a cell that runs on over the next rows",
              "close or remove the quotation mark");
        }
      }
    }
  }
}

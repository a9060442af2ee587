package org.megmark.format.matrix;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.megmark.base.InputException;
import org.megmark.format.support.BinaryFile;
import org.megmark.format.support.HeaderText;
import org.megmark.format.text.TextFiles;

/**
 * How a text matrix is spelled: its encoding, its separator and its decimal mark. For one thread.
 */
final class TextDialect {
  private static final int SNIFFED_BYTES = 1 << 18;
  private static final int SNIFFED_LINES = 200;
  private static final Pattern NUMBER =
      Pattern.compile("[-+\u2212]?+(?=[.,]?\\d)[\\d.,]++([eE][-+]?+\\d++)?+");
  private static final Pattern MISSING =
      Pattern.compile("(?i)|[-+]?(nan|inf(inity)?)|#?n/?a|null|#(div/0|value|ref|num|name)[!?]");
  private static final Pattern ONE_NUMBER = Pattern.compile("[-+]?\\d++(,\\d++([eE][-+]?\\d++)?)?");

  private final Charset charset;
  private final char separator;
  private final int fewestCells;
  private char decimalMark;

  private TextDialect(Charset charset, char separator, int fewestCells) {
    this.charset = charset;
    this.separator = separator;
    this.fewestCells = fewestCells;
  }

  static TextDialect of(Path path) {
    byte[] start;
    try (BinaryFile file = BinaryFile.open(path)) {
      start = file.read(0, Math.min(file.size(), SNIFFED_BYTES)).array();
    }
    Charset charset = TextFiles.unicodeForm(start);
    String text = new String(start, charset);
    int stray = text.indexOf(0xFFFD);
    if (charset.equals(StandardCharsets.UTF_8) && stray >= 0 && stray < text.length() - 1) {
      charset = HeaderText.ANSI;
    }
    if (text.indexOf(0) >= 0) {
      throw new InputException(
          path,
          "it holds binary data, not text",
          "check the path, or export the samples as text or EDF");
    }
    List<String> lines =
        text.lines()
            .map(String::strip)
            .filter(line -> !line.isEmpty() && !isComment(line))
            .limit(SNIFFED_LINES)
            .toList();
    // The last line may be cut, and the first ones may be prose.
    String typical =
        lines.isEmpty() ? "" : lines.get(Math.max(0, lines.size() - (lines.size() > 2 ? 2 : 1)));
    char separator = separator(path, typical, lines);
    boolean several =
        separator == ' '
            ? typical.contains(" ")
            : typical.chars().filter(c -> c == separator).count() > 1;
    return new TextDialect(
        charset,
        separator,
        several && typical.split("[\t;, ]+", 5).length > 4 && separator != ' '
            ? 3
            : several ? 2 : 1);
  }

  private static char separator(Path path, String typical, List<String> lines) {
    for (char sure : new char[] {'\t', ';'}) {
      if (typical.indexOf(sure) >= 0) {
        return sure;
      }
    }
    String[] words = typical.split(" +", 4);
    if (words.length > 1 && ONE_NUMBER.matcher(words[1]).matches() && !words[0].endsWith(",")) {
      return ' ';
    }
    if (lines.stream().skip(1).anyMatch(line -> line.contains(","))
        && lines.stream().skip(1).allMatch(line -> ONE_NUMBER.matcher(line).matches())) {
      if (ONE_NUMBER.matcher(lines.get(0)).matches()) {
        throw new InputException(
            path,
            "each line may be one number with a decimal comma or two whole numbers",
            "add a header row, or save it with decimal points");
      }
      return lines.get(0).contains(",") ? ',' : '\t';
    }
    return typical.contains(",")
        ? ','
        : lines.stream().anyMatch(line -> line.contains(" ")) && words.length > 1 ? ' ' : '\t';
  }

  Charset charset() {
    return charset;
  }

  char separator() {
    return separator;
  }

  /** A line of fewer cells than this, such as "rate;500", is no row of samples. */
  int fewestCells() {
    return fewestCells;
  }

  /** The fields of a line without their padding, a byte-order mark or DOS's end of file. */
  List<String> cells(List<String> fields) {
    List<String> cells = new ArrayList<>(fields.size());
    for (String field : fields) {
      String cell =
          (field.startsWith("\ufeff") ? field.substring(1).replace("\"", "") : field).trim();
      if (separator != ' ' || !cell.isEmpty()) {
        cells.add(cell);
      }
    }
    return cells;
  }

  static boolean isComment(String start) {
    return (start.startsWith("#") || start.startsWith("%"))
        && !isMissing(start.split("[\\t;,]", 2)[0]);
  }

  static boolean isNumber(String cell) {
    return NUMBER.matcher(cell).matches();
  }

  static boolean isMissing(String cell) {
    return MISSING.matcher(cell).matches();
  }

  /** The cell's value, NaN if it is missing. A file keeps to one decimal mark. */
  double value(String cell, String place, int column) {
    if (isMissing(cell)) {
      return Double.NaN;
    }
    int at = Math.max(cell.lastIndexOf('.'), cell.lastIndexOf(','));
    if (decimalMark == 0 && at >= 0) {
      decimalMark = cell.charAt(at);
    }
    String problem = "is not a number";
    if (isNumber(cell) && at >= 0 && cell.charAt(at) != decimalMark) {
      problem = "mixes decimal points and commas with the cells before it";
    } else if (isNumber(cell)) {
      String plain =
          decimalMark == ',' ? cell.replace(".", "").replace(',', '.') : cell.replace(",", "");
      if (plain.indexOf('.') == plain.lastIndexOf('.')) {
        return Double.parseDouble(plain.replace('\u2212', '-'));
      }
    }
    throw new InputException(
        place,
        "column " + (column + 1) + " " + problem,
        "correct the cell, or export the samples again");
  }
}

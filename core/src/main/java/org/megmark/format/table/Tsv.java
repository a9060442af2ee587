package org.megmark.format.table;

import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.megmark.base.Internal;
import org.megmark.format.text.TextFiles;
import org.megmark.table.Column;
import org.megmark.table.Spelling;
import org.megmark.table.Table;

/** Writes tables for scripts and spreadsheets alike: UTF-8, tabs, and n/a for a missing value. */
@Internal
public final class Tsv {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+(\\.\\d*)?|\\.\\d+)([eE][-+]?\\d+)?");
  private static final Pattern NEEDS_QUOTES = Pattern.compile("[\t\n\r\"]");
  // A spreadsheet may split a line at commas and semicolons too, which starts a new cell there.
  private static final Pattern INNER_FORMULA =
      Pattern.compile("([,;])(?=[\\s\"]*([=@]|[-+]\\s*\\w+\\s*[(|]))");

  private Tsv() {}

  /** Writes the table, and makes the folder if need be. */
  public static void write(Path file, Table table) {
    TextFiles.write(file, text(table));
  }

  /** The table's text. An apostrophe goes before text that a spreadsheet would run as a formula. */
  public static String text(Table table) {
    StringBuilder text = new StringBuilder();
    text.append(table.names().stream().map(Tsv::cell).collect(Collectors.joining("\t")))
        .append('\n');
    for (int row = 0; row < table.rows(); row++) {
      String separator = "";
      for (Column column : table.columns()) {
        text.append(separator).append(column.isMissing(row) ? "n/a" : cell(column.text(row)));
        separator = "\t";
      }
      text.append('\n');
    }
    return text.toString();
  }

  /** Whether the text is a number with a decimal point and nothing else. */
  public static boolean isPlainNumber(String text) {
    return Numeral.isSimple(text) || NUMBER.matcher(text).matches();
  }

  static boolean startsFormula(String text) {
    String start = Spelling.trim(text);
    return !start.isEmpty() && "=+-@".indexOf(start.charAt(0)) >= 0;
  }

  private static String cell(String text) {
    if (isPlainNumber(text)) {
      return text;
    }
    String safe = INNER_FORMULA.matcher(startsFormula(text) ? "'" + text : text).replaceAll("$1'");
    return NEEDS_QUOTES.matcher(safe).find() ? '"' + safe.replace("\"", "\"\"") + '"' : safe;
  }
}

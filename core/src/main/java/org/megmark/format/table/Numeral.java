package org.megmark.format.table;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A number in a table cell, read both with a decimal point and with a decimal comma. A reading is
 * NaN where its convention does not allow the spelling: "1,5" has only one, and "1,234" has two
 * that differ.
 */
record Numeral(double withPoint, double withComma) {
  private static final char MINUS = 0x2212;
  private static final int WIDE_OFFSET = 0xFEE0;
  private static final Pattern POINT = spelling("\\.", ",");
  private static final Pattern COMMA = spelling(",", "\\.");
  private static final Pattern NOT_DIGITS = Pattern.compile("[^-+0-9eE.]");

  /** The cell's readings; null when it is no number. */
  static @Nullable Numeral of(String cell) {
    int point = cell.indexOf('.');
    if (isSimple(cell) && (point < 0 || cell.length() - point != 4)) {
      double value = Double.parseDouble(cell);
      return new Numeral(value, point < 0 ? value : Double.NaN);
    }
    String text = narrow(cell).replace(MINUS, '-');
    if (text.isEmpty() || "0123456789+-.,".indexOf(text.charAt(0)) < 0) {
      return null;
    }
    double withPoint = POINT.matcher(text).matches() ? parse(text) : Double.NaN;
    double comma =
        COMMA.matcher(text).matches() ? parse(text.replace(".", "").replace(',', '.')) : Double.NaN;
    return Double.isFinite(withPoint) || Double.isFinite(comma)
        ? new Numeral(withPoint, comma)
        : null;
  }

  /** Whether the cell is like "-12.5", as nearly all of a large table are: no pattern is needed. */
  static boolean isSimple(String cell) {
    int digits = 0;
    int points = 0;
    for (int i = cell.startsWith("-") ? 1 : 0; i < cell.length(); i++) {
      char c = cell.charAt(i);
      if (c >= '0' && c <= '9') {
        digits++;
      } else if (c != '.' || ++points > 1) {
        return false;
      }
    }
    return digits > 0 && digits < Double.MAX_EXPONENT / 4;
  }

  boolean needsPoint() {
    return Double.isNaN(withComma);
  }

  boolean needsComma() {
    return Double.isNaN(withPoint);
  }

  boolean isDoubtful() {
    return !needsPoint() && !needsComma() && withPoint != withComma;
  }

  /** The value of a numeral that is not doubtful. */
  double value() {
    return needsComma() ? withComma : withPoint;
  }

  /** East Asian keyboards type digits and signs in a wide form. */
  private static String narrow(String cell) {
    char[] chars = cell.toCharArray();
    for (int i = 0; i < chars.length; i++) {
      if (chars[i] >= '+' + WIDE_OFFSET && chars[i] <= '9' + WIDE_OFFSET) {
        chars[i] = (char) (chars[i] - WIDE_OFFSET);
      }
    }
    return new String(chars);
  }

  private static double parse(String text) {
    return Double.parseDouble(NOT_DIGITS.matcher(text).replaceAll(""));
  }

  private static Pattern spelling(String decimal, String thousands) {
    String grouped =
        "[1-9]\\d{0,2}(?:[" + thousands + "'’\\p{Z}]\\d{3}){1,6}(?:" + decimal + "\\d*)?";
    String plain = "(?:\\d+(?:" + decimal + "\\d*)?|" + decimal + "\\d+)(?:[eE][-+]?\\d+)?";
    return Pattern.compile("[-+]?(?:" + plain + "|" + grouped + ")");
  }
}

package org.megmark.base;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Formats numbers, p-values, counts and lists for sentences, the same in every locale. */
@Internal
public final class Text {
  private Text() {}

  /** {@link String#format} without the default locale. */
  @com.google.errorprone.annotations.FormatMethod
  public static String format(String format, @Nullable Object... values) {
    return String.format(Locale.ROOT, format, values);
  }

  /** Three significant digits, or a whole number from 1,000 up; "n/a" when not finite. */
  public static String number(double value) {
    if (!Double.isFinite(value)) {
      return "n/a";
    }
    double size = Math.abs(value);
    if (size != 0 && (size < 1e-4 || size >= 1e9)) {
      return format("%.2e", value);
    }
    return size >= 1000
        ? format("%.0f", value)
        : new BigDecimal(value).round(new MathContext(3)).stripTrailingZeros().toPlainString();
  }

  /** A fixed number of decimals; "n/a" when not finite. */
  public static String fixed(double value, int decimals) {
    return Double.isFinite(value)
        ? String.format(Locale.ROOT, "%." + decimals + "f", value).replaceFirst("^-(?=[0.]+$)", "")
        : "n/a";
  }

  /** A p-value for a table: "0.032", "0.0004" or "&lt; 0.0001". */
  public static String p(double value) {
    if (value >= 0.0495 && value < 0.0505) {
      // What is below the usual threshold must not be rounded up to it.
      return fixed(value < 0.05 ? Math.min(value, 0.0499) : value, 4);
    }
    return value < 0.00005 ? "< 0.0001" : fixed(value, value < 0.01 ? 4 : 3);
  }

  /** A p-value for a sentence: "p = 0.032" or "p &lt; 0.0001". */
  public static String pEquals(double value) {
    String shown = p(value);
    return shown.startsWith("<") ? "p " + shown : "p = " + shown;
  }

  /** "1 person", "2 people". */
  public static String count(long n, String one, String many) {
    return n + " " + (n == 1 ? one : many);
  }

  /** "a", "a and b", "a, b and c". */
  public static String and(List<String> items) {
    int last = items.size() - 1;
    return last < 1
        ? String.join("", items)
        : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
  }

  /** A range of frequencies, as "8 to 12 Hz", or "8 Hz" if its edges are equal. */
  public static String span(double fromHz, double toHz) {
    return number(fromHz) + (fromHz == toHz ? "" : " to " + number(toHz)) + " Hz";
  }
}

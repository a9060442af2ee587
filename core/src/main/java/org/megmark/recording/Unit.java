package org.megmark.recording;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.megmark.base.Internal;

/** A stored unit: multiply a sample by {@code factor} to have it in {@code symbol}. */
@Internal
public record Unit(String symbol, double factor) {
  private static final Pattern SPELLING =
      Pattern.compile(
          "(|[mu\u00b5\u03bcnpf]|milli|micro|nano|pico|femto|\u00e2\u00b5|\u0192\u00ea|\u00a6\u00ec|\u00e6)["
              + " -]?(v|volts?|t|tesla|t/m|t/cm)");

  /** The SI unit for a spelling such as "uV", "microvolts" or "fT/cm"; any other stays as it is. */
  public static Unit parse(String stored) {
    Matcher parts = SPELLING.matcher(stored.strip().toLowerCase(Locale.ROOT));
    if (!parts.matches()) {
      return new Unit(stored.strip(), 1);
    }
    double factor =
        switch (parts.group(1)) {
          case "" -> 1;
          case "m", "milli" -> 1e-3;
          case "n", "nano" -> 1e-9;
          case "p", "pico" -> 1e-12;
          case "f", "femto" -> 1e-15;
          // What is left is micro, also as UTF-8, Shift JIS, GBK or DOS taken for Windows-1252.
          default -> 1e-6;
        };
    return switch (parts.group(2)) {
      case "t", "tesla" -> new Unit("T", factor);
      case "t/m" -> new Unit("T/m", factor);
      case "t/cm" -> new Unit("T/m", factor * 100);
      default -> new Unit("V", factor);
    };
  }
}

package org.megmark.clean.intake;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A unit that the user gave: a value in it, times the factor, is in the SI unit. */
record StatedUnit(String si, double factor) {
  private static final Pattern SPELLING =
      Pattern.compile("([mu\u00b5\u03bcnpf]?)([Vv]|T|T/m|T/cm)");

  static Optional<StatedUnit> parse(String text) {
    Matcher parts = SPELLING.matcher(text.strip());
    if (!parts.matches()) {
      return Optional.empty();
    }
    double factor =
        switch (parts.group(1)) {
          case "" -> 1;
          case "m" -> 1e-3;
          case "n" -> 1e-9;
          case "p" -> 1e-12;
          case "f" -> 1e-15;
          default -> 1e-6;
        };
    String base = parts.group(2).replace('v', 'V');
    return Optional.of(
        base.equals("T/cm") ? new StatedUnit("T/m", factor * 100) : new StatedUnit(base, factor));
  }
}

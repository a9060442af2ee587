package org.megmark.study.config;

import java.util.function.IntFunction;
import org.megmark.base.InputException;

/**
 * Refuses TOML that is nested without end, before the parser, which recurses, overflows its stack.
 */
final class TomlNesting {
  static final int MOST_LEVELS = 32;

  private TomlNesting() {}

  /** Counts open brackets, and the parts of a dotted key, outside strings and comments. */
  static void check(String text, IntFunction<String> placeOfLine) {
    int open = 0;
    int dots = 0;
    for (int at = 0; at < text.length(); at++) {
      switch (text.charAt(at)) {
        case '[', '{' -> open++;
        case ']', '}' -> open = Math.max(0, open - 1);
        case '.' -> dots++;
        case ',', '=', '\n' -> dots = 0;
        case '#' -> at = endOfLine(text, at) - 1;
        case '"', '\'' -> at = endOfString(text, at) - 1;
        default -> {}
      }
      if (open > MOST_LEVELS || dots > MOST_LEVELS) {
        throw new InputException(
            placeOfLine.apply((int) text.substring(0, at + 1).lines().count()),
            "lists, tables or dotted keys are nested more than " + MOST_LEVELS + " deep",
            "no setting needs that; close the brackets, or check that this is a study file");
      }
    }
  }

  private static int endOfLine(String text, int from) {
    int end = text.indexOf('\n', from);
    return end < 0 ? text.length() : end;
  }

  /** A string that is never closed hides nothing. */
  private static int endOfString(String text, int start) {
    char quote = text.charAt(start);
    String fence = String.valueOf(quote).repeat(3);
    String closing = text.startsWith(fence, start) ? fence : String.valueOf(quote);
    for (int at = start + closing.length();
        at < text.length() && (closing.length() > 1 || text.charAt(at) != '\n');
        at++) {
      if (text.startsWith(closing, at)) {
        return at + closing.length();
      }
      if (quote == '"' && text.charAt(at) == '\\') {
        at++;
      }
    }
    return start + 1;
  }
}

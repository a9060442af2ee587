package org.megmark.base;

import java.util.Locale;

/** Guards against programming errors. Faults in a user's input are {@link InputException}s. */
@Internal
public final class Checks {
  private Checks() {}

  /** Throws {@link IllegalArgumentException} unless the condition holds. */
  @com.google.errorprone.annotations.FormatMethod
  public static void require(boolean condition, String format, Object... values) {
    if (!condition) {
      throw new IllegalArgumentException(String.format(Locale.ROOT, format, values));
    }
  }
}

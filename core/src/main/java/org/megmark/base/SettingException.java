package org.megmark.base;

import java.util.Collection;
import org.jspecify.annotations.Nullable;

/**
 * An invalid setting, named by its key. The reader of the study file adds the file and the line.
 */
public final class SettingException extends InputException {
  private static final long serialVersionUID = 1L;

  private final String key;
  private final boolean unknownKey;

  /** The key is dotted and relative to the table being checked, such as {@code filter.low_hz}. */
  public SettingException(String key, String problem, String remedy) {
    this(key, problem, remedy, false);
  }

  private SettingException(String key, String problem, String remedy, boolean unknownKey) {
    super(problem, remedy);
    this.key = key;
    this.unknownKey = unknownKey;
  }

  /** Throws unless the value is what it must be, such as {@code "above 0"}. */
  public static void check(boolean holds, String key, @Nullable Object value, String mustBe) {
    if (!holds) {
      throw new SettingException(key, key + " is " + value, "it must be " + mustBe);
    }
  }

  /** Throws unless the count lies within its limits, both included. */
  @Internal
  public static void checkRange(String key, int value, int least, int most) {
    check(value >= least && value <= most, key, value, "from " + least + " to " + most);
  }

  /** The fault for a key that is not among the valid ones of its table. */
  @Internal
  public static SettingException unknown(String key, Collection<String> valid) {
    return new SettingException(
        key, "unknown key \"" + key + "\"", Names.suggest(key, valid), true);
  }

  /** Whether the key itself is at fault, and not its value. */
  @Internal
  public boolean isUnknownKey() {
    return unknownKey;
  }

  /** The dotted key of the faulty setting. */
  public String key() {
    return key;
  }

  /** The same fault, with its key seen from the enclosing table. */
  public SettingException under(String table) {
    return new SettingException(
        key.isEmpty() ? table : table + "." + key, problem(), remedy(), unknownKey);
  }
}

package org.megmark.clean;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.megmark.base.Internal;

/**
 * What one step did to one recording.
 *
 * @param note one sentence on what was done, or on why the step was skipped
 * @param figures numbers, strings and lists of them, under snake-case names
 */
public record StepRecord(String step, boolean applied, String note, Map<String, Object> figures) {
  public StepRecord {
    figures = Collections.unmodifiableMap(new TreeMap<>(figures));
  }

  public static StepRecord applied(String step, String note, Map<String, Object> figures) {
    return new StepRecord(step, true, note, figures);
  }

  public static StepRecord skipped(String step, String reason) {
    return new StepRecord(step, false, reason, Map.of());
  }

  /** A figure that is a number; 0 for any other. */
  @Internal
  public double number(String name) {
    return figures.get(name) instanceof Number value ? value.doubleValue() : 0;
  }

  /** Whether a figure has this value. */
  @Internal
  public boolean has(String name, Object value) {
    return value.equals(figures.get(name));
  }
}

package org.megmark.clean;

import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.megmark.base.Names;

/** Collects what the steps did to one recording, and what its user should know. */
final class Log {
  private final Map<Step, StepRecord> records = new EnumMap<>(Step.class);
  private final Set<String> notices = new LinkedHashSet<>();

  /** "channel A" or "channels A, B". */
  static String channels(List<String> names) {
    return (names.size() == 1 ? "channel " : "channels ") + Names.list(names);
  }

  void applied(Step step, String note, Map<String, Object> figures) {
    records.put(step, StepRecord.applied(step.label(), note, figures));
  }

  void skipped(Step step, String reason) {
    records.put(step, StepRecord.skipped(step.label(), reason));
  }

  void record(Step step, StepRecord record) {
    records.put(step, record);
  }

  void notice(String text) {
    notices.add(text);
  }

  /** In the order of the steps. */
  List<StepRecord> records() {
    return List.copyOf(records.values());
  }

  List<String> notices() {
    return List.copyOf(notices);
  }
}

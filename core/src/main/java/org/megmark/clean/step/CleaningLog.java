package org.megmark.clean.step;

import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.megmark.base.Caution;
import org.megmark.base.Internal;
import org.megmark.base.Names;
import org.megmark.clean.Step;
import org.megmark.clean.StepRecord;

/** Collects what the steps did to one recording, and what its user should know. */
@Internal
public final class CleaningLog {
  private final Map<Step, StepRecord> records = new EnumMap<>(Step.class);
  private final Set<Caution> cautions = new LinkedHashSet<>();

  /** "channel A" or "channels A, B". */
  public static String channels(List<String> names) {
    return (names.size() == 1 ? "channel " : "channels ") + Names.list(names);
  }

  public void applied(Step step, String note, Map<String, Object> figures) {
    records.put(step, StepRecord.applied(step.label(), note, figures));
  }

  public void skipped(Step step, String reason) {
    records.put(step, StepRecord.skipped(step.label(), reason));
  }

  public void record(Step step, StepRecord record) {
    records.put(step, record);
  }

  public void notice(String text) {
    caution(Caution.check("cleaning", text));
  }

  public void caution(Caution caution) {
    cautions.add(caution);
  }

  /** In the order of the steps. */
  public List<StepRecord> records() {
    return List.copyOf(records.values());
  }

  public List<Caution> cautions() {
    return List.copyOf(cautions);
  }
}

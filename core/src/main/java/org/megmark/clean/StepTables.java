package org.megmark.clean;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.megmark.base.Internal;
import org.megmark.base.Settings;
import org.megmark.clean.step.CleaningStep;

/**
 * The sub-table of options of each cleaning step.
 *
 * @param known every step that may be listed, in the order in which they run
 * @param stored the tables that are kept with the settings: those of steps that were listed or set
 *     up. So a new step leaves the settings of every other recipe and model as they were
 */
@Internal
public record StepTables(List<CleaningStep<?>> known, Map<String, Record> stored)
    implements Settings.SubTables {
  @Override
  public Map<String, Record> all() {
    Map<String, Record> all = new LinkedHashMap<>();
    known.forEach(step -> all.put(step.name(), stored.getOrDefault(step.name(), step.defaults())));
    return all;
  }

  @Override
  public StepTables with(String key, Record table) {
    Map<String, Record> more = new HashMap<>(stored);
    more.put(key, table);
    return new StepTables(known, Map.copyOf(more));
  }
}

package org.megmark.simulate;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Map;
import org.megmark.base.Resources;

/** The study file of a simulated cohort: every analysis that its size and system allow. */
final class SimulatedStudy {
  private static final int LEAST_FOR_GROUPS = 4;
  private static final int LEAST_FOR_MODELS = 20;

  private SimulatedStudy() {}

  static String of(SimulationOptions options) {
    boolean meg = options.system() != SensorSystem.EEG;
    boolean groups = options.people() >= LEAST_FOR_GROUPS;
    boolean models = options.people() >= LEAST_FOR_MODELS;
    Map<String, Boolean> conditions =
        Map.of(
            "meg",
            meg,
            "groups",
            groups,
            "models",
            models,
            "twice",
            options.runs() == 2,
            "short",
            options.seconds() < 120);
    StringBuilder text = new StringBuilder();
    for (String line : template().lines().toList()) {
      int bar = line.indexOf('|');
      if (bar < 0
          || Arrays.stream(line.substring(0, bar).strip().split(" +"))
              .allMatch(name -> requireNonNull(conditions.get(name)))) {
        text.append(bar < 0 ? line : line.substring(bar + 1).stripLeading()).append('\n');
      }
    }
    return text.toString();
  }

  /** A line that starts with conditions and a bar is written only when all of them hold. */
  private static String template() {
    return Resources.text(SimulatedStudy.class, "study.template");
  }
}

package org.megmark.simulate;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.megmark.base.Resources;

/** The study file of a simulated cohort: every analysis that its size and system allow. */
final class SimulatedStudy {
  private static final int LEAST_FOR_GROUPS = 4;
  private static final int LEAST_FOR_MODELS = 20;
  private static final int LEAST_IN_EACH = 3;
  private static final int LEAST_SECONDS = 10;

  private SimulatedStudy() {}

  /** What the study cannot do with so small a cohort. */
  static List<String> limits(SimulationOptions options) {
    List<String> limits = new ArrayList<>();
    if (options.seconds() < LEAST_SECONDS) {
      limits.add(
          "study.toml needs 5 s of clean data from a recording, so it may not run; simulate "
              + LEAST_SECONDS
              + " s or more");
    }
    if (compared(options) < LEAST_FOR_MODELS) {
      limits.add(
          "study.toml has "
              + (compared(options) < LEAST_FOR_GROUPS
                  ? "no group comparison, which needs " + LEAST_FOR_GROUPS + " people, and "
                  : "")
              + "no prediction or [model], which need "
              + LEAST_FOR_MODELS
              + " people");
    }
    return limits;
  }

  static String of(SimulationOptions options) {
    boolean meg = options.system() != SensorSystem.EEG;
    boolean groups = compared(options) >= LEAST_FOR_GROUPS;
    boolean models = compared(options) >= LEAST_FOR_MODELS;
    StudyDesign design = options.design();
    boolean several = options.people() >= LEAST_IN_EACH * design.groups();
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
            options.seconds() < 120,
            "three",
            design.thirdGroup(),
            "visits",
            design.followUps() > 0,
            "events",
            design.conversion(),
            "several",
            several,
            "markers",
            several && !design.equals(StudyDesign.DEFAULTS));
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

  /** The number of cases and controls, without a third group. */
  private static int compared(SimulationOptions options) {
    return options.people() - (options.design().thirdGroup() ? options.people() / 3 : 0);
  }

  /** A line that starts with conditions and a bar is written only when all of them hold. */
  private static String template() {
    return Resources.text(SimulatedStudy.class, "study.template");
  }
}

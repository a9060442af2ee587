package org.megmark.study.run;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.megmark.base.Caution;
import org.megmark.base.Settings;
import org.megmark.base.Version;
import org.megmark.format.Json;
import org.megmark.recording.Band;
import org.megmark.study.Roster;
import org.megmark.study.cohort.CohortFeatures;
import org.megmark.study.cohort.Plan;
import org.megmark.study.config.StudyFile;

/** The text of {@code results.json}. */
final class ResultsFile {
  private static final int FORMAT = 1;

  private ResultsFile() {}

  private record Content(
      int format,
      String version,
      Map<String, @Nullable Object> study,
      Roster participants,
      List<String> notices,
      List<Caution> cautions,
      Map<String, Axis> features,
      Map<String, JsonNode> analyses,
      Map<String, Object> provenance) {}

  /** What the axes of a computed set's arrays stand for. */
  private record Axis(int people, List<String> channels, double[] frequencies, List<Band> bands) {}

  static String text(
      CohortFeatures features,
      List<AnalysisStage.Done> analyses,
      List<Caution> cautions,
      Map<String, Object> provenance) {
    Map<String, Axis> axes = new LinkedHashMap<>();
    features
        .computed()
        .forEach(
            (name, set) ->
                axes.put(
                    name,
                    new Axis(
                        set.entries().size(), set.channels(), set.frequencies(), set.bands())));
    Map<String, JsonNode> results = new LinkedHashMap<>();
    analyses.forEach(analysis -> results.put(analysis.name(), analysis.result()));
    return Json.write(
        new Content(
            FORMAT,
            Version.current(),
            settings(features.plan()),
            features.participants(),
            features.notices(),
            cautions,
            axes,
            results,
            provenance));
  }

  private static Map<String, @Nullable Object> settings(Plan plan) {
    StudyFile study = plan.study();
    Map<String, Object> features = new HashMap<>();
    study.recipes().forEach(recipe -> features.put(recipe.name(), recipe.settings()));
    plan.fileSets().forEach((name, set) -> features.put(name, Settings.toMap(set.options())));
    Map<String, Object> analyses = new LinkedHashMap<>();
    study.analyses().forEach(analysis -> analyses.put(analysis.name(), analysis.settings()));
    Map<String, @Nullable Object> settings = new LinkedHashMap<>(Settings.toMap(study.top()));
    settings.put("data", Settings.toMap(study.data()));
    settings.put("features", plan.inOrder(features));
    settings.put("analysis", analyses);
    settings.put("model", study.model());
    return settings;
  }
}

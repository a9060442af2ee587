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
import org.megmark.study.cohort.CachedFeatureSet;
import org.megmark.study.cohort.CohortFeatures;
import org.megmark.study.cohort.Plan;
import org.megmark.study.config.StudyFile;

/** The text of {@code results.json}. */
final class ResultsFile {
  private static final int FORMAT = 1;

  private ResultsFile() {}

  /** What the axes of a computed set's arrays stand for. */
  private record Axis(int people, List<String> channels, double[] frequencies, List<Band> bands) {}

  static String text(
      CohortFeatures features,
      List<AnalysisStage.Done> analyses,
      List<Caution> cautions,
      Map<String, Object> provenance) {
    Map<String, Axis> axes = new LinkedHashMap<>();
    for (CachedFeatureSet set : features.computed().values()) {
      axes.put(
          set.outline().name(),
          new Axis(set.entries().size(), set.channels(), set.frequencies(), set.bands()));
    }
    Map<String, JsonNode> results = new LinkedHashMap<>();
    analyses.forEach(analysis -> results.put(analysis.name(), analysis.result()));
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("format", FORMAT);
    json.put("version", Version.current());
    json.put("study", settings(features.plan()));
    json.put("participants", features.participants());
    json.put("notices", features.notices());
    json.put("cautions", cautions);
    json.put("features", axes);
    json.put("analyses", results);
    json.put("provenance", provenance);
    return Json.write(json);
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

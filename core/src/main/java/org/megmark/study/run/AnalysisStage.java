package org.megmark.study.run;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.megmark.analysis.Result;
import org.megmark.base.Caution;
import org.megmark.base.InputException;
import org.megmark.base.Progress;
import org.megmark.format.Json;
import org.megmark.format.gifti.Gifti;
import org.megmark.format.npy.Npy;
import org.megmark.format.table.Tsv;
import org.megmark.format.text.TextFiles;
import org.megmark.numeric.Seed;
import org.megmark.report.page.Section;
import org.megmark.study.cache.Cache;
import org.megmark.study.cache.Checksums;
import org.megmark.study.cache.CodeVersion;
import org.megmark.study.cohort.CautionLog;
import org.megmark.study.cohort.CohortFeatures;
import org.megmark.study.config.AnalysisTable;
import org.megmark.study.config.FolderNames;
import org.megmark.study.config.SettingsTree;
import org.megmark.study.config.StudyFile;

/**
 * Runs a study's analyses, or finds them in the cache with their files and their section of the
 * report.
 */
final class AnalysisStage {
  private static final String KIND = "analyses";
  private static final String STORED = ".result.json";

  /** One finished analysis; its files are those of the entry. */
  record Done(String name, JsonNode result, Section.Saved section, Cache.Entry entry) {}

  /** A result as {@code results.json} and the report give it. */
  record Stored(JsonNode result, Section.Saved section) {}

  private AnalysisStage() {}

  static List<Done> run(CohortFeatures features, Cache cache, Progress progress, CautionLog log) {
    StudyFile study = features.plan().study();
    List<AnalysisTable<?, ?>> analyses = study.analyses();
    List<Done> done = new ArrayList<>();
    if (!analyses.isEmpty()) {
      progress.start("Analyses", analyses.size());
    }
    for (AnalysisTable<?, ?> analysis : analyses) {
      Seed seed = study.top().analysisSeed();
      String key =
          Checksums.key(
              CodeVersion.ALL, analysis.name(), analysis.settings(), seed, features.fingerprint());
      Cache.Entry entry =
          cache.find(KIND, key).orElseGet(() -> compute(features, analysis, seed, cache, key));
      Stored stored = entry.json(STORED, Stored.class);
      for (Caution caution : stored.section().cautions()) {
        log.add(List.of(CautionLog.under(analysis.name(), caution.inAnalysis(analysis.name()))));
      }
      done.add(new Done(analysis.name(), stored.result(), stored.section(), entry));
      progress.advance(analysis.name());
    }
    return done;
  }

  private static Cache.Entry compute(
      CohortFeatures features, AnalysisTable<?, ?> analysis, Seed seed, Cache cache, String key) {
    SettingsTree tree = features.plan().study().tree();
    Section section = new Section(analysis.name());
    Result result;
    try {
      result = tree.within(analysis.key(), () -> analysis.run(features.cohort(), seed, section));
    } catch (InputException e) {
      throw features.missing().explain(e);
    }
    return cache.store(
        KIND,
        key,
        folder -> {
          result.tables().forEach((name, table) -> Tsv.write(file(folder, name, ".tsv"), table));
          result.arrays().forEach((name, array) -> Npy.write(file(folder, name, ".npy"), array));
          for (Map.Entry<String, Result.Overlay> map : result.overlays().entrySet()) {
            Gifti.writeValues(file(folder, map.getKey(), ".lh.func.gii"), map.getValue().left());
            Gifti.writeValues(file(folder, map.getKey(), ".rh.func.gii"), map.getValue().right());
          }
          TextFiles.write(folder.resolve(STORED), Json.compact(stored(result, section.save())));
        });
  }

  /**
   * The result's notices include those of its confounds, which are found for every method alike.
   */
  private static Stored stored(Result result, Section.Saved section) {
    JsonNode json = Json.tree(result);
    if (json.get("notices") instanceof ArrayNode notices) {
      section.cautions().stream()
          .filter(
              caution -> caution.code().equals("confound") && !result.cautions().contains(caution))
          .map(Caution::text)
          .forEach(notices::add);
    }
    return new Stored(json, section);
  }

  private static Path file(Path folder, String name, String ending) {
    return folder.resolve(FolderNames.escape(name) + ending);
  }
}

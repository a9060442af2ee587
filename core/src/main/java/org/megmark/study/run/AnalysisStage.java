package org.megmark.study.run;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.megmark.analysis.Result;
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

/**
 * Runs a study's analyses, or finds them in the cache with their files and their section of the
 * report.
 */
final class AnalysisStage {
  private static final String KIND = "analyses";
  private static final String STORED = ".result.json";

  private final CohortFeatures features;
  private final Cache cache;

  /** One finished analysis; its files are those of the entry. */
  record Done(String name, JsonNode result, Section.Saved section, Cache.Entry entry) {}

  /** A result as {@code results.json} and the report give it. */
  record Stored(JsonNode result, Section.Saved section) {}

  AnalysisStage(CohortFeatures features, Cache cache) {
    this.features = features;
    this.cache = cache;
  }

  List<Done> run(Progress progress, CautionLog log) {
    List<AnalysisTable<?, ?>> analyses = features.plan().study().analyses();
    List<Done> done = new ArrayList<>();
    if (!analyses.isEmpty()) {
      progress.start("Analyses", analyses.size());
    }
    for (AnalysisTable<?, ?> analysis : analyses) {
      Seed seed = features.plan().study().top().analysisSeed();
      String key =
          Checksums.key(
              CodeVersion.ALL, analysis.name(), analysis.settings(), seed, features.fingerprint());
      Cache.Entry entry = cache.find(KIND, key).orElseGet(() -> compute(analysis, seed, key));
      Stored stored = entry.json(STORED, Stored.class);
      log.add(
          stored.section().cautions().stream()
              .map(
                  caution -> CautionLog.under(analysis.name(), caution.inAnalysis(analysis.name())))
              .toList());
      done.add(new Done(analysis.name(), stored.result(), stored.section(), entry));
      progress.advance(analysis.name());
    }
    return done;
  }

  private Cache.Entry compute(AnalysisTable<?, ?> analysis, Seed seed, String key) {
    Section section = new Section(analysis.name());
    Result result;
    try {
      result =
          features
              .plan()
              .study()
              .tree()
              .within(analysis.key(), () -> analysis.run(features.cohort(), seed, section));
    } catch (InputException e) {
      throw features.missing().explain(e);
    }
    return cache.store(
        KIND,
        key,
        folder -> {
          result.tables().forEach((name, table) -> Tsv.write(file(folder, name, ".tsv"), table));
          result.arrays().forEach((name, array) -> Npy.write(file(folder, name, ".npy"), array));
          result
              .overlays()
              .forEach(
                  (name, overlay) -> {
                    Gifti.writeValues(file(folder, name, ".lh.func.gii"), overlay.left());
                    Gifti.writeValues(file(folder, name, ".rh.func.gii"), overlay.right());
                  });
          TextFiles.write(
              folder.resolve(STORED), Json.compact(new Stored(Json.tree(result), section.save())));
        });
  }

  private static Path file(Path folder, String name, String ending) {
    return folder.resolve(FolderNames.escape(name) + ending);
  }
}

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
import org.megmark.study.cohort.CohortFeatures;
import org.megmark.study.cohort.MissingFeatures;
import org.megmark.study.config.AnalysisTable;
import org.megmark.study.config.FolderNames;

/**
 * Runs a study's analyses, or finds them in the cache with their files and their section of the
 * report.
 */
final class AnalysisStage {
  private static final String KIND = "analyses";
  private static final String TOLD = ".told.json";

  private final CohortFeatures gathered;
  private final Cache cache;

  /** One finished analysis; its files are those of the entry. */
  record Done(String name, Told told, Cache.Entry entry) {}

  /** A result as {@code results.json} and the report give it. */
  record Told(JsonNode result, List<String> notices, Section.Saved section) {}

  AnalysisStage(CohortFeatures gathered, Cache cache) {
    this.gathered = gathered;
    this.cache = cache;
  }

  List<Done> run(Progress progress) {
    List<AnalysisTable<?, ?>> analyses = gathered.plan().study().analyses();
    List<Done> done = new ArrayList<>();
    if (!analyses.isEmpty()) {
      progress.start("Analyses", analyses.size());
    }
    for (AnalysisTable<?, ?> analysis : analyses) {
      Seed seed = gathered.plan().study().top().analysisSeed();
      String key =
          Checksums.key(
              CodeVersion.ALL, analysis.name(), analysis.settings(), seed, gathered.fingerprint());
      Cache.Entry entry = cache.find(KIND, key).orElseGet(() -> compute(analysis, seed, key));
      Told told = entry.json(TOLD, Told.class);
      told.notices().forEach(notice -> progress.notice(analysis.name() + ": " + notice));
      done.add(new Done(analysis.name(), told, entry));
      progress.advance(analysis.name());
    }
    return done;
  }

  private Cache.Entry compute(AnalysisTable<?, ?> analysis, Seed seed, String key) {
    Section section = new Section(analysis.name());
    Result result;
    try {
      result =
          gathered
              .plan()
              .study()
              .tree()
              .within(analysis.key(), () -> analysis.run(gathered.cohort(), seed, section));
    } catch (InputException e) {
      throw new MissingFeatures(gathered.lacks()).explain(e);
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
              folder.resolve(TOLD),
              Json.compact(new Told(Json.tree(result), result.notices(), section.save())));
        });
  }

  private static Path file(Path folder, String name, String ending) {
    return folder.resolve(FolderNames.escape(name) + ending);
  }
}

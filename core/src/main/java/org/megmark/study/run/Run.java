package org.megmark.study.run;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.megmark.analysis.FeatureOutline;
import org.megmark.analysis.People;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.format.npy.Npy;
import org.megmark.format.table.Tsv;
import org.megmark.format.text.TextFiles;
import org.megmark.study.RunOptions;
import org.megmark.study.RunOutcome;
import org.megmark.study.cache.Cache;
import org.megmark.study.cohort.CautionLog;
import org.megmark.study.cohort.CohortFeatures;
import org.megmark.study.cohort.FeatureStage;
import org.megmark.study.cohort.Plan;
import org.megmark.study.config.AnalysisTable;
import org.megmark.study.config.FolderNames;
import org.megmark.study.config.StudyFile;
import org.megmark.study.extract.FeatureFolder;
import org.megmark.study.files.FileFeatures;
import org.megmark.table.Table;

/** One run of a study, from its plan to its output folder. */
@Internal
public final class Run {
  private final StudyFile study;
  private final Path out;
  private final RunOptions options;

  public Run(StudyFile study, Path out, RunOptions options) {
    this.study = study;
    this.out = out;
    this.options = options;
  }

  public RunOutcome execute() {
    Provenance provenance = new Provenance();
    Plan plan = Plan.of(study);
    checkCachePlace();
    RunManifest manifest = new RunManifest(plan, out, new Cache(options.cache()));
    return manifest.replay(options.progress()).orElseGet(() -> compute(plan, manifest, provenance));
  }

  private RunOutcome compute(Plan plan, RunManifest manifest, Provenance provenance) {
    OutputFolder folder = new OutputFolder(out, plan.files());
    folder.check();

    provenance.finished("plan");
    FeatureStage stage = new FeatureStage(plan, options);
    return stage.gather(
        out, features -> finish(features, stage.log(), folder, manifest, provenance));
  }

  private RunOutcome finish(
      CohortFeatures features,
      CautionLog log,
      OutputFolder folder,
      RunManifest manifest,
      Provenance provenance) {
    provenance.finished("features");
    Cache cache = new Cache(options.cache());
    List<AnalysisStage.Done> analyses =
        new AnalysisStage(features, cache).run(options.progress(), log);
    provenance.finished("analyses");
    RecordingOverview overview = RecordingOverview.of(features, cache);
    log.add(overview.cautions());
    String report = StudyReport.html(features, analyses, overview);
    provenance.finished("report");
    features
        .computed()
        .forEach(
            (name, set) ->
                set.entries().forEach((id, entry) -> folder.add(personFolder(name, id), entry)));
    analyses.forEach(analysis -> folder.add(analysis.name(), analysis.entry()));
    Map<String, String> outputs =
        folder.publish(
            stage -> {
              features
                  .loaded()
                  .forEach(
                      (name, files) ->
                          writeFileSet(stage, name, files, features.cohort().people()));
              TextFiles.write(stage.resolve(OutputFolder.PARTICIPANTS), overview.participants());
              TextFiles.write(stage.resolve(OutputFolder.REPORT), report);
              TextFiles.write(
                  stage.resolve(OutputFolder.RESULTS),
                  ResultsFile.text(
                      features,
                      analyses,
                      log.all(),
                      provenance.describe(features, options.engine())));
            });
    manifest.write(features, analyses, log.all(), outputs);
    Map<String, List<String>> findings = new LinkedHashMap<>();
    analyses.forEach(analysis -> findings.put(analysis.name(), analysis.section().findings()));
    return new RunOutcome(out, features.participants(), findings, features.effort(), log.all());
  }

  private void checkCachePlace() {
    Path cache = options.cache().toAbsolutePath().normalize();
    Path root = out.toAbsolutePath().normalize();
    Stream<String> folders =
        Stream.concat(Stream.of("features"), study.analyses().stream().map(AnalysisTable::name));
    if (cache.equals(root) || folders.map(root::resolve).anyMatch(cache::startsWith)) {
      throw new InputException(
          options.cache(),
          "the cache would share a folder with outputs",
          "give --cache a folder of its own");
    }
  }

  private static void writeFileSet(
      Path stage, String name, FileFeatures.Loaded files, People people) {
    Table table = files.table();
    if (table != null) {
      Tsv.write(stage.resolve("features/" + name + ".tsv"), table);
      return;
    }
    people.ids().stream()
        .filter(files.set()::has)
        .forEach(
            id ->
                Npy.write(
                    FeatureFolder.array(
                        stage.resolve(personFolder(name, id)), FeatureOutline.VALUES),
                    files.set().read(id, FeatureOutline.VALUES)));
  }

  private static String personFolder(String set, String id) {
    return "features/" + set + "/" + FolderNames.escape(id);
  }
}

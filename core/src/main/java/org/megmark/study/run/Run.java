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
import org.megmark.numeric.Parallel;
import org.megmark.recipe.Recipe;
import org.megmark.study.RunOptions;
import org.megmark.study.RunOutcome;
import org.megmark.study.cache.Cache;
import org.megmark.study.cohort.CachedFeatureSet;
import org.megmark.study.cohort.CautionLog;
import org.megmark.study.cohort.CohortFeatures;
import org.megmark.study.cohort.FeatureStage;
import org.megmark.study.cohort.Plan;
import org.megmark.study.config.AnalysisTable;
import org.megmark.study.config.FolderNames;
import org.megmark.study.config.StudyFile;
import org.megmark.study.extract.FeatureFolder;
import org.megmark.study.files.FileFeatures;
import org.megmark.table.Column;
import org.megmark.table.Rows;
import org.megmark.table.Table;

/** One run of a study, from its plan to its output folder. */
@Internal
public final class Run {
  private final Provenance provenance = new Provenance();
  private final Plan plan;
  private final Path out;
  private final RunOptions options;
  private final Cache cache;
  private final RunManifest manifest;

  public Run(StudyFile study, Path out, RunOptions options) {
    this.plan = Plan.of(study);
    this.out = out;
    this.options = options;
    cache = new Cache(options.cache());
    manifest = new RunManifest(plan, out, cache);
  }

  public RunOutcome execute() {
    checkCachePlace();
    return manifest.replay(options.progress()).orElseGet(this::compute);
  }

  private RunOutcome compute() {
    OutputFolder folder = new OutputFolder(out, plan.files());
    folder.check();
    provenance.finished("plan");
    FeatureStage stage = new FeatureStage(plan, options);
    return stage.gather(out, features -> finish(features, stage.log(), folder));
  }

  private RunOutcome finish(CohortFeatures features, CautionLog log, OutputFolder folder) {
    provenance.finished("features");
    List<AnalysisStage.Done> analyses = AnalysisStage.run(features, cache, options.progress(), log);
    provenance.finished("analyses");
    RecordingOverview overview = RecordingOverview.of(features, cache);
    log.add(overview.cautions());
    String report = StudyReport.html(features, analyses, overview, log.all());
    provenance.finished("report");
    Map<String, Cache.Entry> cached = new LinkedHashMap<>();
    features
        .computed()
        .forEach(
            (name, set) ->
                set.entries().forEach((id, entry) -> cached.put(personFolder(name, id), entry)));
    Map<String, List<String>> findings = new LinkedHashMap<>();
    for (AnalysisStage.Done analysis : analyses) {
      cached.put(analysis.name(), analysis.entry());
      findings.put(analysis.name(), analysis.section().findings());
    }
    cached.forEach(folder::add);
    People people = features.cohort().people();
    Map<String, String> outputs =
        folder.publish(
            stage -> {
              features.loaded().forEach((name, files) -> writeFileSet(stage, name, files, people));
              features.computed().forEach((name, set) -> writeSummary(stage, name, set, people));
              TextFiles.write(stage.resolve(OutputFolder.PARTICIPANTS), overview.participants());
              TextFiles.write(stage.resolve(OutputFolder.REPORT), report);
              Map<String, Object> origin = provenance.describe(features, options.engine());
              TextFiles.write(
                  stage.resolve(OutputFolder.RESULTS),
                  ResultsFile.text(features, analyses, log.all(), origin));
            });
    RunOutcome outcome =
        new RunOutcome(out, features.participants(), findings, features.effort(), log.all());
    if (features.missing().all().isEmpty()) {
      manifest.write(outcome, features.checksums(), cached.values(), outputs);
    }
    return outcome;
  }

  private void checkCachePlace() {
    Path place = options.cache().toAbsolutePath().normalize();
    Path root = out.toAbsolutePath().normalize();
    Stream<String> folders =
        Stream.concat(
            Stream.of("features"), plan.study().analyses().stream().map(AnalysisTable::name));
    if (place.equals(root) || folders.map(root::resolve).anyMatch(place::startsWith)) {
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
    for (String id : people.ids()) {
      if (files.set().has(id)) {
        Path file =
            FeatureFolder.array(stage.resolve(personFolder(name, id)), FeatureOutline.VALUES);
        Npy.write(file, files.set().read(id, FeatureOutline.VALUES));
      }
    }
  }

  private static void writeSummary(Path stage, String name, CachedFeatureSet set, People everyone) {
    People people = everyone.having(set::has);
    Recipe<?> recipe = set.options().definition();
    List<Map<String, Double>> rows =
        Parallel.map(
            people.size(), i -> recipe.summary(array -> set.read(people.ids().get(i), array)));
    if (!rows.isEmpty() && !rows.get(0).isEmpty()) {
      Rows<Map<String, Double>> table =
          Rows.of(rows, people.identifyingColumns().toArray(Column[]::new));
      rows.get(0).keySet().forEach(column -> table.with(column, row -> row.get(column)));
      Tsv.write(stage.resolve("features/" + name + ".tsv"), table.build());
    }
  }

  private static String personFolder(String set, String id) {
    return "features/" + set + "/" + FolderNames.escape(id);
  }
}

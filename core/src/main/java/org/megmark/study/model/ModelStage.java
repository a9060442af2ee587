package org.megmark.study.model;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.megmark.analysis.Cohort;
import org.megmark.analysis.FeatureOutline;
import org.megmark.analysis.FeatureSet;
import org.megmark.analysis.StudyOutline;
import org.megmark.assess.FileInput;
import org.megmark.assess.ModelOptions;
import org.megmark.assess.RecordingSet;
import org.megmark.assess.TrainedModel;
import org.megmark.assess.Training;
import org.megmark.base.Internal;
import org.megmark.base.Settings;
import org.megmark.clean.Step;
import org.megmark.format.FileFaults;
import org.megmark.format.text.UserPaths;
import org.megmark.numeric.Seed;
import org.megmark.recipe.FeatureOptions;
import org.megmark.source.Anatomy;
import org.megmark.study.RunOptions;
import org.megmark.study.Study;
import org.megmark.study.cache.Checksums;
import org.megmark.study.cohort.FeatureStage;
import org.megmark.study.cohort.Plan;
import org.megmark.study.cohort.StudyFeatures;
import org.megmark.study.config.RecipeTable;
import org.megmark.study.config.StudyFile;
import org.megmark.study.extract.DataRoots;
import org.megmark.study.extract.MaxwellFiles;
import org.megmark.study.extract.SourceFiles;
import org.megmark.study.files.FileFeatures;

/** Takes a study to its trained model, with nothing in it that names a file or a person. */
@Internal
public final class ModelStage {
  private static final List<String> PATH_KEYS =
      List.of("table", "array", "volumes", "maps", "atlas", "mask");

  private ModelStage() {}

  public static TrainedModel train(Study study, RunOptions options) {
    Training training =
        study.withModel(table -> new Training(Settings.bind(ModelOptions.DEFAULTS, table)));
    StudyFile file = study.file();
    StudyOutline design = Plan.of(narrowed(file, Set.copyOf(file.featureNames()))).design();
    Plan plan = Plan.of(narrowed(file, study.withModel(table -> training.check(design))));
    StudyFeatures features = new FeatureStage(plan, options).gather().features();
    Cohort cohort = features.cohort();
    Map<String, RecordingSet.Setup> setups = new LinkedHashMap<>();
    plan.study()
        .recipes()
        .forEach(recipe -> setups.put(recipe.name(), setup(plan, recipe, features)));
    List<FileInput> files =
        plan.fileSets().values().stream()
            .map(set -> fileInput(set, cohort, file.folder()))
            .toList();
    List<String> notices = new ArrayList<>();
    options.progress().start("Training", 1);
    TrainedModel model =
        study.withModel(
            table ->
                training.fit(
                    file.top().title(),
                    cohort,
                    setups,
                    files,
                    new Seed(file.top().seed()).child("model"),
                    notices));
    options.progress().advance("model");
    notices.forEach(options.progress()::notice);
    return model;
  }

  /** The study with only these feature sets, and no analysis. */
  private static StudyFile narrowed(StudyFile file, Set<String> sets) {
    Map<String, Map<String, Object>> tables = new LinkedHashMap<>(file.fileTables());
    tables.keySet().retainAll(sets);
    return new StudyFile(
        file.path(),
        file.tree(),
        file.notices(),
        file.top(),
        file.data(),
        file.featureNames().stream().filter(sets::contains).toList(),
        file.recipes().stream().filter(recipe -> sets.contains(recipe.name())).toList(),
        tables,
        List.of(),
        file.model());
  }

  private static RecordingSet.Setup setup(Plan plan, RecipeTable recipe, StudyFeatures features) {
    FeatureOptions options = requireNonNull(features.recipes().get(recipe.name()));
    FeatureSet set = features.cohort().features(recipe.name());
    DataRoots around = plan.surroundings();
    List<MaxwellFiles> maxwell =
        plan.recordings(recipe).entrySet().stream()
            .filter(person -> options.cleaning().has(Step.MAXWELL) && set.has(person.getKey()))
            .map(Map.Entry::getValue)
            .map(
                files ->
                    MaxwellFiles.find(
                        options.cleaning().maxwell(),
                        Path.of(around.folder()),
                        files.file(),
                        files.participant()))
            .toList();
    Anatomy template =
        options
            .imaging()
            .map(
                imaging ->
                    SourceFiles.template(
                        imaging, around.freesurferFolder(), around.templateFolder()))
            .map(
                own ->
                    new Anatomy(
                        "the template",
                        own.brain(),
                        own.normals(),
                        own.scalp(),
                        own.innerSkull(),
                        own.landmarks(),
                        own.toTalairach()))
            .orElse(null);
    return new RecordingSet.Setup(
        ModelMaxwell.withoutFiles(options),
        template == null ? set.locations() : List.of(),
        template,
        ModelMaxwell.shared(maxwell),
        ModelMaxwell.personal(maxwell));
  }

  private static FileInput fileInput(FileFeatures planned, Cohort cohort, Path folder) {
    FeatureSet set = cohort.features(planned.outline().name());
    Map<String, @Nullable Object> settings = Settings.toMap(planned.options());
    String image =
        Stream.of("atlas", "mask")
            .flatMap(key -> Stream.ofNullable(settings.get(key)))
            .map(typed -> checksum(UserPaths.resolve(folder, typed.toString())))
            .findFirst()
            .orElse("");
    PATH_KEYS.stream()
        .filter(key -> settings.get(key) != null)
        .forEach(key -> settings.put(key, ""));
    String anyone = cohort.people().ids().stream().filter(set::has).findFirst().orElseThrow();
    return new FileInput(
        set.outline().name(),
        set.outline().kind(),
        settings,
        set.locations(),
        set.read(anyone, FeatureOutline.VALUES).shape(),
        image,
        set.grid().orElse(null));
  }

  static String checksum(Path file) {
    try {
      return Checksums.sha256(file);
    } catch (IOException e) {
      throw FileFaults.explain(file, e);
    }
  }
}

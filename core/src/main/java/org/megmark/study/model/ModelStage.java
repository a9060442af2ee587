package org.megmark.study.model;

import static java.util.Objects.requireNonNull;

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
import org.megmark.assess.Development;
import org.megmark.assess.FileInput;
import org.megmark.assess.ModelOptions;
import org.megmark.assess.RecordingSet;
import org.megmark.assess.Training;
import org.megmark.base.Caution;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.base.Settings;
import org.megmark.format.text.UserPaths;
import org.megmark.numeric.Seed;
import org.megmark.recipe.FeatureInfo;
import org.megmark.recipe.FeatureOptions;
import org.megmark.source.Anatomy;
import org.megmark.study.RunOptions;
import org.megmark.study.cache.InputChecksums;
import org.megmark.study.cohort.CachedFeatureSet;
import org.megmark.study.cohort.CohortFeatures;
import org.megmark.study.cohort.FeatureStage;
import org.megmark.study.cohort.Plan;
import org.megmark.study.config.RecipeTable;
import org.megmark.study.config.SettingsTree;
import org.megmark.study.config.StudyFile;
import org.megmark.study.extract.MaxwellFiles;
import org.megmark.study.extract.ModelLeads;
import org.megmark.study.extract.ModelMaxwell;
import org.megmark.study.extract.MontageSource;
import org.megmark.study.files.FileFeatures;

/** Trains a study's {@code [model]}. The model holds nothing that names a file or a person. */
@Internal
public final class ModelStage {
  private static final String TABLE = "model";
  private static final List<String> PATH_KEYS =
      List.of("table", "array", "volumes", "maps", "atlas", "mask");

  private ModelStage() {}

  public static Development train(StudyFile file, RunOptions options) {
    Map<String, Object> keys = file.model();
    if (keys == null) {
      throw new InputException(
          file.path(),
          "the study has no [model] table",
          "add the line [model], and below it the columns and feature sets that predict, as in"
              + " inputs = [\""
              + file.featureNames().stream().findFirst().orElse("age")
              + "\"]");
    }
    SettingsTree tree = file.tree();
    Training training =
        tree.within(TABLE, () -> new Training(Settings.bind(ModelOptions.DEFAULTS, keys)));
    StudyOutline outline = Plan.of(file.narrowed(Set.copyOf(file.featureNames()))).outline();
    Plan plan = Plan.of(file.narrowed(tree.within(TABLE, () -> training.check(outline))));
    CohortFeatures features = new FeatureStage(plan, options).gather();
    Cohort cohort = features.cohort();
    Map<String, RecordingSet.Setup> setups = new LinkedHashMap<>();
    plan.study()
        .recipes()
        .forEach(recipe -> setups.put(recipe.name(), setup(plan, recipe, features)));
    List<FileInput> files =
        plan.fileSets().values().stream()
            .map(set -> fileInput(set, cohort, file.folder()))
            .toList();
    List<Caution> cautions = new ArrayList<>();
    options.progress().start("Training", 1);
    Development done =
        tree.within(
            TABLE,
            () ->
                training.fit(
                    file.top().title(),
                    cohort,
                    setups,
                    files,
                    new Seed(file.top().seed()).child("model"),
                    cautions));
    options.progress().advance("model");
    cautions.forEach(options.progress()::caution);
    return done.after(features.cautions());
  }

  private static RecordingSet.Setup setup(Plan plan, RecipeTable recipe, CohortFeatures features) {
    CachedFeatureSet set = requireNonNull(features.computed().get(recipe.name()));
    FeatureOptions options = set.options();

    List<MaxwellFiles> maxwell =
        plan.recordings(recipe).entrySet().stream()
            .filter(person -> set.has(person.getKey()))
            .flatMap(
                person ->
                    MaxwellFiles.of(options, plan.roots().folder(), person.getValue()).stream())
            .toList();
    Anatomy template =
        plan.roots().template(options).map(own -> own.withName("the template")).orElse(null);
    List<FeatureInfo> infos =
        features.cohort().people().ids().stream()
            .filter(set::has)
            .flatMap(id -> set.info(id).stream())
            .toList();
    return new RecordingSet.Setup(
        ModelMaxwell.withoutFiles(MontageSource.unset(ModelLeads.asApplied(options, infos))),
        options.imaging().isEmpty() ? set.locations() : set.channels(),
        template,
        ModelMaxwell.shared(maxwell),
        ModelMaxwell.personal(maxwell),
        MontageSource.of(options, plan.roots().folder(), null).load().orElse(null),
        ModelLeads.of(infos));
  }

  /** Of the atlas or mask that a set's keys name; empty without one. */
  static String imageChecksum(Map<String, ?> keys, Path folder) {
    return Stream.of("atlas", "mask")
        .flatMap(key -> Stream.ofNullable(keys.get(key)))
        .map(typed -> InputChecksums.of(UserPaths.resolve(folder, typed.toString())))
        .findFirst()
        .orElse("");
  }

  private static FileInput fileInput(FileFeatures planned, Cohort cohort, Path folder) {
    FeatureSet set = cohort.features(planned.outline().name());
    Map<String, @Nullable Object> settings = Settings.toMap(planned.options());
    String image = imageChecksum(settings, folder);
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
}

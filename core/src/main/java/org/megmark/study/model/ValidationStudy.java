package org.megmark.study.model;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.megmark.analysis.Input;
import org.megmark.assess.FileInput;
import org.megmark.assess.ModelFile;
import org.megmark.assess.RecordingSet;
import org.megmark.assess.TrainedModel;
import org.megmark.base.InputException;
import org.megmark.base.Names;
import org.megmark.base.Settings;
import org.megmark.recipe.FeatureOptions;
import org.megmark.study.cache.Cache;
import org.megmark.study.cache.Checksums;
import org.megmark.study.config.ModelSet;
import org.megmark.study.config.RecipeTable;
import org.megmark.study.config.StudyFile;

/**
 * Turns another cohort's study into one that has just a model's inputs: its own people and files,
 * and the model's recipes.
 */
record ValidationStudy(StudyFile given, ModelFile file) {
  /** The keys of a set from files that change what its values mean. */
  private static final List<String> MEANING = List.of("log", "measures");

  /** The model is copied into the cache, where every worker can read it. */
  StudyFile with(VisitSettings settings, Cache cache) {
    TrainedModel model = file.model();
    List<String> used = model.inputs().stream().map(Input::set).toList();
    List<RecipeTable> recipes =
        model.recordings().stream()
            .filter(set -> used.contains(set.name()))
            .map(set -> recipe(set, settings, cache))
            .toList();
    Map<String, Map<String, Object>> tables = new LinkedHashMap<>();
    model.files().forEach(set -> table(set).ifPresent(keys -> tables.put(set.name(), keys)));
    List<String> names =
        Stream.concat(recipes.stream().map(RecipeTable::name), tables.keySet().stream()).toList();
    return new StudyFile(
        given.path(),
        given.tree(),
        given.cautions(),
        given.top(),
        given.data(),
        names,
        recipes,
        tables,
        List.of(),
        null);
  }

  /** A table of the same name in the study says which recordings, and what describes them. */
  private RecipeTable recipe(RecordingSet set, VisitSettings settings, Cache cache) {
    Optional<RecipeTable> own =
        given.recipes().stream().filter(table -> table.name().equals(set.name())).findFirst();
    if (own.isEmpty() && given.data().bids() == null && given.data().recordings() == null) {
      throw new InputException(
          given.path(),
          "the model takes " + set.name() + " from recordings, and the study names none",
          "set bids or recordings under [data]");
    }
    Map<String, Object> described =
        VisitSettings.describing(
            own.isEmpty() ? Map.of() : given.tree().table("features", set.name()));
    FeatureOptions options =
        settings.over(
            given
                .tree()
                .within(
                    "features." + set.name(),
                    () -> Settings.bind(set.setup().options(), described)));
    Cache.Entry copy =
        cache
            .find("models", file.checksum())
            .orElseGet(
                () ->
                    cache.store(
                        "models", file.checksum(), folder -> file.write(folder.resolve("model"))));
    ModelSet model =
        new ModelSet(
            copy.folder().resolve("model").toAbsolutePath().toString(),
            set.name(),
            Checksums.key(set.setup(), set.usesEmptyRoom()));
    return new RecipeTable(
        set.name(),
        options,
        own.map(RecipeTable::choice).orElse(given.data().choice()),
        own.map(RecipeTable::recordings).orElse(null),
        model);
  }

  /**
   * The study's table for a set, read as the cohort's was. Empty where it has none, and the set is
   * to be imputed.
   */
  private Optional<Map<String, Object>> table(FileInput set) {
    String key = "features." + set.name();
    Map<String, Object> own = given.fileTables().get(set.name());
    if (own == null) {
      List<String> known = file.model().files().stream().map(FileInput::name).toList();
      List<String> strays =
          given.fileTables().keySet().stream().filter(name -> !known.contains(name)).toList();
      if (!strays.isEmpty()
          || file.model().inputs().stream().allMatch(input -> input.set().equals(set.name()))) {
        throw new InputException(
            given.path(),
            "the model takes " + set.name() + " from files, and the study has no such set",
            "add ["
                + key
                + "] with the key "
                + set.kind()
                + (strays.isEmpty() ? "" : ", or give " + Names.list(strays) + " that name"));
      }
      return Optional.empty();
    }
    if (!own.containsKey(set.kind())) {
      throw new InputException(
          given.tree().place(key),
          "the model's " + set.name() + " is of the kind " + set.kind(),
          "give its files with the key " + set.kind());
    }
    Map<String, Object> keys = new LinkedHashMap<>(own);
    for (String name : MEANING) {
      Optional.ofNullable(set.settings().get(name))
          .ifPresent(value -> keys.putIfAbsent(name, value));
    }
    if (set.settings().containsKey("log")
        && !Objects.equals(keys.get("log"), set.settings().get("log"))) {
      throw new InputException(
          given.tree().place(key + ".log"),
          "the model was trained with log = " + set.settings().get("log"),
          "remove the key log, and give the values as the cohort's files had them");
    }
    if (!ModelStage.imageChecksum(keys, given.folder()).equals(set.imageChecksum())) {
      throw new InputException(
          given.tree().place(key),
          "the atlas or mask is not the one that the model was trained with",
          "name a copy of the training study's");
    }
    return Optional.of(keys);
  }
}

package org.megmark.study.config;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.megmark.assess.ModelOptions;
import org.megmark.base.Caution;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.base.Names;
import org.megmark.base.Settings;
import org.megmark.format.Nearby;
import org.megmark.format.text.UserPaths;
import org.megmark.recipe.FeatureOptions;
import org.megmark.study.files.FileFeatures;

/**
 * The tables of a study file, bound to their options as far as that needs no other file.
 *
 * @param featureNames of both kinds of feature set, in the file's order
 * @param fileTables the feature sets that come from files, as written
 * @param model null when there is no such table
 */
@Internal
public record StudyFile(
    Path path,
    SettingsTree tree,
    List<Caution> cautions,
    StudyOptions top,
    DataOptions data,
    List<String> featureNames,
    List<RecipeTable> recipes,
    Map<String, Map<String, Object>> fileTables,
    List<AnalysisTable<?, ?>> analyses,
    @Nullable Map<String, Object> model) {
  private static final List<String> TABLES = List.of("data", "features", "analysis", "model");
  private static final List<String> SOURCES =
      Stream.concat(Stream.of("recipe"), FileFeatures.kinds().stream()).toList();

  public static StudyFile read(Path path, List<String> overrides) {
    StudyText text = StudyText.read(path);
    SettingsTree tree = SettingsTree.of(text, path);
    List<Caution> cautions = new ArrayList<>(text.cautions());
    overrides.forEach(tree::set);
    StudyOptions top = tree.within("", () -> top(tree.root()));
    DataOptions data =
        tree.within("data", () -> Settings.bind(DataOptions.DEFAULTS, tree.table("data")));
    List<String> featureNames = names(tree, "features", List.of());
    List<RecipeTable> recipes = new ArrayList<>();
    Map<String, Map<String, Object>> fileTables = new LinkedHashMap<>();
    for (String name : featureNames) {
      Map<String, Object> table = tree.table("features", name);
      if (FileFeatures.accepts(table)) {
        fileTables.put(name, table);
      } else {
        if (!table.containsKey("recipe")) {
          tree.refuseMisspelt("features", name);
          tree.check("features." + name, () -> requireSource(table, data));
        }
        RecipeTable recipe =
            tree.within("features." + name, () -> RecipeTable.bind(name, table, data));
        recipes.add(recipe);
        cautions.addAll(recipe.idleSteps(table));
      }
    }
    List<AnalysisTable<?, ?>> analyses = analyses(tree, data);
    Map<String, Object> model = tree.root().containsKey("model") ? tree.table("model") : null;
    if (model != null) {
      tree.check("model", () -> Settings.bind(ModelOptions.DEFAULTS, model));
    }
    return new StudyFile(
        path, tree, cautions, top, data, featureNames, recipes, fileTables, analyses, model);
  }

  /** The study with only these feature sets, and no analysis. */
  public StudyFile narrowed(Set<String> sets) {
    Map<String, Map<String, Object>> tables = new LinkedHashMap<>(fileTables);
    tables.keySet().retainAll(sets);
    List<String> names = featureNames.stream().filter(sets::contains).toList();
    List<RecipeTable> own = recipes.stream().filter(set -> sets.contains(set.name())).toList();
    return new StudyFile(path, tree, cautions, top, data, names, own, tables, List.of(), model);
  }

  /** The folder that relative paths start from. */
  public Path folder() {
    return requireNonNull(path.toAbsolutePath().getParent());
  }

  /** The path that a key of {@code [data]} gives; it must exist. */
  public @Nullable Path dataPath(String key, @Nullable String typed) {
    return typed == null
        ? null
        : tree.within(
            "data." + key,
            () -> {
              Path found = UserPaths.resolve(folder(), typed);
              if (!Files.exists(found)) {
                throw new InputException(
                    key + " names " + found + ", which does not exist",
                    Nearby.offer(found)
                            .map(offer -> offer + "; paths are")
                            .orElse("check the path, which is")
                        + " relative to the study file");
              }
              return found;
            });
  }

  /**
   * A table without a recipe has the default one, if it has recordings and only that one's keys.
   */
  private static void requireSource(Map<String, Object> table, DataOptions data) {
    List<String> valid =
        new ArrayList<>(Settings.keys(FeatureOptions.defaults(FeatureOptions.DEFAULT_RECIPE)));
    valid.addAll(Settings.keys(data.choice()));
    valid.add("recordings");
    boolean recorded =
        data.bids() != null || data.recordings() != null || table.containsKey("recordings");
    if (!recorded || !valid.containsAll(table.keySet())) {
      throw SettingsTree.missing(
          "recipe",
          table.keySet(),
          SOURCES,
          "say where the features come from with one of " + Names.list(SOURCES));
    }
  }

  private static StudyOptions top(Map<String, Object> root) {
    Settings.requireKnown(
        root.keySet(),
        Stream.concat(Settings.keys(StudyOptions.DEFAULTS).stream(), TABLES.stream()).toList());
    Map<String, Object> own = new LinkedHashMap<>(root);
    own.keySet().removeAll(TABLES);
    return Settings.bind(StudyOptions.DEFAULTS, own);
  }

  private static List<AnalysisTable<?, ?>> analyses(SettingsTree tree, DataOptions data) {
    List<AnalysisTable<?, ?>> analyses = new ArrayList<>();
    for (String name : names(tree, "analysis", List.of("cache", "features"))) {
      Map<String, Object> table = tree.table("analysis", name);
      if (!table.containsKey("method")) {
        tree.refuseMisspelt("analysis", name);
      }
      analyses.add(tree.within("analysis." + name, () -> AnalysisTable.bind(name, table, data)));
    }
    return analyses;
  }

  private static List<String> names(SettingsTree tree, String table, List<String> reserved) {
    return tree.within(
        table,
        () -> {
          List<String> names = List.copyOf(tree.table(table).keySet());
          names.forEach(name -> tree.table(table, name));
          FolderNames.check(names, reserved);
          return names;
        });
  }
}

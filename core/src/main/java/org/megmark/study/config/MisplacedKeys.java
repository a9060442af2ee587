package org.megmark.study.config;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.megmark.assess.ModelOptions;
import org.megmark.base.Settings;
import org.megmark.recipe.FeatureOptions;
import org.megmark.recipe.Recipes;
import org.megmark.report.Methods;

/** Finds where a key belongs that was put in the wrong table. */
final class MisplacedKeys {
  private static final List<String> NAMED = List.of("features", "analysis");

  private MisplacedKeys() {}

  /** Every dotted key that a study with these tables may have. */
  static List<String> ofStudy(Map<String, Object> root) {
    List<String> keys = new ArrayList<>(Settings.keys(StudyOptions.DEFAULTS));
    keys.addAll(under("data.", DataOptions.DEFAULTS));
    tables(root, "features")
        .forEach(
            (name, table) -> {
              keys.add("features." + name);
              ofRecipe(table).forEach(key -> keys.add("features." + name + "." + key));
            });
    tables(root, "analysis")
        .forEach(
            (name, table) -> {
              keys.add("analysis." + name);
              Methods.ALL.stream()
                  .filter(method -> method.name().equals(table.get("method")))
                  .forEach(
                      method -> keys.addAll(under("analysis." + name + ".", method.defaults())));
            });
    keys.addAll(under("model.", ModelOptions.DEFAULTS));
    keys.addAll(List.of("features.NAME.recipe", "analysis.NAME.method"));
    return keys;
  }

  /** Every dotted key that this {@code [features.NAME]} table may have, but for its recipe. */
  static List<String> ofRecipe(Map<?, ?> table) {
    String name = Objects.toString(table.get("recipe"), FeatureOptions.DEFAULT_RECIPE);
    return Recipes.ALL.stream()
        .filter(recipe -> recipe.name().equals(name))
        .flatMap(recipe -> under("", FeatureOptions.defaults(name)).stream())
        .filter(key -> !key.equals("recipe"))
        .toList();
  }

  /**
   * The known keys that end as the stray one does: those below its own table if there are any, else
   * those elsewhere. Another analysis or feature set is no home for it.
   */
  static List<String> homes(String stray, List<String> known) {
    String table = stray.substring(0, stray.lastIndexOf('.') + 1);
    String name = stray.substring(table.length());
    List<String> alike = known.stream().filter(key -> ("." + key).endsWith("." + name)).toList();
    List<String> below = alike.stream().filter(key -> key.startsWith(table)).toList();
    List<String> found =
        below.isEmpty() ? alike.stream().filter(key -> !isRival(key, stray)).toList() : below;
    long least = found.stream().mapToLong(MisplacedKeys::depth).min().orElse(0);
    return found.stream().filter(key -> depth(key) == least).toList();
  }

  private static boolean isRival(String key, String stray) {
    return NAMED.stream()
        .anyMatch(
            kind ->
                key.startsWith(kind + ".") && (stray.startsWith(kind + ".") || depth(key) == 1));
  }

  private static long depth(String key) {
    return key.chars().filter(letter -> letter == '.').count();
  }

  /** Where a line with this dotted key stands in a file. */
  static String heading(String key) {
    int dot = key.lastIndexOf('.');
    return dot < 0 ? "above the first [table]" : "under [" + key.substring(0, dot) + "]";
  }

  private static List<String> under(String prefix, Record defaults) {
    return Stream.concat(
            Settings.keys(defaults).stream(),
            Settings.describe(defaults).stream().map(Settings.Entry::key))
        .distinct()
        .map(key -> prefix + key)
        .toList();
  }

  private static Map<String, Map<?, ?>> tables(Map<String, Object> root, String kind) {
    Map<String, Map<?, ?>> tables = new LinkedHashMap<>();
    if (root.get(kind) instanceof Map<?, ?> all) {
      all.forEach(
          (name, entry) -> {
            if (entry instanceof Map<?, ?> table) {
              tables.put(name.toString(), table);
            }
          });
    }
    return tables;
  }
}

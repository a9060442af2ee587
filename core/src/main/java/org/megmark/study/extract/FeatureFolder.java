package org.megmark.study.extract;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.base.Version;
import org.megmark.format.FileFaults;
import org.megmark.format.Json;
import org.megmark.format.npy.Npy;
import org.megmark.format.table.Tsv;
import org.megmark.format.text.TextFiles;
import org.megmark.recipe.ArraySpec;
import org.megmark.recipe.FeatureInfo;
import org.megmark.recipe.FeatureOptions;
import org.megmark.recipe.Features;
import org.megmark.recipe.Recipes;
import org.megmark.recipe.Space;
import org.megmark.study.cache.Cache;
import org.megmark.study.config.FolderNames;
import org.megmark.table.Table;

/**
 * One recording's features on disk: {@code features.json}, an array for each name, and any table.
 */
@Internal
public final class FeatureFolder {
  private static final String SUMMARY = "features.json";
  private static final String TABLE = "table";
  private static final String INFO = ".info.json";

  private FeatureFolder() {}

  /**
   * Writes, in place of what an earlier {@code features.json} lists, which may be another recipe's.
   * Nothing is changed if any other file would be lost.
   */
  public static void replace(Path folder, Features features) {
    List<Path> own = written(folder);
    refuseLoss(folder, features.arrays().keySet(), own);
    table(features).ifPresent(table -> refuseLoss(table(folder, features.info().recipe()), own));
    own.forEach(file -> FileFaults.on(folder, () -> Files.deleteIfExists(file)));
    write(folder, features);
  }

  /** Refuses, before any work, a folder in which the recipe's arrays would replace other files. */
  public static void check(Path folder, FeatureOptions options) {
    refuseLoss(
        folder,
        options.definition().arrays().stream()
            .filter(array -> !array.optional())
            .map(ArraySpec::name)
            .toList(),
        written(folder));
  }

  private static void refuseLoss(Path folder, Collection<String> arrays, List<Path> own) {
    refuseLoss(folder.resolve(SUMMARY), own);
    arrays.forEach(name -> refuseLoss(array(folder, name), own));
  }

  private static void refuseLoss(Path file, List<Path> own) {
    if (Files.exists(file, LinkOption.NOFOLLOW_LINKS) && !own.contains(file)) {
      throw new InputException(
          file,
          "megmark did not write this file, which would be lost",
          "move it, or give --out another folder");
    }
  }

  /** An earlier summary, its table, and those of its arrays that still have the shape it gives. */
  private static List<Path> written(Path folder) {
    JsonNode earlier = earlier(folder.resolve(SUMMARY));
    if (!earlier.path("recipe").isTextual() || !earlier.path("arrays").isObject()) {
      return List.of();
    }
    List<Path> files = new ArrayList<>(List.of(folder.resolve(SUMMARY)));
    Recipes.find(earlier.path("recipe").asText())
        .filter(unused -> earlier.has(TABLE))
        .ifPresent(recipe -> files.add(table(folder, recipe.name())));
    for (Map.Entry<String, JsonNode> listed : earlier.path("arrays").properties()) {
      Path file = array(folder, FolderNames.escape(listed.getKey()));
      if (hasShape(file, listed.getValue())) {
        files.add(file);
      }
    }
    return files;
  }

  private static boolean hasShape(Path file, JsonNode shape) {
    try {
      return Json.compact(Npy.shape(file)).equals(Json.compact(shape));
    } catch (InputException e) {
      return false;
    }
  }

  private static JsonNode earlier(Path summary) {
    try {
      return Json.read(TextFiles.read(summary).text(), JsonNode.class);
    } catch (InputException e) {
      return Json.tree(Map.of());
    }
  }

  private static Optional<Table> table(Features features) {
    return Recipes.named(features.info().recipe()).table(features);
  }

  private static Path table(Path folder, String recipe) {
    return folder.resolve(recipe + ".tsv");
  }

  private static void write(Path folder, Features features) {
    features.arrays().forEach((name, array) -> Npy.write(array(folder, name), array));
    FeatureInfo info = features.info();
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("format", 1);
    json.put("version", Version.current());
    json.put("recipe", info.recipe());
    json.put("space", info.space());
    json.put(info.space() == Space.SENSOR ? "channels" : "locations", info.locations());
    json.put("bands", info.bands());
    json.put("rate_hz", info.rateHz());
    json.put("seconds_used", info.secondsUsed());
    json.put("rank", info.rank());
    Map<String, int[]> shapes = new TreeMap<>();
    features.arrays().forEach((name, array) -> shapes.put(name, array.shape()));
    json.put("arrays", shapes);
    table(features)
        .ifPresent(
            table -> {
              Tsv.write(table(folder, info.recipe()), table);
              json.put(TABLE, info.recipe() + ".tsv");
            });
    json.put("steps", info.steps());
    json.put("quality", info.quality());
    json.put("notices", info.notices());
    json.put("cautions", info.cautions());
    TextFiles.write(folder.resolve(SUMMARY), Json.write(json));
  }

  /** With all that a study reads back. */
  public static void writeEntry(Path folder, Features features) {
    write(folder, features);
    TextFiles.write(folder.resolve(INFO), Json.compact(features.info()));
  }

  public static FeatureInfo info(Cache.Entry entry) {
    return entry.json(INFO, FeatureInfo.class);
  }

  public static double[] frequencies(Cache.Entry entry) {
    return entry.seals().containsKey(ArraySpec.FREQUENCIES + ".npy")
        ? Npy.read(array(entry.folder(), ArraySpec.FREQUENCIES)).values()
        : new double[0];
  }

  public static List<String> arraySeals(Cache.Entry entry) {
    return entry.seals().entrySet().stream()
        .filter(file -> file.getKey().endsWith(".npy"))
        .map(Map.Entry::getValue)
        .toList();
  }

  public static Path array(Path folder, String name) {
    return folder.resolve(name + ".npy");
  }
}

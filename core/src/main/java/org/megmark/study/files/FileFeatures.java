package org.megmark.study.files;

import static org.megmark.base.Checks.require;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.megmark.analysis.FeatureOutline;
import org.megmark.analysis.FeatureSet;
import org.megmark.anatomy.Brain;
import org.megmark.base.Caution;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.base.SettingException;
import org.megmark.base.Settings;
import org.megmark.base.Text;
import org.megmark.format.FileCaution;
import org.megmark.format.text.UserPaths;
import org.megmark.recipe.Space;
import org.megmark.study.files.FileOptions.FromArrays;
import org.megmark.study.files.FileOptions.FromFreeSurfer;
import org.megmark.study.files.FileOptions.FromMaps;
import org.megmark.study.files.FileOptions.FromTable;
import org.megmark.study.files.FileOptions.FromVolumes;
import org.megmark.table.Table;

/**
 * A feature set that comes from files: checked and found when planned, read when loaded.
 *
 * @param options the checked keys, with their defaults: one of the records of {@link FileOptions}
 */
@Internal
public record FileFeatures(Record options, FeatureOutline outline, Loader loader) {
  /** Each kind is named by the first key of its options. */
  private static final List<String> KINDS =
      FileOptions.DEFAULTS.stream().map(options -> Settings.keys(options).get(0)).toList();

  /**
   * A loaded set.
   *
   * @param table the set with an id column, where its features are named columns; else null
   * @param absent for each person who takes part and lacks the set, the reason
   */
  public record Loaded(
      FeatureSet set, @Nullable Table table, Map<String, Caution> absent, List<Caution> cautions) {}

  /** One kind of set. Its constructor finds the files. */
  interface Loader {
    List<Path> files();

    Loaded load(FeatureOutline outline);
  }

  /** The keys that each make a table one of files. */
  public static List<String> kinds() {
    return KINDS;
  }

  /** Whether a {@code [features.NAME]} names files and not a recipe. */
  public static boolean accepts(Map<String, ?> table) {
    return KINDS.stream().anyMatch(table::containsKey);
  }

  /**
   * Checks the keys and finds the files. A {@link SettingException}'s key is one of the table's.
   *
   * @param folder what paths are relative to
   * @param freesurfer the subjects folder, if the study has one
   * @param template the brain that maps must fit, if the study has one
   */
  public static FileFeatures plan(
      String name,
      Map<String, ?> table,
      Path folder,
      @Nullable Path freesurfer,
      @Nullable Brain template,
      Participants participants) {
    List<String> kinds =
        Stream.concat(KINDS.stream(), Stream.of("recipe")).filter(table::containsKey).toList();
    require(accepts(table), "[features.%s] names no files", name);
    if (kinds.size() > 1) {
      throw new SettingException(
          kinds.get(1),
          "one feature set has " + Text.and(kinds),
          "give each a [features.NAME] of its own");
    }
    String kind = kinds.get(0);
    Record options = Settings.bind(FileOptions.DEFAULTS.get(KINDS.indexOf(kind)), table);
    Loader loader;
    if (options instanceof FromTable keys) {
      loader = new TableLoader(keys, existing(folder, kind, keys.table()), participants);
    } else if (options instanceof FromArrays keys) {
      loader = new ArrayLoader(keys, PersonFiles.find(folder, kind, keys.array(), participants));
    } else if (options instanceof FromFreeSurfer keys) {
      loader = FreeSurferLoader.of(keys, freesurfer, participants);
    } else if (options instanceof FromVolumes keys) {
      loader =
          new VolumeLoader(
              PersonFiles.find(folder, kind, keys.volumes(), participants),
              keys.atlas() == null ? null : existing(folder, "atlas", keys.atlas()),
              keys.mask() == null ? null : existing(folder, "mask", keys.mask()));
    } else {
      loader = new MapLoader(folder, ((FromMaps) options).maps(), template, participants);
    }
    FeatureOutline outline =
        new FeatureOutline(
            name, kind, kind.equals("maps") ? Space.SOURCE : Space.SENSOR, List.of());
    return new FileFeatures(options, outline, loader);
  }

  /** Every file whose content goes into the set, in a fixed order. */
  public List<Path> files() {
    return loader.files();
  }

  /**
   * Reads and checks every file. Arrays, maps and voxels are read again whenever they are asked
   * for.
   */
  public Loaded load() {
    return loader.load(outline);
  }

  private static Path existing(Path folder, String key, String typed) {
    Path path;
    try {
      path = UserPaths.resolve(folder, typed);
    } catch (InputException e) {
      throw new SettingException(key, e.problem(), e.remedy());
    }
    if (!Files.isRegularFile(path)) {
      throw new SettingException(
          key, "there is no file " + path, "check the path, which is relative to the study file");
    }
    return path;
  }

  /** A fault that costs one person a feature set. */
  public static Caution lack(InputException fault) {
    return FileCaution.MISSING_FEATURES.of(fault.problem(), fault.remedy()).at(fault.place());
  }
}

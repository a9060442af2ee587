package org.megmark.study.files;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.megmark.analysis.FeatureOutline;
import org.megmark.analysis.FeatureSet;
import org.megmark.anatomy.VoxelGrid;
import org.megmark.assess.FileInput;
import org.megmark.base.Grouping;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.base.Names;
import org.megmark.base.Settings;
import org.megmark.format.Images;
import org.megmark.format.table.TableFile;
import org.megmark.format.text.UserPaths;
import org.megmark.numeric.NdArray;
import org.megmark.numeric.Vectors;
import org.megmark.recipe.Space;

/** Reads new people's files for a feature set, in the layout that the cohort had. */
@Internal
public final class OnePersonFiles {
  private static final String ID = "person";

  private OnePersonFiles() {}

  /**
   * The person's values.
   *
   * @param typed the path as the user gave it: a table with one row, an array, a FreeSurfer
   *     subject, an image, or overlays: one of both sides, or two with {@code {hemi}} in their name
   * @param image the set's atlas or mask, if it has one
   */
  public static NdArray read(FileInput set, String typed, @Nullable Path image) {
    Path path = path(typed);
    try {
      NdArray values =
          switch (set.kind()) {
            case "table" -> table(set, path);
            case "array" ->
                load(
                    set,
                    new ArrayLoader(
                        Settings.bind(FileOptions.FromArrays.DEFAULTS, set.settings()),
                        only(path)));
            case "freesurfer" ->
                load(
                    set,
                    new FreeSurferLoader(
                        Settings.bind(FileOptions.FromFreeSurfer.DEFAULTS, set.settings()),
                        only(Files.isRegularFile(path) ? path : FreeSurferLoader.aseg(path))));
            case "volumes" ->
                load(
                    set,
                    set.locations().isEmpty()
                        ? new VolumeLoader(only(path), null, image)
                        : new VolumeLoader(only(path), image, null));
            default -> maps(set, typed);
          };
      return requireShape(set, values);
    } catch (InputException e) {
      throw e.at(path);
    }
  }

  private static Path path(String typed) {
    return UserPaths.resolve(Path.of(""), typed);
  }

  private static PersonFiles only(Path path) {
    return new PersonFiles(Map.of(ID, path), Map.of());
  }

  private static NdArray load(FileInput set, FileFeatures.Loader loader) {
    FeatureSet own =
        loader.load(new FeatureOutline(set.name(), set.kind(), Space.SENSOR, List.of())).set();
    if (!own.has(ID)) {
      throw new InputException("it holds no value of " + set.name(), "check the file");
    }
    return reordered(set, own).apply(ID);
  }

  /** Reads the people of another cohort's set, by id, in the layout that the model's cohort had. */
  public static Function<String, NdArray> inLine(FileInput set, FeatureSet own) {
    if (set.kind().equals("table") || set.kind().equals("maps")) {
      List<String> absent =
          set.locations().stream()
              .filter(Predicate.not(Set.copyOf(own.locations())::contains))
              .toList();
      boolean byOrder =
          Boolean.FALSE.equals(set.settings().get("header")) || set.kind().equals("maps");
      if (!absent.isEmpty() || (byOrder && own.locations().size() != set.locations().size())) {
        throw new InputException(
            absent.isEmpty()
                ? "it has "
                    + own.locations().size()
                    + " values for each person, and the model's cohort had "
                    + set.locations().size()
                : "it lacks " + Names.list(absent) + ", which the model takes",
            "give it the columns of the training study's " + set.name());
      }
    }
    return reordered(set, own).andThen(values -> requireShape(set, values));
  }

  private static Function<String, NdArray> reordered(FileInput set, FeatureSet own) {
    own.grid().ifPresent(grid -> requireSame(grid, set.grid()));
    Map<String, Integer> places =
        Grouping.zip(own.locations().stream().map(OnePersonFiles::unversioned).toList(), at -> at);
    int[] order =
        set.locations().stream()
            .mapToInt(name -> places.getOrDefault(unversioned(name), -1))
            .toArray();
    return id -> {
      NdArray values = own.read(id, FeatureOutline.VALUES);
      return order.length == 0
          ? values
          : NdArray.wrap(
              Vectors.of(order.length, k -> order[k] < 0 ? Double.NaN : values.get(order[k])));
    };
  }

  private static NdArray requireShape(FileInput set, NdArray values) {
    if (!Arrays.equals(values.shape(), set.shape())) {
      throw new InputException(
          "it gives the shape "
              + Arrays.toString(values.shape())
              + ", but the cohort's "
              + set.name()
              + " has "
              + Arrays.toString(set.shape()),
          "make it as the cohort's files were made");
    }
    return values;
  }

  /** A mirrored or shifted image has as many voxels as the cohort's, but not the same ones. */
  private static void requireSame(VoxelGrid grid, @Nullable VoxelGrid cohorts) {
    if (cohorts != null && !grid.matches(cohorts)) {
      throw new InputException(
          "it has "
              + VolumeLoader.describe(grid)
              + ", but the cohort's images have "
              + VolumeLoader.describe(cohorts),
          "resample it to the grid of the cohort's images");
    }
  }

  /** FreeSurfer 7 renamed the thalamus. */
  private static String unversioned(String name) {
    return name.replace("Thalamus-Proper", "Thalamus");
  }

  private static NdArray table(FileInput set, Path path) {
    FileOptions.FromTable options = Settings.bind(FileOptions.FromTable.DEFAULTS, set.settings());
    TableFile file = TableLoader.read(options, path, set.locations());
    if (file.table().rows() != 1) {
      throw new InputException(
          "the table has " + file.table().rows() + " rows of values",
          "give one with this person's row alone, "
              + (options.header() ? "under the header" : "without a header"));
    }
    String last = file.table().names().get(file.table().names().size() - 1);
    if (!options.header()
        && options.columns().isEmpty()
        && !set.locations().contains(last)
        && !last.equals(options.id())
        && file.column(last).isNumber(0)) {
      throw new InputException(
          "the row has more numbers than the cohort's rows, and no header to match them by",
          "give it exactly the columns of the study's table");
    }
    return NdArray.wrap(
        Vectors.of(
            set.locations(),
            name -> {
              double value = file.numbers(file.column(name))[0];
              return Double.isNaN(value) ? value : set.number(name, Double.toString(value));
            }));
  }

  private static NdArray maps(FileInput set, String typed) {
    List<Integer> sizes =
        Stream.of("lh.", "rh.")
            .map(
                side ->
                    (int) set.locations().stream().filter(name -> name.startsWith(side)).count())
            .toList();
    List<double[]> sides =
        typed.contains(Hemispheres.HEMI)
            ? twoOverlays(typed)
            : Hemispheres.split(Images.overlay(path(typed)), sizes);
    return NdArray.wrap(Hemispheres.join(sides, sizes, set.locations().size()));
  }

  private static List<double[]> twoOverlays(String typed) {
    List<List<Path>> spellings =
        Hemispheres.spellings(typed).stream()
            .map(pair -> pair.stream().map(OnePersonFiles::path).toList())
            .toList();
    return spellings.stream()
        .filter(pair -> Files.exists(pair.get(0)))
        .findFirst()
        .orElse(spellings.get(0))
        .stream()
        .map(Images::overlay)
        .toList();
  }
}

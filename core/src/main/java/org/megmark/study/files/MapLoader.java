package org.megmark.study.files;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.megmark.analysis.FeatureOutline;
import org.megmark.anatomy.Brain;
import org.megmark.base.InputException;
import org.megmark.base.SettingException;
import org.megmark.format.Images;
import org.megmark.format.nifti.Nifti;
import org.megmark.numeric.NdArray;

/** Surface overlays on the template: the left hemisphere's vertices, then the right's. */
final class MapLoader implements FileFeatures.Loader {
  private static final String HEMI = "{hemi}";
  static final List<List<String>> SIDE_NAMES =
      List.of(List.of("lh", "rh"), List.of("L", "R"), List.of("left", "right"));
  static final List<Integer> FSAVERAGE_SIZES =
      List.of(12, 42, 162, 642, 2562, 10242, 40962, 163842);

  private final @Nullable Brain template;
  private final List<PersonFiles> sides;

  MapLoader(Path folder, String pattern, @Nullable Brain template, Participants participants) {
    this.template = template;
    this.sides =
        pattern.contains(HEMI)
            ? bothSides(folder, pattern, participants)
            : List.of(PersonFiles.find(folder, "maps", pattern, participants));
  }

  private static List<PersonFiles> bothSides(
      Path folder, String pattern, Participants participants) {
    List<SettingException> faults = new ArrayList<>();
    for (List<String> names : SIDE_NAMES) {
      try {
        return names.stream()
            .map(
                side -> PersonFiles.find(folder, "maps", pattern.replace(HEMI, side), participants))
            .toList();
      } catch (SettingException e) {
        faults.add(e);
      }
    }
    throw faults.get(0);
  }

  @Override
  public List<Path> files() {
    return sides.stream()
        .flatMap(side -> side.paths().values().stream())
        .flatMap(path -> Nifti.files(path).stream())
        .toList();
  }

  @Override
  public FileFeatures.Loaded load(FeatureOutline outline) {
    PersonFiles first = sides.get(0);
    PersonFiles.Read<List<Integer>> read =
        first
            .read(
                (id, path) -> {
                  List<double[]> stored = stored(id);
                  fit(stored);
                  return stored.stream().map(values -> values.length).toList();
                })
            .alike(sizes -> sizes.get(0) + " and " + sizes.get(1) + " vertices", first.paths());
    List<Integer> stored = read.values().values().iterator().next();
    List<Integer> sizes =
        template == null
            ? stored
            : List.of(
                template.left().size(), template.right().size(), template.cerebellum().size());
    List<String> locations = new ArrayList<>();
    for (int part = 0; part < sizes.size(); part++) {
      String prefix = List.of("lh.", "rh.", "cerebellum.").get(part);
      IntStream.range(0, sizes.get(part)).forEach(v -> locations.add(prefix + v));
    }
    List<String> notices =
        stored.equals(sizes.subList(0, 2))
            ? List.of()
            : List.of(
                outline.name()
                    + ": the maps have "
                    + stored.get(0)
                    + " vertices a side and are taken to be on fsaverage, whose first "
                    + sizes.get(0)
                    + " are the template's");
    FileSet set =
        new FileSet(
            outline,
            List.copyOf(locations),
            read.values().keySet(),
            id -> NdArray.wrap(fit(stored(id))),
            Optional.ofNullable(template));
    return new FileFeatures.Loaded(set, null, read.absent(), notices);
  }

  /** The two hemispheres as their files hold them. */
  private List<double[]> stored(String id) {
    PersonFiles last = sides.get(sides.size() - 1);
    if (!last.paths().containsKey(id)) {
      throw new InputException(
          "the right hemisphere's map is missing", "add it beside the left one");
    }
    double[] values = Images.overlay(sides.get(0).path(id));
    if (sides.size() == 2) {
      return List.of(values, Images.overlay(last.path(id)));
    }
    if (FSAVERAGE_SIZES.contains(values.length)
        || (template != null && values.length == template.left().size())) {
      throw new InputException(
          "its " + values.length + " values are one hemisphere",
          "put " + HEMI + " in the pattern where lh and rh stand");
    }
    int left =
        template != null && values.length == template.cortexSize()
            ? template.left().size()
            : values.length / 2;
    return List.of(Arrays.copyOf(values, left), Arrays.copyOfRange(values, left, values.length));
  }

  /**
   * Each fsaverage mesh starts with the vertices of the coarser ones. The cerebellum has no value.
   */
  private double[] fit(List<double[]> stored) {
    int[] sizes =
        template == null
            ? new int[] {stored.get(0).length, stored.get(1).length}
            : new int[] {template.left().size(), template.right().size()};
    double[] values = new double[template == null ? sizes[0] + sizes[1] : template.size()];
    Arrays.fill(values, Double.NaN);
    for (int side = 0; side < 2; side++) {
      double[] own = stored.get(side);
      boolean finer =
          own.length > sizes[side] && FSAVERAGE_SIZES.containsAll(List.of(own.length, sizes[side]));
      if (own.length != sizes[side] && !finer) {
        throw new InputException(
            "a hemisphere has "
                + own.length
                + " values, but the template has "
                + sizes[side]
                + " vertices",
            "resample the map to the template, for example with mri_surf2surf");
      }
      for (int v = 0; v < sizes[side]; v++) {
        values[side * sizes[0] + v] = Double.isFinite(own[v]) ? own[v] : Double.NaN;
      }
    }
    return values;
  }
}

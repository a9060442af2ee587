package org.megmark.study.files;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.megmark.analysis.FeatureOutline;
import org.megmark.anatomy.Brain;
import org.megmark.base.Caution;
import org.megmark.base.InputException;
import org.megmark.base.SettingException;
import org.megmark.format.FileCaution;
import org.megmark.format.Images;
import org.megmark.format.nifti.Nifti;
import org.megmark.numeric.NdArray;

/** Surface overlays on the template: the left hemisphere's vertices, then the right's. */
final class MapLoader implements FileFeatures.Loader {

  private final @Nullable Brain template;
  private final List<PersonFiles> sides;

  MapLoader(Path folder, String pattern, @Nullable Brain template, Participants participants) {
    this.template = template;
    this.sides =
        pattern.contains(Hemispheres.HEMI)
            ? bothSides(folder, pattern, participants)
            : List.of(PersonFiles.find(folder, "maps", pattern, participants));
  }

  private static List<PersonFiles> bothSides(
      Path folder, String pattern, Participants participants) {
    List<SettingException> faults = new ArrayList<>();
    for (List<String> names : Hemispheres.spellings(pattern)) {
      try {
        return names.stream()
            .map(side -> PersonFiles.find(folder, "maps", side, participants))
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
    List<Integer> sizes = template == null ? stored : sizes(template);
    List<String> locations =
        Brain.locations(
            sizes.get(0), sizes.get(1), template == null ? 0 : template.cerebellum().size());
    List<Caution> cautions =
        stored.equals(sizes)
            ? List.of()
            : List.of(
                FileCaution.ASSUMED_TEMPLATE.inSet(
                    outline.name(),
                    "the maps have "
                        + stored.get(0)
                        + " vertices a side and are taken to be on fsaverage, whose first "
                        + sizes.get(0)
                        + " are the template's"));
    FileSet set =
        new FileSet(
            outline,
            locations,
            read.values().keySet(),
            id -> NdArray.wrap(fit(stored(id))),
            Optional.ofNullable(template),
            Optional.empty());
    return new FileFeatures.Loaded(set, null, read.absent(), cautions);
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
    return Hemispheres.split(values, template == null ? List.of(0, 0) : sizes(template));
  }

  private double[] fit(List<double[]> stored) {
    List<Integer> sizes =
        template == null ? List.of(stored.get(0).length, stored.get(1).length) : sizes(template);
    return Hemispheres.join(
        stored, sizes, template == null ? sizes.get(0) + sizes.get(1) : template.size());
  }

  private static List<Integer> sizes(Brain brain) {
    return List.of(brain.left().size(), brain.right().size());
  }
}

package org.megmark.study.extract;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.megmark.anatomy.Brain;
import org.megmark.anatomy.Surface;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.format.fif.BemSurfaces;
import org.megmark.format.fif.Fiducials;
import org.megmark.format.freesurfer.Mgh;
import org.megmark.format.freesurfer.SubjectFolder;
import org.megmark.format.freesurfer.Surfaces;
import org.megmark.format.freesurfer.Talairach;
import org.megmark.format.support.Siblings;
import org.megmark.numeric.Affine;
import org.megmark.numeric.Vec3;
import org.megmark.source.Anatomy;
import org.megmark.source.CerebellarGrid;
import org.megmark.source.SourceOptions;
import org.megmark.source.coregistration.Landmarks;

/**
 * The files of one FreeSurfer subject that source imaging reads.
 *
 * @param scalps candidates for the scalp, the likeliest first; {@code skulls} likewise
 * @param outerSkulls with {@code skins}, those for the outer layers of a boundary-element model
 */
@Internal
public record SubjectFiles(
    Path folder,
    List<Path> scalps,
    List<Path> skulls,
    List<Path> outerSkulls,
    List<Path> skins,
    List<Path> fiducials) {
  private static final String ASEG = "mri/aseg.mgz";
  private static final String TALAIRACH = "mri/transforms/talairach.xfm";
  private static final String VOLUME = "mri/orig.mgz";

  static SubjectFiles in(Path folder) {
    if (!Files.isDirectory(folder)) {
      throw new InputException(
          folder,
          "there is no such FreeSurfer subject",
          "name a folder that holds surf/lh.white, such as fsaverage5");
    }
    List<Path> bem = Siblings.entries(folder.resolve("bem"));
    return new SubjectFiles(
        folder,
        ending(
            bem,
            "-head-dense.fif",
            "-head-medium.fif",
            "-head.fif",
            "-head-sparse.fif",
            "outer_skin.surf"),
        ending(bem, "inner_skull.surf", "-bem.fif"),
        ending(bem, "outer_skull.surf", "-bem.fif"),
        ending(bem, "outer_skin.surf", "-bem.fif"),
        ending(bem, "-fiducials.fif"));
  }

  public static String name(Path path) {
    return String.valueOf(path.toAbsolutePath().normalize().getFileName());
  }

  /** The files with these endings, in the order of the endings. */
  static List<Path> ending(List<Path> files, String... endings) {
    return Arrays.stream(endings)
        .flatMap(
            ending ->
                files.stream().filter(file -> name(file).toLowerCase(Locale.ROOT).endsWith(ending)))
        .toList();
  }

  /** Every file that {@link #load} may read. */
  List<Path> files() {
    List<Path> volumes = Stream.of(ASEG, TALAIRACH, VOLUME).map(folder::resolve).toList();
    return Stream.of(
            SubjectFolder.files(folder), scalps, skulls, outerSkulls, skins, fiducials, volumes)
        .flatMap(List::stream)
        .distinct()
        .filter(Files::exists)
        .toList();
  }

  Anatomy load(SourceOptions options) {
    Brain brain = SubjectFolder.brain(folder);
    try {
      Anatomy anatomy =
          Anatomy.of(name(folder), brain.left(), brain.right(), options.vertices())
              .withHead(
                  first(scalps, BemSurfaces::readScalp), first(skulls, BemSurfaces::readInnerSkull))
              .withOuterLayers(
                  first(outerSkulls, BemSurfaces::readOuterSkull),
                  first(skins, BemSurfaces::readScalp))
              .withLandmarks(landmarks())
              .withTalairach(toTalairach());
      return options.cerebellum() ? anatomy.withCerebellum(cerebellum()) : anatomy;
    } catch (InputException e) {
      throw e.at(folder);
    }
  }

  private static @Nullable Surface first(
      List<Path> files, Function<Path, Optional<Surface>> fromFif) {
    for (Path file : files) {
      Optional<Surface> surface =
          name(file).endsWith(".surf") ? Optional.of(Surfaces.read(file)) : fromFif.apply(file);
      if (surface.isPresent()) {
        return surface.get();
      }
    }
    return null;
  }

  /** Of several files, the one named after the subject. */
  private @Nullable Landmarks landmarks() {
    List<Path> named =
        fiducials.stream()
            .filter(file -> name(file).equals(name(folder) + "-fiducials.fif"))
            .toList();
    List<Path> chosen = named.isEmpty() ? fiducials : named;
    if (chosen.size() > 1) {
      throw new InputException(
          "bem/ holds several files of fiducials",
          "name the right one " + name(folder) + "-fiducials.fif");
    }
    return chosen.isEmpty() ? null : Landmarks.of(Fiducials.read(chosen.get(0)));
  }

  /** The surface RAS of every size of fsaverage is MNI305. */
  private @Nullable Affine toTalairach() {
    Path file = folder.resolve(TALAIRACH);
    if (!Files.exists(file)) {
      return name(folder).matches("fsaverage\\d?") ? Affine.IDENTITY : null;
    }
    return SubjectFolder.surfaceToScanner(folder)
        .map(toScanner -> toScanner.then(Talairach.read(file)))
        .orElse(null);
  }

  private List<Vec3> cerebellum() {
    Path file = folder.resolve(ASEG);
    if (!Files.exists(file)) {
      throw new InputException(
          ASEG + " is missing, and cerebellum = true needs it",
          "add it, or set cerebellum = false");
    }
    return InputException.within(
        file,
        () ->
            CerebellarGrid.of(
                Mgh.read(file), SubjectFolder.surfaceToScanner(folder).orElseThrow()));
  }
}

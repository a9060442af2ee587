package org.megmark.format.freesurfer;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.megmark.anatomy.Brain;
import org.megmark.anatomy.Hemisphere;
import org.megmark.anatomy.Parcellation;
import org.megmark.anatomy.Surface;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.numeric.Affine;

/**
 * A FreeSurfer subject's folder, as {@code recon-all} writes it: the surfaces, overlays and atlases
 * of both hemispheres.
 */
@Internal
public final class SubjectFolder {
  private static final List<String> ATLASES = List.of(Brain.DESIKAN, Brain.YEO);
  private static final List<String> VOLUMES = List.of("mri/orig.mgz", "mri/T1.mgz", "mri/aseg.mgz");

  private SubjectFolder() {}

  /** Both hemispheres, without a cerebellum. */
  public static Brain brain(Path subject) {
    return new Brain(hemisphere(subject, "lh"), hemisphere(subject, "rh"), List.of());
  }

  /** The white surface and registered sphere of "lh" or "rh", with what else of it is there. */
  public static Hemisphere hemisphere(Path subject, String side) {
    for (String needed : List.of("white", "sphere.reg")) {
      if (!Files.exists(surf(subject, side, needed))) {
        throw new InputException(
            subject,
            "surf/" + side + "." + needed + " is missing",
            "name a subject for which recon-all has finished");
      }
    }
    Surface white = Surfaces.read(surf(subject, side, "white"));
    Surface sphere =
        part(surf(subject, side, "sphere.reg"), Surfaces::read, Surface::size, white).orElseThrow();
    Map<String, Parcellation> atlases = new TreeMap<>();
    for (String name : ATLASES) {
      part(annot(subject, side, name), Annotations::read, atlas -> atlas.labels().length, white)
          .ifPresent(atlas -> atlases.put(name, atlas));
    }
    return new Hemisphere(
        white,
        sphere,
        part(surf(subject, side, "inflated"), Surfaces::read, Surface::size, white).orElse(null),
        part(surf(subject, side, "sulc"), Overlays::read, values -> values.length, white)
            .orElse(null),
        atlases);
  }

  /** The files that {@link #brain} reads. */
  public static List<Path> files(Path subject) {
    return Stream.of("lh", "rh")
        .flatMap(
            side ->
                Stream.concat(
                    Stream.of("white", "sphere.reg", "inflated", "sulc")
                        .map(name -> surf(subject, side, name)),
                    ATLASES.stream().map(name -> annot(subject, side, name))))
        .filter(Files::exists)
        .toList();
  }

  /** From surface RAS to scanner RAS, by the white surface or else a volume; empty without both. */
  public static Optional<Affine> surfaceToScanner(Path subject) {
    return Optional.of(surf(subject, "lh", "white"))
        .filter(Files::exists)
        .flatMap(Surfaces::surfaceToScanner)
        .or(
            () ->
                VOLUMES.stream()
                    .map(subject::resolve)
                    .filter(Files::exists)
                    .findFirst()
                    .map(path -> VolumeGeometry.of(Mgh.read(path)).surfaceToScanner()));
  }

  /** Writes the cortex of a subject whose surface RAS is its scanner RAS. */
  public static void write(Path subject, Brain brain) {
    write(subject, "lh", brain.left());
    write(subject, "rh", brain.right());
  }

  private static void write(Path subject, String side, Hemisphere hemisphere) {
    Surfaces.write(surf(subject, side, "white"), hemisphere.white(), Affine.IDENTITY);
    Surfaces.write(surf(subject, side, "sphere.reg"), hemisphere.sphere());
    Optional.ofNullable(hemisphere.inflated())
        .ifPresent(surface -> Surfaces.write(surf(subject, side, "inflated"), surface));
    Optional.ofNullable(hemisphere.sulc())
        .ifPresent(values -> Overlays.write(surf(subject, side, "sulc"), values));
    hemisphere
        .atlases()
        .forEach((name, atlas) -> Annotations.write(annot(subject, side, name), atlas));
  }

  private static <T> Optional<T> part(
      Path path, Function<Path, T> reader, ToIntFunction<T> size, Surface white) {
    if (!Files.exists(path)) {
      return Optional.empty();
    }
    T part = reader.apply(path);
    if (size.applyAsInt(part) != white.size()) {
      throw new InputException(
          path,
          "it has "
              + size.applyAsInt(part)
              + " vertices, but the white surface has "
              + white.size(),
          "take all files from one run of recon-all");
    }
    return Optional.of(part);
  }

  private static Path surf(Path subject, String side, String name) {
    return subject.resolve("surf").resolve(side + "." + name);
  }

  private static Path annot(Path subject, String side, String name) {
    return subject.resolve("label").resolve(side + "." + name + ".annot");
  }
}

package org.megmark.format.montage;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.megmark.base.Grouping;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.format.bids.ElectrodesTable;
import org.megmark.format.bids.Metadata;
import org.megmark.numeric.Affine;
import org.megmark.numeric.Sphere;
import org.megmark.numeric.Vec3;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Electrodes;
import org.megmark.recording.HeadFrames;
import org.megmark.recording.Montage;

/** Reads a file of electrode positions, and brings them to the head frame and to metres. */
@Internal
public final class MontageFile {
  private static final List<String> LANDMARKS =
      List.of(
          "(?i)LPA|FidT9|LeftEar|Left", "(?i)NAS|Nasion|Nz|FidNz", "(?i)RPA|FidT10|RightEar|Right");

  private MontageFile() {}

  /** The file, and the {@code coordsystem.json} beside an {@code electrodes.tsv}. */
  public static List<Path> files(Path file) {
    Path sidecar = Path.of(file.toString().replaceFirst("electrodes\\.tsv$", "coordsystem.json"));
    return Stream.of(file, sidecar)
        .distinct()
        .filter(path -> path.equals(file) || Files.exists(path))
        .toList();
  }

  public static Montage read(Path file) {
    Map<String, Vec3> stored = points(file);
    List<Vec3> landmarks = new ArrayList<>();
    for (String pattern : LANDMARKS) {
      stored.keySet().stream()
          .filter(label -> label.matches(pattern))
          .findFirst()
          .ifPresent(label -> landmarks.add(stored.remove(label)));
    }
    Sphere head =
        Sphere.fit(List.copyOf(stored.values()))
            .filter(sphere -> Double.isFinite(sphere.radius()))
            .orElseThrow(
                () ->
                    new InputException(
                        file,
                        "its " + stored.size() + " positions do not describe a head",
                        "list at least four electrodes, in three dimensions"));
    double scale =
        DoubleStream.of(1, 0.01, 0.001)
            .filter(unit -> unit * head.radius() > 0.06 && unit * head.radius() < 0.12)
            .findFirst()
            .orElse(Electrodes.RADIUS / head.radius());
    Optional<Affine> byLandmarks =
        Optional.of(landmarks)
            .filter(found -> found.size() == 3)
            .map(found -> HeadFrames.of(found).inverse())
            .filter(map -> Double.isFinite(map.shift().norm()));
    Affine turn = byLandmarks.orElseGet(() -> axes(file, stored, head));
    Vec3 centre =
        byLandmarks.map(map -> map.apply(head.centre()).times(scale)).orElse(Electrodes.CENTRE);
    return new Montage(
        String.valueOf(file.getFileName()),
        Grouping.values(stored, p -> centre.plus(turn.rotate(p.minus(head.centre())).times(scale))),
        false);
  }

  private static Map<String, Vec3> points(Path file) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    return switch (name.substring(name.lastIndexOf('.') + 1)) {
      case "tsv" -> ElectrodesTable.read(file, key -> true);
      case "sfp" -> new PositionLists(file).sfp();
      case "elc" -> new PositionLists(file).elc();
      case "bvef" -> new PositionLists(file).bvef();
      case "txt" -> new PositionLists(file).angles();
      default -> new PositionLists(file).loc();
    };
  }

  /**
   * The nose lies along y or along x. A sidecar says which; else the electrodes' names do; else the
   * cap's symmetry between left and right.
   */
  private static Affine axes(Path file, Map<String, Vec3> stored, Sphere head) {
    List<String> sidecars = files(file).stream().skip(1).map(Path::toString).toList();
    List<Affine> declared = ElectrodesTable.declaredFrames(Metadata.read(sidecars));
    if (!declared.isEmpty()) {
      return declared.get(0);
    }
    Affine other = ElectrodesTable.NOSE_ALONG_X;
    double plain = ElectrodesTable.degreesOff(stored, head, Affine.IDENTITY);
    boolean turned =
        Double.isNaN(plain)
            ? asymmetry(stored, head, other) < asymmetry(stored, head, Affine.IDENTITY) / 2 - 1e-3
            : ElectrodesTable.degreesOff(stored, head, other) < plain;
    return turned ? other : Affine.IDENTITY;
  }

  /** The mean distance on the unit sphere from an electrode's mirror image to the nearest one. */
  private static double asymmetry(Map<String, Vec3> stored, Sphere head, Affine turn) {
    List<Vec3> directions =
        stored.values().stream().map(p -> turn.rotate(p.minus(head.centre())).unit()).toList();
    return Vectors.mean(
        Vectors.of(
            directions,
            p ->
                directions.stream()
                    .mapToDouble(new Vec3(-p.x(), p.y(), p.z())::distance)
                    .min()
                    .orElseThrow()));
  }
}

package org.megmark.format.kit;

import static java.util.Objects.requireNonNull;
import static org.megmark.format.support.Siblings.nameOf;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.megmark.base.Caution;
import org.megmark.base.Text;
import org.megmark.format.FileCaution;
import org.megmark.format.support.BinaryFile;
import org.megmark.format.support.Digitised;
import org.megmark.format.support.HeaderText;
import org.megmark.format.support.Siblings;
import org.megmark.numeric.Affine;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Rigid;
import org.megmark.numeric.Vec3;
import org.megmark.numeric.Vectors;
import org.megmark.recording.HeadFrames;
import org.megmark.recording.HeadPoint;
import org.megmark.recording.Header;
import org.megmark.recording.Spans;

/**
 * The head in a KIT helmet: digitised points, and the rigid fit of the marker coils that the system
 * located to the digitised ones.
 */
final class KitHead {
  private static final double WORST_FIT = 0.01;
  private static final int MOST_SHAPE_POINTS = 10_000;

  private KitHead() {}

  /** From the recording itself where it was exported with them, else from the files beside it. */
  static Header addTo(Header header, KitFile kit, List<Caution> cautions) {
    Path path = kit.file().path();
    Map<String, Vec3> named = new HashMap<>();
    List<Vec3> shape = new ArrayList<>();
    embedded(kit, named, shape);
    List<Optional<Vec3>> markers = named.isEmpty() ? List.of() : kit.markers();
    KitCompanions files = KitCompanions.of(path);
    if (markers.stream().allMatch(Optional::isEmpty)) {
      markers = meanMarkers(files.markers(), kit, cautions);
    }
    if (!named.containsKey("fidnz") && !files.points().isEmpty()) {
      digitised(files, named, shape);
    }
    List<Vec3> landmarks =
        Stream.of("fidt9", "fidnz", "fidt10")
            .flatMap(name -> Stream.ofNullable(named.get(name)))
            .toList();
    if (landmarks.size() < 3) {
      if (!files.all().isEmpty()) {
        cautions.add(
            FileCaution.MISSING_POSITIONS.of(
                "the head's position is unknown without the digitised landmarks and marker coils",
                "put them beside it as " + Siblings.stem(path) + ".elp"));
      }
      return header;
    }
    Header placed = Digitised.addTo(header, path, landmarks, named, shape);
    Affine toHead = HeadFrames.of(landmarks).inverse();
    List<HeadPoint> points = new ArrayList<>(placed.headPoints());
    List<Vec3> inDevice = new ArrayList<>();
    List<Vec3> onHead = new ArrayList<>();
    for (int k = 0; named.containsKey("hpi_" + (k + 1)); k++) {
      Vec3 coil = toHead.apply(requireNonNull(named.get("hpi_" + (k + 1))));
      if (Double.isFinite(coil.norm())) {
        points.add(
            3 + points.size() - placed.headPoints().size(),
            new HeadPoint(HeadPoint.Kind.HEAD_COIL, k + 1, coil));
        if (k < markers.size() && markers.get(k).isPresent()) {
          inDevice.add(markers.get(k).get());
          onHead.add(coil);
        }
      }
    }
    return placed
        .withHeadPoints(points)
        .withMeg(header.meg().withDeviceToHead(fit(inDevice, onHead, path, cautions)));
  }

  private static @Nullable Affine fit(
      List<Vec3> inDevice, List<Vec3> onHead, Path path, List<Caution> cautions) {
    if (inDevice.size() < 3) {
      cautions.add(
          FileCaution.MISSING_POSITIONS.of(
              "the head's position is unknown, as fewer than three marker coils were both located and digitised",
              "put the marker file beside it as " + Siblings.stem(path) + ".mrk"));
      return null;
    }
    Affine map = Rigid.fit(inDevice, onHead);
    double worst =
        IntStream.range(0, onHead.size())
            .mapToDouble(k -> map.apply(inDevice.get(k)).distance(onHead.get(k)))
            .max()
            .orElseThrow();
    if (!(worst <= WORST_FIT)) {
      cautions.add(
          FileCaution.COMPANION_FILE.of(
              "a marker coil lies "
                  + Text.fixed(1000 * worst, 0)
                  + " mm from where it was digitised, so the head's position is doubtful",
              "check that the marker and digitiser files are this recording's"));
    }
    return Double.isFinite(worst) ? map : null;
  }

  /** Each point has a name of eight characters; those of the head shape have none. */
  private static void embedded(KitFile kit, Map<String, Vec3> named, List<Vec3> shape) {
    int count = kit.items(KitFile.DIGITISER);
    if (count > 1_000_000) {
      throw BinaryFile.damaged(kit.file().path(), "it declares " + count + " digitised points");
    }
    ByteBuffer stored =
        count <= 0 ? ByteBuffer.allocate(0) : kit.read(KitFile.DIGITISER, 0, 32 * count);
    for (int at = 0; at < stored.limit(); at += 32) {
      String name = HeaderText.field(stored, at, 8).strip().toLowerCase(Locale.ROOT);
      if (name.isEmpty()) {
        shape.add(KitFile.point(stored, at + 8));
      } else {
        named.put(name, KitFile.point(stored, at + 8));
      }
    }
  }

  /** The mean of the measurements before and after the recording. */
  private static List<Optional<Vec3>> meanMarkers(
      List<Path> files, KitFile recording, List<Caution> cautions) {
    List<List<Optional<Vec3>>> sets = new ArrayList<>();
    for (Path path : files) {
      try (BinaryFile file = BinaryFile.open(path)) {
        KitFile kit = KitFile.of(file);
        if (kit.systemNumber() == recording.systemNumber()) {
          sets.add(kit.markers());
        } else {
          cautions.add(
              FileCaution.COMPANION_FILE.of(
                  nameOf(path) + " is not used, as it comes from another system"));
        }
      }
    }
    return Indices.map(
        sets.stream().mapToInt(List::size).min().orElse(0),
        k ->
            Optional.of(sets.stream().flatMap(set -> set.get(k).stream()).toList())
                .filter(found -> !found.isEmpty())
                .map(Vec3::centroid));
  }

  /** The nasion, the left and the right ear, then the marker coils; in metres or millimetres. */
  private static void digitised(KitCompanions files, Map<String, Vec3> named, List<Vec3> shape) {
    Path path = files.points().get(0);
    List<Vec3> points = rows(path, true);
    double ears = points.size() < 6 ? Double.NaN : points.get(1).distance(points.get(2));
    double scale = ears > 1 ? 1e-3 : 1;
    if (!(ears * scale > 0.06 && ears * scale < 0.3)) {
      throw BinaryFile.damaged(
          path,
          "its "
              + points.size()
              + " points are not the nasion, the two ears and three or more marker coils, in m or mm");
    }
    List<String> landmarks = List.of("fidnz", "fidt9", "fidt10");
    for (int k = 0; k < points.size(); k++) {
      named.put(k < 3 ? landmarks.get(k) : "hpi_" + (k - 2), points.get(k).times(scale));
    }
    for (Path file : files.shape()) {
      List<Vec3> all = rows(file, false);
      double own = all.stream().anyMatch(point -> point.norm() > 2) ? 1e-3 : 1;
      Spans.spread(all, MOST_SHAPE_POINTS).forEach(point -> shape.add(point.times(own)));
    }
  }

  /** The lines of three numbers. Polhemus marks those of the landmarks with %F. */
  private static List<Vec3> rows(Path path, boolean withLandmarks) {
    return HeaderText.read(path)
        .lines()
        .map(line -> withLandmarks && line.startsWith("%F") ? line.substring(2) : line)
        .map(HeaderText::numbers)
        .filter(row -> row.length == 3 && Double.isFinite(Vectors.sum(row)))
        .map(row -> Vec3.of(row, 0))
        .toList();
  }
}

package org.megmark.format.bids;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.megmark.base.Caution;
import org.megmark.format.FileCaution;
import org.megmark.numeric.Affine;
import org.megmark.numeric.Rigid;
import org.megmark.numeric.Vec3;
import org.megmark.recording.HeadFrames;
import org.megmark.recording.HeadPoint;
import org.megmark.recording.Header;

/**
 * The anatomical landmarks of an MEG {@code coordsystem.json}, for a recording that knows only its
 * three head coils, as CTF's does. Coils are often taped a centimetre or two from the landmarks.
 */
final class MegLandmarks {
  private static final String LANDMARKS = "AnatomicalLandmarkCoordinates";

  /** Digitised and measured coils differ by less, unless they are other coils. */
  private static final double SAME_COIL_M = 0.01;

  private MegLandmarks() {}

  static Header addTo(Header header, String coordsystem, boolean ctf, List<Caution> cautions) {
    List<HeadPoint> points = header.headPoints();
    Optional<List<Vec3>> measured = HeadFrames.landmarks(points);
    if (measured.isEmpty()
        || header.meg().deviceToHead() == null
        || points.stream().anyMatch(point -> point.kind() == HeadPoint.Kind.HEAD_COIL)) {
      return header;
    }
    Metadata frame = Metadata.read(List.of(coordsystem));
    Optional<List<Vec3>> stored = frame.landmarks(LANDMARKS);
    List<Vec3> listed = List.copyOf(frame.points("HeadCoilCoordinates").values());
    String system = frame.text("AnatomicalLandmarkCoordinateSystem");
    if (stored.isEmpty() || (!ctf && listed.size() != 3)) {
      return header;
    }
    List<Vec3> landmarks = inMetres(stored.get());
    Optional<Affine> toHead = Optional.empty();
    if (listed.size() == 3 && frame.text("HeadCoilCoordinateSystem").equalsIgnoreCase(system)) {
      toHead = throughCoils(inMetres(listed), landmarks, measured.get());
    } else if (ctf && system.equalsIgnoreCase("CTF")) {
      toHead = Optional.of(HeadFrames.ctf(measured.get()));
    }
    if (toHead.isEmpty()) {
      cautions.add(
          FileCaution.SIDECAR_MISMATCH.at(
              coordsystem,
              "its landmarks cannot be related to the recording's head coils, so the coils stand for them",
              "give the coils of this session and the landmarks in one coordinate system"));
      return header;
    }
    return header.withHeadPoints(
        HeadFrames.withLandmarks(points, landmarks.stream().map(toHead.get()::apply).toList()));
  }

  /** Coils go by any name, so each is that of the landmark nearest to it. */
  private static Optional<Affine> throughCoils(
      List<Vec3> listed, List<Vec3> landmarks, List<Vec3> measured) {
    List<Vec3> coils =
        landmarks.stream()
            .map(
                landmark -> Collections.min(listed, Comparator.comparingDouble(landmark::distance)))
            .toList();
    return Optional.of(coils)
        .filter(three -> Set.copyOf(three).size() == 3)
        .map(three -> Rigid.fit(three, measured))
        .filter(
            map ->
                IntStream.range(0, 3)
                    .allMatch(
                        k -> map.apply(coils.get(k)).distance(measured.get(k)) < SAME_COIL_M));
  }

  /**
   * Three points round a head are 5 to 50 cm apart in exactly one of metres, centimetres and
   * millimetres.
   */
  private static List<Vec3> inMetres(List<Vec3> three) {
    double apart = three.get(0).distance(three.get(2));
    double unit = apart > 50 ? 1e-3 : apart > 0.5 ? 1e-2 : 1;
    return three.stream().map(point -> point.times(unit)).toList();
  }
}

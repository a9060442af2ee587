package org.megmark.format.ctf;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.megmark.base.Caution;
import org.megmark.base.Internal;
import org.megmark.format.FileCaution;
import org.megmark.format.support.HeaderText;
import org.megmark.numeric.Affine;
import org.megmark.numeric.Vec3;
import org.megmark.numeric.Vectors;
import org.megmark.recording.HeadFrames;
import org.megmark.recording.HeadPoint;
import org.megmark.recording.Header;

/** Digitised points as CTF sites store them in .pos and .eeg files, in centimetres. */
@Internal
public final class HeadShape {
  private static final List<String> COILS = List.of("HPI-L", "HPI-N", "HPI-R");

  /** As regular expressions. */
  private static final List<String> LANDMARKS =
      List.of("LPA|LEFT", "NA|NAS|NASION|NZ", "RPA|RIGHT");

  /** Points this near the origin stand for "not measured". */
  private static final double UNSET_M = 0.01;

  private static final double SMALLEST_HEAD_M = 0.05;
  private static final double LARGEST_HEAD_M = 0.2;

  private HeadShape() {}

  record Point(String label, Vec3 position) {}

  /**
   * What a .pos file holds, in CTF's frame of the head coils.
   *
   * @param landmarks the left ear, nasion and right ear; none unless the file has them and the
   *     coils
   */
  record Digitised(List<Vec3> shape, List<Vec3> landmarks) {
    static final Digitised NONE = new Digitised(List.of(), List.of());

    /** The points with these landmarks in place of the coils that stood for them. */
    List<HeadPoint> placeLandmarks(List<HeadPoint> points, Affine toHead) {
      return landmarks.isEmpty() || HeadFrames.coils(points).isPresent()
          ? points
          : HeadFrames.withLandmarks(points, landmarks.stream().map(toHead::apply).toList());
    }
  }

  /**
   * The header of a CTF data set with the shape and landmarks of a .pos file, where it lacks them.
   */
  public static Header addTo(Header header, Path file, List<Caution> cautions) {
    List<HeadPoint> points = new ArrayList<>(header.headPoints());
    Optional<Affine> toHead =
        HeadFrames.coils(points).or(() -> HeadFrames.landmarks(points)).map(HeadFrames::ctf);
    if (toHead.isEmpty()) {
      return header;
    }
    boolean shaped = points.stream().anyMatch(point -> point.kind() == HeadPoint.Kind.SHAPE);
    Digitised digitised = read(file, shaped ? new ArrayList<>() : cautions);
    if (!shaped) {
      addShape(digitised.shape(), toHead.get(), points);
    }
    return header.withHeadPoints(digitised.placeLandmarks(points, toHead.get()));
  }

  static void addShape(List<Vec3> shape, Affine toHead, List<HeadPoint> into) {
    for (int i = 0; i < shape.size(); i++) {
      into.add(new HeadPoint(HeadPoint.Kind.SHAPE, i + 1, toHead.apply(shape.get(i))));
    }
  }

  /**
   * The points of a .pos file in CTF's frame of the head coils. A file that lists the coils may be
   * in any frame, such as that of the anatomical landmarks.
   */
  static Digitised read(Path file, List<Caution> cautions) {
    List<Point> stored = points(HeaderText.read(file));
    List<Vec3> coils = COILS.stream().flatMap(label -> mean(stored, label).stream()).toList();
    Affine toCoils = coils.size() == 3 ? HeadFrames.ctf(coils).inverse() : Affine.IDENTITY;
    List<Vec3> shape = stored.stream().map(point -> toCoils.apply(point.position)).toList();
    double radius =
        shape.isEmpty() ? 0 : Vectors.median(shape.stream().mapToDouble(Vec3::norm).toArray());
    if (radius > SMALLEST_HEAD_M && radius < LARGEST_HEAD_M) {
      List<Vec3> landmarks =
          LANDMARKS.stream()
              .flatMap(label -> mean(stored, label).stream())
              .map(toCoils::apply)
              .toList();
      return new Digitised(
          shape, coils.size() == 3 && landmarks.size() == 3 ? landmarks : List.of());
    }
    cautions.add(
        FileCaution.MISSING_POSITIONS.at(
            file, "it is not used, as it holds no shape of a head in centimetres"));
    return Digitised.NONE;
  }

  /** Lines of a number or a label or both, then x, y and z. */
  static List<Point> points(String text) {
    return text.lines()
        .map(line -> line.strip().split("\\s+", -1))
        .filter(parts -> parts.length == 4 || parts.length == 5)
        .map(
            parts ->
                new Point(
                    parts[parts.length - 4],
                    centimetres(
                        parts[parts.length - 3], parts[parts.length - 2], parts[parts.length - 1])))
        .filter(point -> isSet(point.position))
        .toList();
  }

  static boolean isSet(Vec3 position) {
    return position.norm() > UNSET_M && position.norm() < 1;
  }

  static Vec3 centimetres(String x, String y, String z) {
    return new Vec3(HeaderText.number(x), HeaderText.number(y), HeaderText.number(z)).times(0.01);
  }

  /** Each coil and landmark is usually digitised twice. */
  private static Optional<Vec3> mean(List<Point> points, String label) {
    List<Vec3> repeats =
        points.stream()
            .filter(point -> point.label.toUpperCase(Locale.ROOT).matches(label))
            .map(Point::position)
            .toList();
    return repeats.stream().reduce(Vec3::plus).map(sum -> sum.times(1.0 / repeats.size()));
  }
}

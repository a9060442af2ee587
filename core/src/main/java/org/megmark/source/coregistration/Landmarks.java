package org.megmark.source.coregistration;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.megmark.base.Internal;
import org.megmark.numeric.Affine;
import org.megmark.numeric.Vec3;
import org.megmark.recording.HeadFrames;
import org.megmark.recording.HeadPoint;

/** The three fiducials, in one frame. */
@Internal
public record Landmarks(Vec3 leftEar, Vec3 nasion, Vec3 rightEar) {
  /**
   * Those of fsaverage, whose surface RAS is MNI305, to the millimetre, where MNE-Python marks
   * them.
   */
  public static final Landmarks MNI305 =
      new Landmarks(
          new Vec3(-0.081, -0.029, -0.041),
          new Vec3(0.001, 0.085, -0.035),
          new Vec3(0.084, -0.029, -0.041));

  /** From the left ear, the nasion and the right ear, in that order. */
  public static Landmarks of(List<Vec3> points) {
    return new Landmarks(points.get(0), points.get(1), points.get(2));
  }

  /** The fiducials among digitised points; empty unless all three are there. */
  public static Optional<Landmarks> among(List<HeadPoint> points) {
    return HeadFrames.landmarks(points).map(Landmarks::of);
  }

  public List<Vec3> toList() {
    return List.of(leftEar, nasion, rightEar);
  }

  /** The rigid map onto other landmarks, if it misses none by more than 0.1 mm. */
  public Optional<Affine> exactlyOnto(Landmarks other) {
    Affine map = onto(other);
    return IntStream.range(0, 3)
            .allMatch(k -> map.apply(toList().get(k)).distance(other.toList().get(k)) <= 1e-4)
        ? Optional.of(map)
        : Optional.empty();
  }

  /** The rigid map that equates the two head frames. */
  Affine onto(Landmarks other) {
    return headFrame().inverse().then(other.headFrame());
  }

  double perimeter() {
    return leftEar.distance(nasion) + nasion.distance(rightEar) + rightEar.distance(leftEar);
  }

  /** Whether they form a triangle of the size of a human head. */
  boolean fitAHead() {
    double width = leftEar.distance(rightEar);
    double depth = nasion.minus(leftEar).cross(rightEar.minus(leftEar)).norm() / width;
    return width > 0.07 && width < 0.25 && depth > 0.04 && depth < 0.2;
  }

  public Landmarks moved(Affine map) {
    return new Landmarks(map.apply(leftEar), map.apply(nasion), map.apply(rightEar));
  }

  /** The map from the head frame that these landmarks define to the frame that they are in. */
  public Affine headFrame() {
    return HeadFrames.of(toList());
  }
}

package org.megmark.recording;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.megmark.base.Internal;
import org.megmark.numeric.Affine;
import org.megmark.numeric.Vec3;

/**
 * Head coordinate frames from the fiducials. Each method takes the left ear, the nasion and the
 * right ear in that order, and gives the transform from its frame to theirs.
 */
@Internal
public final class HeadFrames {
  private HeadFrames() {}

  /**
   * The head frame: x runs through the ears to the right, and y from that line through the nasion.
   */
  public static Affine of(List<Vec3> landmarks) {
    Vec3 left = landmarks.get(0);
    Vec3 x = landmarks.get(2).minus(left).unit();
    Vec3 origin = left.plus(x.times(landmarks.get(1).minus(left).dot(x)));
    Vec3 y = landmarks.get(1).minus(origin).unit();
    return new Affine(x, y, x.cross(y), origin);
  }

  /** CTF's frame: x runs from midway between the ears through the nasion, and y to the left. */
  public static Affine ctf(List<Vec3> landmarks) {
    Vec3 origin = landmarks.get(0).plus(landmarks.get(2)).times(0.5);
    Vec3 x = landmarks.get(1).minus(origin).unit();
    Vec3 z = x.cross(landmarks.get(0).minus(origin)).unit();
    return new Affine(x, z.cross(x), z, origin);
  }

  /** The left ear, the nasion and the right ear among digitised points, if all three are there. */
  public static Optional<List<Vec3>> landmarks(List<HeadPoint> points) {
    List<Vec3> found = new ArrayList<>();
    for (int number : new int[] {1, 2, 3}) {
      points.stream()
          .filter(point -> point.kind() == HeadPoint.Kind.LANDMARK && point.number() == number)
          .map(HeadPoint::position)
          .filter(position -> Double.isFinite(position.norm()))
          .findFirst()
          .ifPresent(found::add);
    }
    return found.size() == 3 ? Optional.of(found) : Optional.empty();
  }
}

package org.megmark.recording;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.megmark.base.Internal;
import org.megmark.numeric.Affine;
import org.megmark.numeric.Indices;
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
    return triangle(points, HeadPoint.Kind.LANDMARK);
  }

  /**
   * The head coils at the left ear, the nasion and the right ear, on a system that has just three.
   */
  public static Optional<List<Vec3>> coils(List<HeadPoint> points) {
    return points.stream().filter(point -> point.kind() == HeadPoint.Kind.HEAD_COIL).count() == 3
        ? triangle(points, HeadPoint.Kind.HEAD_COIL)
        : Optional.empty();
  }

  /**
   * The points of a recording whose three head coils stood in for its landmarks, once the
   * anatomical landmarks are known. The coils become coils, and the frame stays theirs.
   */
  public static List<HeadPoint> withLandmarks(List<HeadPoint> points, List<Vec3> anatomical) {
    List<HeadPoint> all =
        new ArrayList<>(
            Indices.map(3, k -> new HeadPoint(HeadPoint.Kind.LANDMARK, k + 1, anatomical.get(k))));
    for (HeadPoint point : points) {
      boolean coil = point.kind() == HeadPoint.Kind.LANDMARK;
      all.add(
          coil ? new HeadPoint(HeadPoint.Kind.HEAD_COIL, point.number(), point.position()) : point);
    }
    return all;
  }

  private static Optional<List<Vec3>> triangle(List<HeadPoint> points, HeadPoint.Kind kind) {
    List<Vec3> found = new ArrayList<>();
    for (int number : new int[] {1, 2, 3}) {
      points.stream()
          .filter(point -> point.kind() == kind && point.number() == number)
          .map(HeadPoint::position)
          .filter(position -> Double.isFinite(position.norm()))
          .findFirst()
          .ifPresent(found::add);
    }
    return found.size() == 3 ? Optional.of(found) : Optional.empty();
  }

  /**
   * A vector given with x towards the nose and y to the left, with x to the right and y to the
   * nose.
   */
  public static Vec3 fromNoseFirst(Vec3 v) {
    return new Vec3(-v.y(), v.x(), v.z());
  }
}

package org.megmark.recording;

import java.util.List;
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
}

package org.megmark.source.coregistration;

import java.util.List;
import org.megmark.anatomy.Surface;
import org.megmark.base.InputException;
import org.megmark.numeric.Affine;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Vec3;
import org.megmark.source.geometry.Directions;
import org.megmark.source.geometry.RadialSurface;

/**
 * Electrodes of a spherical layout, laid on a real scalp as a technician would: by shares of the
 * arc from Cz down to the ring through the nasion, the ears and the inion (Oostenveld and Praamstra
 * 2001).
 */
final class ScalpLayout {
  /**
   * On the sphere, that ring is this far from Cz, so that Fpz and T7 are at four fifths of the arc.
   */
  private static final double RING = Math.toRadians(112.5);

  /**
   * No MRI marks the inion. It is above the plane of the fiducials by about this share of the
   * head's length.
   */
  private static final double INION = 0.12;

  private static final double STEP = Math.toRadians(2);
  private static final int STEPS = 75;

  private final Affine toMri;
  private final RadialSurface scalp;
  private final Vec3 centre;
  private final double length;
  private final double width;
  private final Vec3 up;

  ScalpLayout(Surface surface, Landmarks landmarks) {
    toMri = landmarks.headFrame();
    Surface inHead = surface.moved(toMri.inverse());
    double height = 0.25 * landmarks.leftEar().distance(landmarks.rightEar());
    Vec3[] dome =
        inHead.vertices().stream().filter(vertex -> vertex.z() > height).toArray(Vec3[]::new);
    if (dome.length == 0) {
      throw new InputException(
          "the scalp lies below the fiducials",
          "check that both are of one MRI, in its surface RAS");
    }
    Vec3 ex = Affine.IDENTITY.ex();
    Vec3 ey = Affine.IDENTITY.ey();
    double right = Directions.farthest(dome, ex).x();
    double front = Directions.farthest(dome, ey).y();
    width = right - Directions.farthest(dome, ex.times(-1)).x();
    length = front - Directions.farthest(dome, ey.times(-1)).y();
    centre = new Vec3(right - width / 2, front - length / 2, height);
    scalp = new RadialSurface(inHead, centre);
    Vec3 ez = Affine.IDENTITY.ez();
    List<Vec3> forwards = meridian(ez, ey);
    List<Vec3> backwards = meridian(ez, ey.times(-1));
    double excess = (arcDownTo(forwards, 0) - arcDownTo(backwards, INION * length)) / 2;
    up = along(excess > 0 ? forwards : backwards, Math.abs(excess)).minus(centre).unit();
  }

  /** The place in the MRI's frame for a direction on the layout's sphere, whose pole is Cz. */
  Vec3 place(Vec3 direction) {
    double azimuth = Math.atan2(direction.x(), direction.y());
    Vec3 ex = Affine.IDENTITY.ex();
    Vec3 outward =
        ex.times(width * Math.sin(azimuth))
            .plus(up.cross(ex).times(length * Math.cos(azimuth)))
            .unit();
    List<Vec3> meridian = meridian(up, outward);
    double ring = INION * length * Math.pow(Math.min(0, Math.cos(azimuth)), 2);
    double polar = Math.atan2(Math.hypot(direction.x(), direction.y()), direction.z());
    return toMri.apply(along(meridian, polar / RING * arcDownTo(meridian, ring)));
  }

  private List<Vec3> meridian(Vec3 pole, Vec3 outward) {
    return Indices.map(
        STEPS,
        k -> {
          Vec3 ray = pole.times(Math.cos(k * STEP)).plus(outward.times(Math.sin(k * STEP)));
          return centre.plus(ray.times(scalp.radius(ray)));
        });
  }

  private static double arcDownTo(List<Vec3> line, double z) {
    double arc = 0;
    for (int k = 1; k < line.size(); k++) {
      Vec3 from = line.get(k - 1);
      Vec3 to = line.get(k);
      if (to.z() < z) {
        return arc + from.distance(to) * (from.z() - z) / (from.z() - to.z());
      }
      arc += from.distance(to);
    }
    return arc;
  }

  private static Vec3 along(List<Vec3> line, double arc) {
    double left = arc;
    for (int k = 1; k < line.size(); k++) {
      Vec3 step = line.get(k).minus(line.get(k - 1));
      if (left <= step.norm()) {
        return line.get(k - 1).plus(step.times(left / step.norm()));
      }
      left -= step.norm();
    }
    return line.get(line.size() - 1);
  }
}

package org.megmark.recording;

import java.util.List;
import org.megmark.base.Internal;
import org.megmark.numeric.Affine;
import org.megmark.numeric.Vec3;

/**
 * An MEG sensor's pick-up coil.
 *
 * @param type the FIF coil type, without the compensation grade
 * @param placement from the coil's own frame, whose z is its normal, to the device frame
 */
public record Coil(int type, Affine placement) {
  /** The sensor reads the sum over its points of weight times the field along the normal. */
  @Internal
  public record Point(Vec3 position, Vec3 normal, double weight) {}

  /** The integration points, mapped from the device frame by {@code deviceTo}. */
  @Internal
  public List<Point> points(Affine deviceTo) {
    Affine map = placement.then(deviceTo);
    return CoilShapes.points(type).stream()
        .map(p -> new Point(map.apply(p.position()), map.rotate(p.normal()), p.weight()))
        .toList();
  }

  /** A placement for a round coil, whose turn about its normal does not matter. */
  @Internal
  public static Affine facing(Vec3 centre, Vec3 normal) {
    Vec3 z = normal.unit();
    Vec3 x = (Math.abs(z.y()) < 0.9 ? Affine.IDENTITY.ey() : Affine.IDENTITY.ez()).cross(z).unit();
    return new Affine(x, z.cross(x), z, centre);
  }
}

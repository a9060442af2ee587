package org.megmark.source.forward;

import java.util.List;
import org.megmark.base.Internal;
import org.megmark.numeric.Vec3;
import org.megmark.recording.Coil;

/**
 * The magnetic field of a current dipole in a spherical conductor. Sarvas (1987), Physics in
 * Medicine and Biology 32:11-22.
 *
 * <p>With r the sensor, r0 the source, d = r - r0, a = |d| and R = |r|: F = a (R a + r.d), and the
 * field along o of a unit moment is 1e-7 (F r0 x o - (grad F . o) r0 x r) / F^2.
 */
@Internal
public final class Sarvas {
  /** The permeability of free space over 4 pi. */
  static final double MU = 1e-7;

  private Sarvas() {}

  /**
   * The vector g for which a dipole of moment q, in A m, gives the field g.q, in tesla.
   *
   * @param point where the field is read, from the sphere's centre
   * @param normal the unit direction along which it is read
   * @param source where the dipole is, from the sphere's centre
   */
  public static Vec3 lead(Vec3 point, Vec3 normal, Vec3 source) {
    Vec3 d = point.minus(source);
    double a = d.norm();
    double radius = point.norm();
    double along = d.dot(point) / a;
    double f = a * a * (radius + along);
    double slope =
        (a * a / radius + along + 2 * a + 2 * radius) * point.dot(normal)
            - (a + 2 * radius + along) * source.dot(normal);
    return source.cross(normal.times(f).minus(point.times(slope))).times(MU / (f * f));
  }

  /** The same for a whole coil, whose points share a frame with the centre and the source. */
  public static Vec3 lead(List<Coil.Point> coil, Vec3 centre, Vec3 source) {
    Vec3 sum = Vec3.ZERO;
    Vec3 inside = source.minus(centre);
    for (Coil.Point point : coil) {
      Vec3 lead = lead(point.position().minus(centre), point.normal(), inside);
      sum = sum.plus(lead.times(point.weight()));
    }
    return sum;
  }
}

package org.megmark.numeric;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.megmark.base.Internal;

/** An affine transform, p to p.x ex + p.y ey + p.z ez + shift: the columns of a 3 x 4 matrix. */
public record Affine(Vec3 ex, Vec3 ey, Vec3 ez, Vec3 shift) {
  public static final Affine IDENTITY =
      new Affine(new Vec3(1, 0, 0), new Vec3(0, 1, 0), new Vec3(0, 0, 1), Vec3.ZERO);

  /** The map with these columns: the three axes, then the shift. */
  @Internal
  public static Affine ofColumns(IntFunction<Vec3> column) {
    return new Affine(column.apply(0), column.apply(1), column.apply(2), column.apply(3));
  }

  /** A rotation about the origin, by the vector's length in radians, and then a shift. */
  public static Affine rigid(Vec3 rotation, Vec3 shift) {
    double angle = rotation.norm();
    Vec3 axis = angle == 0 ? Vec3.ZERO : rotation.unit();
    UnaryOperator<Vec3> turn =
        v ->
            v.times(Math.cos(angle))
                .plus(axis.cross(v).times(Math.sin(angle)))
                .plus(axis.times(axis.dot(v) * (1 - Math.cos(angle))));
    return new Affine(
        turn.apply(IDENTITY.ex), turn.apply(IDENTITY.ey), turn.apply(IDENTITY.ez), shift);
  }

  /** Maps a point. */
  public Vec3 apply(Vec3 point) {
    return rotate(point).plus(shift);
  }

  /** Maps a direction, without the shift. */
  public Vec3 rotate(Vec3 v) {
    return ex.times(v.x()).plus(ey.times(v.y())).plus(ez.times(v.z()));
  }

  /** This map followed by another. */
  public Affine then(Affine next) {
    return new Affine(next.rotate(ex), next.rotate(ey), next.rotate(ez), next.apply(shift));
  }

  public Affine inverse() {
    double scale = 1 / ex.dot(ey.cross(ez));
    Vec3 a = ey.cross(ez).times(scale);
    Vec3 b = ez.cross(ex).times(scale);
    Vec3 c = ex.cross(ey).times(scale);
    return new Affine(
        new Vec3(a.x(), b.x(), c.x()),
        new Vec3(a.y(), b.y(), c.y()),
        new Vec3(a.z(), b.z(), c.z()),
        new Vec3(-a.dot(shift), -b.dot(shift), -c.dot(shift)));
  }

  /** The angle of a rigid map's rotation, in radians. */
  public double angle() {
    return Math.acos(Math.max(-1, Math.min(1, (ex.x() + ey.y() + ez.z() - 1) / 2)));
  }

  /** The three axes, then the shift. */
  @Internal
  public List<Vec3> columns() {
    return List.of(ex, ey, ez, shift);
  }
}

package org.megmark.source.geometry;

import java.util.List;
import org.megmark.base.Internal;
import org.megmark.numeric.Vec3;

/** The scaling of a template MRI to a person's head, along its three axes and about its origin. */
@Internal
public record Scale(double x, double y, double z) {
  public static final Scale NONE = new Scale(1, 1, 1);

  public Vec3 point(Vec3 p) {
    return new Vec3(p.x() * x, p.y() * y, p.z() * z);
  }

  public Vec3 undo(Vec3 p) {
    return new Vec3(p.x() / x, p.y() / y, p.z() / z);
  }

  /** A surface's unit normal after the stretch; zero stays zero. */
  public Vec3 normal(Vec3 n) {
    return n.norm() == 0 ? n : undo(n).unit();
  }

  public List<Vec3> points(List<Vec3> points) {
    return points.stream().map(this::point).toList();
  }

  public List<Double> toList() {
    return List.of(x, y, z);
  }
}

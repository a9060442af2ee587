package org.megmark.source;

import java.util.List;
import org.megmark.numeric.Vec3;

/** A stretch of the MRI's three axes about its origin. */
record Scale(double x, double y, double z) {
  static final Scale NONE = new Scale(1, 1, 1);

  Vec3 point(Vec3 p) {
    return new Vec3(p.x() * x, p.y() * y, p.z() * z);
  }

  Vec3 undo(Vec3 p) {
    return new Vec3(p.x() / x, p.y() / y, p.z() / z);
  }

  /** A surface's unit normal after the stretch; zero stays zero. */
  Vec3 normal(Vec3 n) {
    return n.norm() == 0 ? n : undo(n).unit();
  }

  List<Vec3> points(List<Vec3> points) {
    return points.stream().map(this::point).toList();
  }

  List<Double> toList() {
    return List.of(x, y, z);
  }
}

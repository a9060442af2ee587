package org.megmark.numeric;

import java.util.List;
import org.megmark.base.Internal;

/** A vector in three dimensions: a point in metres, or a direction. */
public record Vec3(double x, double y, double z) {
  public static final Vec3 ZERO = new Vec3(0, 0, 0);

  /** The three values from an index on. */
  @Internal
  public static Vec3 of(double[] values, int from) {
    return new Vec3(values[from], values[from + 1], values[from + 2]);
  }

  public Vec3 plus(Vec3 v) {
    return new Vec3(x + v.x, y + v.y, z + v.z);
  }

  public Vec3 minus(Vec3 v) {
    return new Vec3(x - v.x, y - v.y, z - v.z);
  }

  public Vec3 times(double factor) {
    return new Vec3(x * factor, y * factor, z * factor);
  }

  public double dot(Vec3 v) {
    return x * v.x + y * v.y + z * v.z;
  }

  public Vec3 cross(Vec3 v) {
    return new Vec3(y * v.z - z * v.y, z * v.x - x * v.z, x * v.y - y * v.x);
  }

  public double norm() {
    return Math.sqrt(dot(this));
  }

  public double distance(Vec3 v) {
    return minus(v).norm();
  }

  /** The same direction at length 1. */
  public Vec3 unit() {
    return times(1 / norm());
  }

  public double[] toArray() {
    return new double[] {x, y, z};
  }

  /** The mean of the points. */
  @Internal
  public static Vec3 centroid(List<Vec3> points) {
    return points.stream().reduce(ZERO, Vec3::plus).times(1.0 / points.size());
  }
}

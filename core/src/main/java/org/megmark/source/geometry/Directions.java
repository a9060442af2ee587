package org.megmark.source.geometry;

import java.util.ArrayList;
import java.util.List;
import org.megmark.anatomy.Surface;
import org.megmark.base.Internal;
import org.megmark.numeric.Vec3;

/** Unit vectors, centroids and extreme points of point clouds. */
@Internal
public final class Directions {
  private Directions() {}

  /** Unit vectors spread evenly over the sphere, on a Fibonacci lattice. */
  public static List<Vec3> even(int count) {
    double turn = Math.PI * (3 - Math.sqrt(5));
    List<Vec3> directions = new ArrayList<>(count);
    for (int i = 0; i < count; i++) {
      double z = 1 - (2 * i + 1.0) / count;
      double ring = Math.sqrt(1 - z * z);
      directions.add(new Vec3(ring * Math.cos(i * turn), ring * Math.sin(i * turn), z));
    }
    return directions;
  }

  /** A registered sphere's vertices at radius 1. */
  public static List<Vec3> of(Surface sphere) {
    return sphere.vertices().stream().map(Vec3::unit).toList();
  }

  /** The point that reaches farthest in a direction. */
  public static Vec3 farthest(Vec3[] points, Vec3 direction) {
    int best = 0;
    double reach = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < points.length; i++) {
      double along = points[i].dot(direction);
      if (along > reach) {
        reach = along;
        best = i;
      }
    }
    return points[best];
  }
}

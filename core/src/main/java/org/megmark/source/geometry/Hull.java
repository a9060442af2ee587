package org.megmark.source.geometry;

import java.util.List;
import org.megmark.base.Internal;
import org.megmark.numeric.Vec3;
import org.megmark.numeric.Vectors;

/**
 * The convex hull of a point cloud, some way further out, as seen from a centre inside it. A ray
 * leaves the hull at the first of the cloud's supporting planes that it meets.
 */
@Internal
public final class Hull {
  private static final Vec3[] PLANES = Directions.even(2000).toArray(Vec3[]::new);

  private final double[] reach;

  public Hull(List<Vec3> points, Vec3 centre, double margin) {
    Vec3[] inside = points.stream().map(point -> point.minus(centre)).toArray(Vec3[]::new);
    reach =
        Vectors.of(
            PLANES.length, k -> Directions.farthest(inside, PLANES[k]).dot(PLANES[k]) + margin);
  }

  /** How far the hull is along a unit ray. */
  public double radius(Vec3 ray) {
    int plane = first(ray);
    return 1 / (ray.dot(PLANES[plane]) / reach[plane]);
  }

  /** The hull's outward normal where that ray leaves it. */
  Vec3 normal(Vec3 ray) {
    return PLANES[first(ray)];
  }

  private int first(Vec3 ray) {
    int first = 0;
    double nearness = 0;
    for (int k = 0; k < PLANES.length; k++) {
      if (ray.dot(PLANES[k]) > nearness * reach[k]) {
        nearness = ray.dot(PLANES[k]) / reach[k];
        first = k;
      }
    }
    return first;
  }
}

package org.megmark.source.geometry;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.megmark.anatomy.Surface;
import org.megmark.base.Internal;
import org.megmark.numeric.PointTree;
import org.megmark.numeric.Vec3;

/** A skull or a scalp as its distance from a centre in each direction. */
@Internal
public final class RadialSurface {
  /** The triangles tried for a ray, before all are. */
  private static final int LIKELY = 16;

  private static final double ON_EDGE = 1e-9;

  private final Vec3[] vertices;
  private final int[][] triangles;
  private final PointTree directions;

  public RadialSurface(Surface surface, Vec3 centre) {
    vertices = surface.vertices().stream().map(vertex -> vertex.minus(centre)).toArray(Vec3[]::new);
    triangles = surface.triangles();
    directions =
        new PointTree(Arrays.stream(triangles).map(corners -> middle(corners).unit()).toList());
  }

  /** A mesh with a vertex along each ray of a subdivided icosahedron. */
  public static Surface mesh(Vec3 centre, int level, ToDoubleFunction<Vec3> radius) {
    Surface sphere = Icosphere.of(level);
    return new Surface(
        sphere.vertices().stream()
            .map(ray -> centre.plus(ray.times(radius.applyAsDouble(ray))))
            .toList(),
        sphere.triangles());
  }

  /** Where a unit ray last leaves the surface. Across a hole, as at the neck, the rim stands in. */
  public double radius(Vec3 ray) {
    int[] likely = directions.nearest(ray, LIKELY);
    double found = farthest(ray, Arrays.stream(likely));
    if (found == 0) {
      found = farthest(ray, IntStream.range(0, triangles.length));
    }
    return found > 0 ? found : middle(triangles[likely[0]]).norm();
  }

  private double farthest(Vec3 ray, IntStream among) {
    return among.mapToDouble(t -> hit(ray, triangles[t])).max().orElse(0);
  }

  /** The ray passes through the triangle if it is a positive blend of the corners; else 0. */
  private double hit(Vec3 ray, int[] corners) {
    Vec3 a = vertices[corners[0]];
    Vec3 b = vertices[corners[1]];
    Vec3 c = vertices[corners[2]];
    double volume = a.dot(b.cross(c));
    double u = ray.dot(b.cross(c)) / volume;
    double v = ray.dot(c.cross(a)) / volume;
    double w = ray.dot(a.cross(b)) / volume;
    return u > -ON_EDGE && v > -ON_EDGE && w > -ON_EDGE ? 1 / (u + v + w) : 0;
  }

  private Vec3 middle(int[] corners) {
    return vertices[corners[0]]
        .plus(vertices[corners[1]])
        .plus(vertices[corners[2]])
        .times(1.0 / 3);
  }
}

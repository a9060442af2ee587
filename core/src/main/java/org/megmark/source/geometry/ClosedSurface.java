package org.megmark.source.geometry;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.megmark.anatomy.Surface;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.base.Text;
import org.megmark.numeric.Indices;
import org.megmark.numeric.PointTree;
import org.megmark.numeric.Vec3;

/** A closed surface as points with outward unit normals: a scalp, a skull or a hull. */
@Internal
public final class ClosedSurface {
  private static final int HULL_POINTS = 1082;
  private static final double HULL_MARGIN = 0.003;

  private static final int BLENDED = 4;

  /** Keeps the weights finite at a vertex, and above zero among equally distant ones. */
  private static final double TOUCHING = 1e-6;

  private final List<Vec3> points;
  private final List<Vec3> normals;
  private final PointTree tree;

  /** A place on the surface with its unit normal. */
  public record Patch(Vec3 place, Vec3 normal) {}

  private ClosedSurface(List<Vec3> points, List<Vec3> normals) {
    this.points = points;
    this.normals = normals;
    tree = new PointTree(points);
  }

  /** From a mesh, whichever way its triangles wind. */
  public static ClosedSurface of(Surface surface, Scale scale) {
    List<Vec3> all = surface.normals();
    int[] used = Indices.where(all.size(), v -> all.get(v).norm() > 0);
    Vec3 centre = Vec3.centroid(surface.vertices());
    double outward =
        Math.copySign(
            1,
            Arrays.stream(used)
                .mapToDouble(v -> all.get(v).dot(surface.vertices().get(v).minus(centre)))
                .sum());
    return new ClosedSurface(
        Arrays.stream(used).mapToObj(v -> scale.point(surface.vertices().get(v))).toList(),
        Arrays.stream(used).mapToObj(v -> scale.normal(all.get(v)).times(outward)).toList());
  }

  /** The convex hull of a brain, 3 mm further out. */
  public static ClosedSurface around(List<Vec3> brain) {
    Vec3 centre = Vec3.centroid(brain);
    Hull hull = new Hull(brain, centre, HULL_MARGIN);
    List<Vec3> rays = Directions.even(HULL_POINTS);
    return new ClosedSurface(
        rays.stream().map(ray -> centre.plus(ray.times(hull.radius(ray)))).toList(),
        rays.stream().map(hull::normal).toList());
  }

  public List<Vec3> points() {
    return points;
  }

  public List<Vec3> normals() {
    return normals;
  }

  public int nearest(Vec3 point) {
    return tree.nearest(point);
  }

  /**
   * The surface under a point, blended from the nearest vertices. Each one's weight falls to zero
   * before another replaces it, so the patch moves smoothly even over a coarse mesh.
   */
  public Patch under(Vec3 point) {
    int[] near = tree.nearest(point, BLENDED + 1);
    double edge = 1 / (points.get(near[near.length - 1]).distance(point) + TOUCHING);
    Vec3 place = Vec3.ZERO;
    Vec3 normal = Vec3.ZERO;
    double total = 0;
    for (int vertex : near) {
      double weight = 1 / (points.get(vertex).distance(point) + TOUCHING) - edge + TOUCHING;
      place = place.plus(points.get(vertex).times(weight));
      normal = normal.plus(normals.get(vertex).times(weight));
      total += weight;
    }
    return new Patch(place.times(1 / total), normal.unit());
  }

  /** A skull in another frame or of another person would bend every lead field without a sign. */
  public void requireAround(List<Vec3> sources, String name) {
    int stride = Math.max(1, sources.size() / 500);
    double share =
        IntStream.iterate(0, i -> i < sources.size(), i -> i + stride)
            .map(i -> height(sources.get(i)) > 0.003 ? 1 : 0)
            .average()
            .orElseThrow();
    if (share > 0.05) {
      throw new InputException(
          Text.fixed(100 * share, 0)
              + "% of the brain of "
              + name
              + " lies outside its inner skull",
          "make the inner skull again from the same MRI, or remove it from bem/");
    }
  }

  /** How far a point is above the plane of the nearest vertex; negative inside. */
  public double height(Vec3 point) {
    int vertex = nearest(point);
    return normals.get(vertex).dot(point.minus(points.get(vertex)));
  }
}

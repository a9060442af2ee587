package org.megmark.source.geometry;

import java.util.Arrays;
import java.util.Comparator;
import org.megmark.anatomy.Surface;
import org.megmark.base.Internal;
import org.megmark.numeric.Vec3;
import org.megmark.numeric.Vectors;

/** A point on a mesh, as weights on the corners of its triangle. */
@Internal
public record MeshPoint(int[] corners, double[] weights, Vec3 place) {
  /** The point of a mesh that is nearest to another. */
  public static MeshPoint nearest(Surface surface, Vec3 point) {
    return Arrays.stream(surface.triangles())
        .map(corners -> inTriangle(surface, corners, point))
        .min(Comparator.comparingDouble(found -> found.place.distance(point)))
        .orElseThrow();
  }

  private static MeshPoint inTriangle(Surface surface, int[] corners, Vec3 point) {
    Vec3[] at = {
      surface.vertices().get(corners[0]),
      surface.vertices().get(corners[1]),
      surface.vertices().get(corners[2])
    };
    Vec3 normal = at[1].minus(at[0]).cross(at[2].minus(at[0]));
    double[] weights =
        Vectors.of(
            3,
            k ->
                at[(k + 1) % 3].minus(point).cross(at[(k + 2) % 3].minus(point)).dot(normal)
                    / normal.dot(normal));
    if (weights[0] >= 0 && weights[1] >= 0 && weights[2] >= 0) {
      return new MeshPoint(
          corners,
          weights,
          at[0].times(weights[0]).plus(at[1].times(weights[1])).plus(at[2].times(weights[2])));
    }
    MeshPoint best = new MeshPoint(corners, new double[] {1, 0, 0}, at[0]);
    for (int k = 0; k < 3; k++) {
      Vec3 edge = at[(k + 1) % 3].minus(at[k]);
      double along = Math.max(0, Math.min(1, point.minus(at[k]).dot(edge) / edge.dot(edge)));
      Vec3 place = at[k].plus(edge.times(along));
      if (place.distance(point) < best.place.distance(point)) {
        double[] onEdge = new double[3];
        onEdge[k] = 1 - along;
        onEdge[(k + 1) % 3] = along;
        best = new MeshPoint(corners, onEdge, place);
      }
    }
    return best;
  }
}

package org.megmark.source.bem;

import java.util.Arrays;
import org.megmark.anatomy.Surface;
import org.megmark.numeric.Vec3;
import org.megmark.numeric.Vectors;

/**
 * The solid angle under which a point sees each vertex of a closed mesh, when the potential is
 * linear over each triangle: the integral of the vertex's hat function h times n.(r' - r) / |r' -
 * r|^3, over 4 pi. They sum to 1 inside, to 1/2 on the surface and to 0 outside.
 *
 * <p>Near triangles are integrated exactly (de Munck 1992, IEEE Transactions on Biomedical
 * Engineering 39:986-990), and the others by a rule on their corners and centroid.
 */
final class SolidAngles {
  /** A triangle is near within this many of its longest edges. */
  private static final double NEAR = 3;

  private final Vec3[] vertices;
  private final int[][] triangles;

  /**
   * For each triangle: its centroid, its normal times its area over 4 pi, and the squared reach of
   * near.
   */
  private final double[] table;

  SolidAngles(Surface surface) {
    vertices = surface.vertices().toArray(Vec3[]::new);
    triangles = surface.triangles();
    table = new double[7 * triangles.length];
    for (int t = 0; t < triangles.length; t++) {
      Vec3 a = vertices[triangles[t][0]];
      Vec3 b = vertices[triangles[t][1]];
      Vec3 c = vertices[triangles[t][2]];
      double reach = NEAR * Math.max(a.distance(b), Math.max(b.distance(c), c.distance(a)));
      System.arraycopy(a.plus(b).plus(c).times(1.0 / 3).toArray(), 0, table, 7 * t, 3);
      System.arraycopy(
          b.minus(a).cross(c.minus(a)).times(1 / (8 * Math.PI)).toArray(), 0, table, 7 * t + 3, 3);
      table[7 * t + 6] = reach * reach;
    }
  }

  /** As seen from a point that is not on the mesh. */
  double[] from(Vec3 point) {
    return from(point, -1);
  }

  /**
   * As seen from a vertex. Its own triangles are edge-on and hide the curvature there, so the angle
   * that is missing from a half space goes half to the vertex and half to its neighbours (Meijs et
   * al. 1989, IEEE Transactions on Biomedical Engineering 36:1038-1049).
   */
  double[] fromVertex(int vertex) {
    double[] angles = from(vertices[vertex], vertex);
    double missing = 0.5 - Vectors.sum(angles);
    int[] ring =
        Arrays.stream(triangles)
            .filter(corners -> has(corners, vertex))
            .flatMapToInt(Arrays::stream)
            .filter(corner -> corner != vertex)
            .toArray();
    angles[vertex] += missing / 2;
    for (int neighbour : ring) {
      angles[neighbour] += missing / 2 / ring.length;
    }
    return angles;
  }

  private double[] from(Vec3 point, int own) {
    double[] angles = new double[vertices.length];
    double[] atCorner = new double[vertices.length];
    for (int v = 0; v < vertices.length; v++) {
      double distance = vertices[v].distance(point);
      atCorner[v] = 1 / (12 * distance * distance * distance);
    }
    for (int t = 0; t < triangles.length; t++) {
      double x = table[7 * t] - point.x();
      double y = table[7 * t + 1] - point.y();
      double z = table[7 * t + 2] - point.z();
      double square = x * x + y * y + z * z;
      int[] corners = triangles[t];
      if (square > table[7 * t + 6]) {
        double height = x * table[7 * t + 3] + y * table[7 * t + 4] + z * table[7 * t + 5];
        double atCentroid = 0.25 / (square * Math.sqrt(square));
        angles[corners[0]] += height * (atCorner[corners[0]] + atCentroid);
        angles[corners[1]] += height * (atCorner[corners[1]] + atCentroid);
        angles[corners[2]] += height * (atCorner[corners[2]] + atCentroid);
      } else if (!has(corners, own)) {
        addExactly(corners, point, angles);
      }
    }
    return angles;
  }

  /**
   * With p the foot of the point on the triangle's plane and z its depth below that, the integral
   * is h(p) times the triangle's solid angle, less z grad h . sum(m L) over the edges, where m is
   * an edge's outward normal and L the integral of 1 / |r' - r| along it.
   */
  private void addExactly(int[] corners, Vec3 point, double[] angles) {
    Vec3 a = vertices[corners[0]].minus(point);
    Vec3 b = vertices[corners[1]].minus(point);
    Vec3 c = vertices[corners[2]].minus(point);
    double ra = a.norm();
    double rb = b.norm();
    double rc = c.norm();
    Vec3 normal = b.minus(a).cross(c.minus(a));
    double volume = a.dot(normal);
    double whole =
        2 * Math.atan2(volume, ra * rb * rc + a.dot(b) * rc + a.dot(c) * rb + b.dot(c) * ra);
    Vec3 edges =
        alongEdge(a, b, ra + rb)
            .plus(alongEdge(b, c, rb + rc))
            .plus(alongEdge(c, a, rc + ra))
            .times(volume);
    double scale = 1 / (4 * Math.PI * normal.dot(normal));
    angles[corners[0]] += scale * (whole * normal.dot(b.cross(c)) + edges.dot(c.minus(b)));
    angles[corners[1]] += scale * (whole * normal.dot(c.cross(a)) + edges.dot(a.minus(c)));
    angles[corners[2]] += scale * (whole * normal.dot(a.cross(b)) + edges.dot(b.minus(a)));
  }

  /** The edge's unit direction times L, from the sum of the distances of its ends. */
  private static Vec3 alongEdge(Vec3 from, Vec3 to, double distances) {
    Vec3 edge = to.minus(from);
    double length = edge.norm();
    return edge.times(Math.log((distances + length) / (distances - length)) / length);
  }

  private static boolean has(int[] corners, int vertex) {
    return corners[0] == vertex || corners[1] == vertex || corners[2] == vertex;
  }
}

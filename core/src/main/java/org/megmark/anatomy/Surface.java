package org.megmark.anatomy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.megmark.base.Internal;
import org.megmark.numeric.Affine;
import org.megmark.numeric.Graph;
import org.megmark.numeric.Vec3;

/** A triangle mesh whose triangles wind anticlockwise seen from outside. */
@Internal
public record Surface(List<Vec3> vertices, int[][] triangles) {
  public int size() {
    return vertices.size();
  }

  /** The vertices joined along the triangles' edges. */
  public Graph graph() {
    List<int[]> edges = new ArrayList<>();
    for (int[] triangle : triangles) {
      for (int k = 0; k < 3; k++) {
        edges.add(new int[] {triangle[k], triangle[(k + 1) % 3]});
      }
    }
    return Graph.of(size(), edges);
  }

  /**
   * Each vertex's outward unit normal, the area-weighted mean of its triangles'; zero if it has
   * none.
   */
  public List<Vec3> normals() {
    Vec3[] sums = new Vec3[size()];
    Arrays.fill(sums, Vec3.ZERO);
    for (int[] triangle : triangles) {
      Vec3 corner = vertices.get(triangle[0]);
      Vec3 normal =
          vertices.get(triangle[1]).minus(corner).cross(vertices.get(triangle[2]).minus(corner));
      for (int vertex : triangle) {
        sums[vertex] = sums[vertex].plus(normal);
      }
    }
    return Arrays.stream(sums).map(sum -> sum.norm() > 0 ? sum.unit() : sum).toList();
  }

  public Surface moved(Affine map) {
    return new Surface(vertices.stream().map(map::apply).toList(), triangles);
  }
}

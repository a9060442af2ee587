package org.megmark.source.geometry;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.megmark.anatomy.Surface;
import org.megmark.base.Internal;
import org.megmark.numeric.Vec3;

/** The unit sphere as a subdivided icosahedron. Each coarser level's vertices come first. */
@Internal
public final class Icosphere {
  private Icosphere() {}

  /** 12, 42, 162, 642 or 2,562 vertices at levels 0 to 4. */
  public static Surface of(int level) {
    Surface sphere = icosahedron();
    for (int i = 0; i < level; i++) {
      sphere = subdivide(sphere);
    }
    return sphere;
  }

  private static Surface icosahedron() {
    List<Vec3> vertices = new ArrayList<>(List.of(new Vec3(0, 0, 1), new Vec3(0, 0, -1)));
    List<int[]> triangles = new ArrayList<>();
    for (int k = 0; k < 10; k++) {
      boolean upper = k % 2 == 0;
      vertices.add(
          new Vec3(2 * Math.cos(k * Math.PI / 5), 2 * Math.sin(k * Math.PI / 5), upper ? 1 : -1)
              .unit());
      int next = 2 + (k + 1) % 10;
      int after = 2 + (k + 2) % 10;
      triangles.add(upper ? new int[] {0, 2 + k, after} : new int[] {1, after, 2 + k});
      triangles.add(upper ? new int[] {2 + k, next, after} : new int[] {2 + k, after, next});
    }
    return new Surface(vertices, triangles.toArray(int[][]::new));
  }

  private static Surface subdivide(Surface coarse) {
    List<Vec3> vertices = new ArrayList<>(coarse.vertices());
    Map<List<Integer>, Integer> midpoints = new HashMap<>();
    List<int[]> triangles = new ArrayList<>();
    for (int[] corners : coarse.triangles()) {
      int[] middle = new int[3];
      for (int k = 0; k < 3; k++) {
        int a = corners[k];
        int b = corners[(k + 1) % 3];
        middle[k] =
            midpoints.computeIfAbsent(
                List.of(Math.min(a, b), Math.max(a, b)),
                edge -> {
                  vertices.add(vertices.get(a).plus(vertices.get(b)).unit());
                  return vertices.size() - 1;
                });
      }
      for (int k = 0; k < 3; k++) {
        triangles.add(new int[] {corners[k], middle[k], middle[(k + 2) % 3]});
      }
      triangles.add(middle);
    }
    return new Surface(vertices, triangles.toArray(int[][]::new));
  }
}

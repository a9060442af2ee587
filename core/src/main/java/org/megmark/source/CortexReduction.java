package org.megmark.source;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.megmark.anatomy.Hemisphere;
import org.megmark.anatomy.Parcellation;
import org.megmark.anatomy.Surface;
import org.megmark.numeric.PointTree;
import org.megmark.numeric.Vec3;
import org.megmark.numeric.Vectors;
import org.megmark.source.geometry.Directions;

/**
 * Decimation of a hemisphere's mesh: a subset of its vertices, even on its registered sphere, with
 * triangles of its own.
 *
 * @param kept the chosen vertices, rising
 */
record CortexReduction(int[] kept, int[][] triangles) {
  /** A mesh may exceed the wanted size by this factor, so that fsaverage5 stays whole. */
  static final double TOLERATED = 1.5;

  /**
   * A subdivided icosahedron, such as fsaverage, keeps its first vertices, which are those of the
   * coarser subdivisions. Any other mesh keeps the vertices nearest to an even lattice.
   */
  static CortexReduction of(Surface sphere, int wanted) {
    List<Vec3> directions = Directions.of(sphere);
    if (coarserIcosahedron(sphere.size()) == sphere.size()) {
      int size = coarserIcosahedron((int) (TOLERATED * wanted));
      CortexReduction nested = mesh(sphere, directions, IntStream.range(0, size).toArray());
      if (nested.triangles.length == 2 * size - 4 && nested.isRegular()) {
        return nested;
      }
    }
    PointTree tree = new PointTree(directions);
    return mesh(
        sphere,
        directions,
        Directions.even(wanted).stream().mapToInt(tree::nearest).distinct().sorted().toArray());
  }

  Hemisphere apply(Hemisphere full) {
    Map<String, Parcellation> atlases = new LinkedHashMap<>();
    full.atlases()
        .forEach(
            (name, atlas) ->
                atlases.put(
                    name,
                    new Parcellation(
                        atlas.names(), Arrays.stream(kept).map(v -> atlas.labels()[v]).toArray())));
    Surface inflated = full.inflated();
    double[] sulc = full.sulc();
    return new Hemisphere(
        apply(full.white()),
        apply(full.sphere()),
        inflated == null ? null : apply(inflated),
        sulc == null ? null : Vectors.pick(sulc, kept),
        Collections.unmodifiableMap(atlases));
  }

  List<Vec3> pick(List<Vec3> all) {
    return Arrays.stream(kept).mapToObj(all::get).toList();
  }

  private Surface apply(Surface full) {
    return new Surface(pick(full.vertices()), triangles);
  }

  private boolean isRegular() {
    int[] corners = new int[kept.length];
    Arrays.stream(triangles).flatMapToInt(Arrays::stream).forEach(v -> corners[v]++);
    return Arrays.stream(corners).allMatch(count -> count == 5 || count == 6);
  }

  /** The largest size 10 * 4^k + 2 up to a limit. */
  private static int coarserIcosahedron(int limit) {
    int size = 12;
    while (4L * size - 6 <= limit) {
      size = 4 * size - 6;
    }
    return size;
  }

  /**
   * Each vertex joins its nearest kept one. A fine triangle whose corners join three different ones
   * is where three such cells meet, and gives a coarse triangle that winds as it does.
   */
  private static CortexReduction mesh(Surface sphere, List<Vec3> directions, int[] kept) {
    PointTree tree = new PointTree(Arrays.stream(kept).mapToObj(directions::get).toList());
    int[] cell = directions.stream().mapToInt(tree::nearest).toArray();
    Map<List<Integer>, int[]> triangles = new LinkedHashMap<>();
    for (int[] fine : sphere.triangles()) {
      int[] coarse = {cell[fine[0]], cell[fine[1]], cell[fine[2]]};
      if (coarse[0] != coarse[1] && coarse[1] != coarse[2] && coarse[0] != coarse[2]) {
        triangles.putIfAbsent(Arrays.stream(coarse).sorted().boxed().toList(), coarse);
      }
    }
    return new CortexReduction(kept, triangles.values().toArray(int[][]::new));
  }
}

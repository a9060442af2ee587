package org.megmark.format.support;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.megmark.anatomy.Surface;
import org.megmark.base.Internal;
import org.megmark.base.Text;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Vec3;

/**
 * Converts triangle meshes from and to their stored form: coordinates in millimetres, and three
 * vertex numbers for each triangle.
 */
@Internal
public final class Meshes {
  private Meshes() {}

  /** The mesh in metres, if its coordinates are finite and its corners exist. */
  public static Surface of(Path file, double[] millimetres, double[] corners) {
    if (!Arrays.stream(millimetres).allMatch(Double::isFinite)) {
      throw BinaryFile.damaged(file, "a vertex has a coordinate that is not a number");
    }
    List<Vec3> vertices =
        Indices.map(millimetres.length / 3, v -> Vec3.of(millimetres, 3 * v).times(1e-3));
    int[][] triangles = new int[corners.length / 3][3];
    for (int i = 0; i < corners.length; i++) {
      if (!(corners[i] >= 0 && corners[i] < vertices.size())) {
        throw BinaryFile.damaged(
            file, "a triangle uses vertex " + Text.number(corners[i]) + " of " + vertices.size());
      }
      triangles[i / 3][i % 3] = (int) corners[i];
    }
    return new Surface(vertices, triangles);
  }

  /** Puts a point as three floats, in millimetres. */
  public static void putMillimetres(ByteBuffer into, Vec3 point) {
    for (double value : point.toArray()) {
      into.putFloat((float) (value * 1e3));
    }
  }
}

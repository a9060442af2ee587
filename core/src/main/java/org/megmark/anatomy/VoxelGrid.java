package org.megmark.anatomy;

import java.util.stream.Stream;
import org.megmark.base.Internal;
import org.megmark.numeric.Affine;
import org.megmark.numeric.Vec3;

/**
 * The geometry of an MRI volume: its size in voxels, and the transform from indices to scanner RAS.
 */
@Internal
public record VoxelGrid(int width, int height, int depth, Affine voxelToScanner) {
  public static VoxelGrid of(Volume volume) {
    return new VoxelGrid(volume.width(), volume.height(), volume.depth(), volume.voxelToScanner());
  }

  /** Whether both have the same voxels, to a hundredth of one. */
  public boolean matches(VoxelGrid other) {
    Affine relative = voxelToScanner.then(other.voxelToScanner.inverse());
    return width == other.width
        && height == other.height
        && depth == other.depth
        && Stream.of(
                Vec3.ZERO, new Vec3(width, 0, 0), new Vec3(0, height, 0), new Vec3(0, 0, depth))
            .allMatch(corner -> relative.apply(corner).distance(corner) < 0.01);
  }

  /** A volume on this grid: each voxel takes its nearest neighbour, and 0 outside the volume. */
  public float[] nearest(Volume source) {
    Affine map = voxelToScanner.then(source.voxelToScanner().inverse());
    float[] values = new float[width * height * depth];
    for (int k = 0; k < depth; k++) {
      for (int j = 0; j < height; j++) {
        Vec3 start = map.apply(new Vec3(0, j, k));
        for (int i = 0; i < width; i++) {
          int x = round(start.x() + i * map.ex().x());
          int y = round(start.y() + i * map.ex().y());
          int z = round(start.z() + i * map.ex().z());
          if (x >= 0
              && x < source.width()
              && y >= 0
              && y < source.height()
              && z >= 0
              && z < source.depth()) {
            values[i + width * (j + height * k)] = source.get(x, y, z);
          }
        }
      }
    }
    return values;
  }

  /** A centre midway between two voxels goes to the later one, whatever the rounding error. */
  private static int round(double index) {
    return (int) Math.floor(index + 0.5001);
  }
}

package org.megmark.anatomy;

import org.megmark.base.Internal;
import org.megmark.numeric.Affine;

/**
 * An MRI volume: voxel values, first index fastest, and the transform from indices to scanner RAS
 * in metres.
 */
@Internal
public record Volume(int width, int height, int depth, float[] values, Affine voxelToScanner) {
  public float get(int i, int j, int k) {
    return values[i + width * (j + height * k)];
  }
}

package org.megmark.source;

import java.util.ArrayList;
import java.util.List;
import org.megmark.anatomy.Volume;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.numeric.Affine;
import org.megmark.numeric.Vec3;

/** Sources in the cerebellar cortex of a FreeSurfer segmentation. */
@Internal
public final class CerebellarGrid {
  /** About 2,000 points in an adult, as in Wiesman et al. (2022). */
  private static final double STEP = 0.004;

  private static final int STEPS_FROM_ORIGIN = 32;
  private static final int LEFT_CORTEX = 8;
  private static final int RIGHT_CORTEX = 47;

  private CerebellarGrid() {}

  /** The points of a 4 mm grid in surface RAS that fall in labels 8 and 47. */
  public static List<Vec3> of(Volume labels, Affine surfaceToScanner) {
    Affine toVoxel = surfaceToScanner.then(labels.voxelToScanner().inverse());
    List<Vec3> grid = new ArrayList<>();
    for (int z = -STEPS_FROM_ORIGIN; z <= STEPS_FROM_ORIGIN; z++) {
      for (int y = -STEPS_FROM_ORIGIN; y <= STEPS_FROM_ORIGIN; y++) {
        for (int x = -STEPS_FROM_ORIGIN; x <= STEPS_FROM_ORIGIN; x++) {
          Vec3 point = new Vec3(x, y, z).times(STEP);
          if (isCerebellum(labels, toVoxel.apply(point))) {
            grid.add(point);
          }
        }
      }
    }
    if (grid.isEmpty()) {
      throw new InputException(
          "no voxel has the labels of the cerebellar cortex, 8 and 47",
          "use the aseg.mgz that recon-all wrote, or set cerebellum = false");
    }
    return List.copyOf(grid);
  }

  private static boolean isCerebellum(Volume labels, Vec3 voxel) {
    int i = (int) Math.round(voxel.x());
    int j = (int) Math.round(voxel.y());
    int k = (int) Math.round(voxel.z());
    if (Math.min(i, Math.min(j, k)) < 0
        || i >= labels.width()
        || j >= labels.height()
        || k >= labels.depth()) {
      return false;
    }
    int label = Math.round(labels.get(i, j, k));
    return label == LEFT_CORTEX || label == RIGHT_CORTEX;
  }
}

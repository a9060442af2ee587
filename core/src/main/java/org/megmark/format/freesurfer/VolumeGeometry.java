package org.megmark.format.freesurfer;

import org.megmark.anatomy.Volume;
import org.megmark.numeric.Affine;
import org.megmark.numeric.Vec3;

/**
 * FreeSurfer's volume geometry: the direction cosines of the three voxel axes and the centre, in
 * scanner RAS. It links voxels, surface RAS and scanner RAS.
 */
record VolumeGeometry(Affine axesToScanner) {
  /** The axes of a conformed volume: left, inferior, anterior. Surface RAS assumes them. */
  static final Affine CONFORMED =
      new Affine(new Vec3(-1, 0, 0), new Vec3(0, 0, -1), new Vec3(0, 1, 0), Vec3.ZERO);

  static VolumeGeometry of(Volume volume) {
    Affine map = volume.voxelToScanner();
    Vec3 centre = map.apply(new Vec3(volume.width(), volume.height(), volume.depth()).times(0.5));
    return new VolumeGeometry(
        new Affine(map.ex().unit(), map.ey().unit(), map.ez().unit(), centre));
  }

  Affine surfaceToScanner() {
    return CONFORMED.inverse().then(axesToScanner);
  }

  /** For a volume of so many voxels a side, each of this size in metres. */
  Affine voxelToScanner(Vec3 sides, Vec3 voxel) {
    Affine centred =
        new Affine(
            new Vec3(voxel.x(), 0, 0),
            new Vec3(0, voxel.y(), 0),
            new Vec3(0, 0, voxel.z()),
            Vec3.ZERO);
    return Affine.rigid(Vec3.ZERO, sides.times(-0.5)).then(centred).then(axesToScanner);
  }
}

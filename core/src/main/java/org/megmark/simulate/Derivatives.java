package org.megmark.simulate;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import org.megmark.anatomy.Brain;
import org.megmark.anatomy.Hemisphere;
import org.megmark.anatomy.Volume;
import org.megmark.format.fif.BemSurfaces;
import org.megmark.format.fif.Fiducials;
import org.megmark.format.freesurfer.Mgh;
import org.megmark.format.freesurfer.Overlays;
import org.megmark.format.freesurfer.Stats;
import org.megmark.format.freesurfer.SubjectFolder;
import org.megmark.format.freesurfer.Talairach;
import org.megmark.format.nifti.Nifti;
import org.megmark.numeric.Affine;
import org.megmark.numeric.Draws;
import org.megmark.numeric.Vec3;
import org.megmark.numeric.Vectors;

/**
 * Writes simulated MRI and PET derivatives: FreeSurfer subjects, grey-matter volumes and amyloid
 * maps.
 */
final class Derivatives {
  private static final double SHARE_WITHOUT_VOLUMES = 0.08;
  private static final int VOXELS = 24;
  private static final double VOXEL_M = 0.008;
  private static final Affine GRID =
      GeneratedHead.scaled(VOXEL_M)
          .then(Affine.rigid(Vec3.ZERO, new Vec3(1, 1, 1).times(-VOXEL_M * VOXELS / 2)));
  private static final Brain BRAIN = GeneratedHead.brain();
  private static final boolean[] SLOWED = GeneratedHead.slowed();

  private final Path derivatives;
  private final boolean withCortex;

  /** For each voxel, a location of the cortex that lies in it, or -1. */
  private final int[] locations = new int[VOXELS * VOXELS * VOXELS];

  Derivatives(Path derivatives, boolean withCortex) {
    this.derivatives = derivatives;
    this.withCortex = withCortex;
    Arrays.fill(locations, -1);
    for (int location = 0; location < BRAIN.size(); location++) {
      Vec3 at = GRID.inverse().apply(BRAIN.position(location));
      locations[
              (int)
                  (Math.round(at.x())
                      + VOXELS * (Math.round(at.y()) + VOXELS * Math.round(at.z())))] =
          location;
    }
  }

  void writeTemplate() {
    int[] regions = BRAIN.atlas(Brain.DESIKAN).orElseThrow().labels();
    Nifti.write(
        derivatives.resolve("grey/atlas.nii.gz"),
        volume(GRID, voxel -> locations[voxel] < 0 ? 0 : regions[locations[voxel]] + 1));
    writeSubject("template", 1);
  }

  void write(SimulatedPerson person) {
    Draws draws = person.seed().child("mri").draws();
    double loss = 0.1 * person.severity() + 0.003 * (person.age() - 72) + 0.07 * draws.normal();
    if (draws.uniform() >= SHARE_WITHOUT_VOLUMES) {
      writeStatistics(person, loss, draws);
    }
    Nifti.write(
        derivatives.resolve("grey/" + person.id() + ".nii.gz"),
        volume(
            GRID,
            voxel ->
                locations[voxel] < 0
                    ? 0
                    : 0.6
                        - (BRAIN.position(locations[voxel]).z() < -0.02 ? 0.5 * loss : 0)
                        + 0.05 * draws.normal()));
    if (withCortex) {
      writeSubject(person.id(), person.headScale());
      double[] suvr =
          Vectors.of(
              BRAIN.size(),
              i -> 1.1 + person.severity() * (SLOWED[i] ? 0.6 : 0.2) + 0.1 * draws.normal());
      Overlays.write(
          derivatives.resolve("amyloid/" + person.id() + "/lh.suvr"),
          Arrays.copyOf(suvr, BRAIN.left().size()));
      Overlays.write(
          derivatives.resolve("amyloid/" + person.id() + "/rh.suvr"),
          Arrays.copyOfRange(suvr, BRAIN.left().size(), suvr.length));
    }
  }

  private void writeStatistics(SimulatedPerson person, double loss, Draws draws) {
    double size = Math.pow(person.headScale(), 3);
    Map<String, Double> volumes = new TreeMap<>();
    for (String side : List.of("Left-", "Right-")) {
      volumes.put(side + "Hippocampus", 3900 * size * Math.exp(-loss + 0.03 * draws.normal()));
      volumes.put(side + "Amygdala", 1550 * size * Math.exp(-loss + 0.08 * draws.normal()));
      volumes.put(
          side + "Lateral-Ventricle", 14_000 * size * Math.exp(2 * loss + 0.25 * draws.normal()));
      volumes.put(side + "Putamen", 4600 * size * Math.exp(0.08 * draws.normal()));
    }
    Stats.writeVolumes(
        derivatives.resolve("freesurfer/" + person.id() + "/stats/aseg.stats"),
        new TreeMap<>(
            Map.of(
                "TotalGrayVol", 600_000 * size * Math.exp(-0.2 * loss), "eTIV", 1_500_000 * size)),
        volumes);
  }

  private void writeSubject(String name, double scale) {
    Path subject = derivatives.resolve("freesurfer").resolve(name);
    Affine grown = GeneratedHead.scaled(scale);
    SubjectFolder.write(
        subject, new Brain(moved(BRAIN.left(), grown), moved(BRAIN.right(), grown), List.of()));
    BemSurfaces.writeScalp(
        subject.resolve("bem/" + name + "-head.fif"), GeneratedHead.scalp().moved(grown));
    Fiducials.write(
        subject.resolve("bem/" + name + "-fiducials.fif"),
        GeneratedHead.landmarks().moved(grown).toList());
    Mgh.write(
        subject.resolve("mri/aseg.mgz"), volume(GRID.then(grown), Derivatives::cerebellumLabel));
    Talairach.write(subject.resolve("mri/transforms/talairach.xfm"), grown.inverse());
  }

  /**
   * FreeSurfer's labels of the left and right cerebellar cortex, in an ellipsoid below the occiput.
   */
  private static double cerebellumLabel(int voxel) {
    int column = voxel % VOXELS;
    int row = voxel / VOXELS % VOXELS;
    int slice = voxel / VOXELS / VOXELS;
    Vec3 p = GRID.apply(new Vec3(column, row, slice));
    boolean inside =
        new Vec3(p.x() / 0.04, (p.y() + 0.045) / 0.02, (p.z() + 0.038) / 0.013).norm() < 1;
    return inside ? (p.x() < 0 ? 8 : 47) : 0;
  }

  private static Hemisphere moved(Hemisphere side, Affine map) {
    return new Hemisphere(
        side.white().moved(map), side.sphere(), side.inflated(), side.sulc(), side.atlases());
  }

  private static Volume volume(Affine voxelToScanner, IntToDoubleFunction value) {
    float[] values = new float[VOXELS * VOXELS * VOXELS];
    for (int voxel = 0; voxel < values.length; voxel++) {
      values[voxel] = (float) value.applyAsDouble(voxel);
    }
    return new Volume(VOXELS, VOXELS, VOXELS, values, voxelToScanner);
  }
}

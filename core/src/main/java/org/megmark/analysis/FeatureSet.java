package org.megmark.analysis;

import java.util.List;
import java.util.Optional;
import org.megmark.anatomy.Brain;
import org.megmark.anatomy.VoxelGrid;
import org.megmark.base.Internal;
import org.megmark.numeric.NdArray;
import org.megmark.recipe.FeatureInfo;
import org.megmark.recording.Band;
import org.megmark.recording.Channel;

/**
 * One {@code [features.NAME]} for a whole cohort, read on demand from any thread. Everyone's arrays
 * have the same shape and share their axes. People are named by id.
 */
@Internal
public interface FeatureSet {
  FeatureOutline outline();

  /** The names of the channels, vertices, parcels or columns; empty for unnamed voxels. */
  List<String> locations();

  /** Whether this person has the features. */
  boolean has(String id);

  /** One person's array. In a set from files, NaN is a missing value. */
  NdArray read(String id, String array);

  /** One entry of an array's first axis, such as one frequency's matrix, without the rest. */
  default NdArray read(String id, String array, int index) {
    return read(id, array).slice(index);
  }

  /** How a person's features were made; empty for a set from files. */
  default Optional<FeatureInfo> info(String id) {
    return Optional.empty();
  }

  /** The frequency axis in Hz; empty when there is none. */
  default double[] frequencies() {
    return new double[0];
  }

  /** The band axis; empty when there is none. */
  default List<Band> bands() {
    return List.of();
  }

  /** In sensor space, one channel with its geometry for each location; else empty. */
  default List<Channel> sensors() {
    return List.of();
  }

  /** For the voxels of images, the grid that everyone's image has. */
  default Optional<VoxelGrid> grid() {
    return Optional.empty();
  }

  /** In source space, the template that holds the vertices or parcels. */
  default Optional<Brain> brain() {
    return Optional.empty();
  }
}

package org.megmark.assess;

import static java.util.Objects.requireNonNull;
import static org.megmark.base.Checks.require;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.megmark.anatomy.VoxelGrid;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.table.Spelling;

/**
 * A feature set that comes from files, such as an MRI's volumes.
 *
 * @param kind "table", "array", "freesurfer", "volumes" or "maps"
 * @param settings the set's keys, with an empty text for every path
 * @param locations the names of its values; empty where they have none
 * @param imageChecksum the SHA-256 of its atlas or mask; empty without one
 * @param grid of the cohort's images where the values are voxels; else null
 */
@Internal
public record FileInput(
    String name,
    String kind,
    Map<String, @Nullable Object> settings,
    List<String> locations,
    int[] shape,
    String imageChecksum,
    @Nullable VoxelGrid grid) {
  public FileInput {
    locations = List.copyOf(locations);
    requireNonNull(settings);
    requireNonNull(imageChecksum);
    require(
        !kind.isEmpty()
            && shape.length > 0
            && (locations.isEmpty() || locations.size() == shape[0]),
        "the description of %s is incomplete",
        name);
  }

  /** The number that a user typed for one of the set's values; NaN for "n/a". */
  public double number(String location, String text) {
    String label = name + "." + location;
    double value = GivenValues.requireNumber(label, Spelling.trim(text));
    boolean log = Boolean.TRUE.equals(settings.get("log"));
    if (log && value <= 0) {
      throw new InputException(
          label + "=" + text,
          "the model takes its logarithm, which does not exist",
          "give a value above 0");
    }
    return log ? Math.log(value) : value;
  }
}

package org.megmark.study.files;

import java.util.Arrays;
import java.util.List;
import org.megmark.base.InputException;
import org.megmark.numeric.Vectors;

/**
 * Splits a surface overlay into its hemispheres, and joins them on a template with {@code sizes}
 * vertices a side.
 */
final class Hemispheres {
  /** What stands for the side in a file's name. */
  static final String HEMI = "{hemi}";

  private static final List<List<String>> SIDE_NAMES =
      List.of(List.of("lh", "rh"), List.of("L", "R"), List.of("left", "right"));

  private static final List<Integer> FSAVERAGE_SIZES =
      List.of(12, 42, 162, 642, 2562, 10242, 40962, 163842);

  private Hemispheres() {}

  /** The left and the right file's name, for each way to spell the sides. */
  static List<List<String>> spellings(String pattern) {
    return SIDE_NAMES.stream()
        .map(sides -> sides.stream().map(side -> pattern.replace(HEMI, side)).toList())
        .toList();
  }

  /** From a file that holds both: as the template parts them if the total fits, else in half. */
  static List<double[]> split(double[] both, List<Integer> sizes) {
    if (FSAVERAGE_SIZES.contains(both.length) || both.length == sizes.get(0)) {
      throw new InputException(
          "its " + both.length + " values are one hemisphere",
          "put " + HEMI + " where lh and rh stand in the names of the two overlays");
    }
    int left = both.length == sizes.get(0) + sizes.get(1) ? sizes.get(0) : both.length / 2;
    return List.of(Arrays.copyOf(both, left), Arrays.copyOfRange(both, left, both.length));
  }

  /**
   * A value for each location, and NaN in the cerebellum. Each fsaverage mesh starts with the
   * vertices of the coarser ones.
   */
  static double[] join(List<double[]> sides, List<Integer> sizes, int locations) {
    double[] values = Vectors.constant(locations, Double.NaN);
    for (int side = 0; side < 2; side++) {
      double[] own = sides.get(side);
      int size = sizes.get(side);
      boolean finer = own.length > size && FSAVERAGE_SIZES.containsAll(List.of(own.length, size));
      if (own.length != size && !finer) {
        throw new InputException(
            "a hemisphere has "
                + own.length
                + " values, but the template has "
                + size
                + " vertices",
            "resample the map to the template, for example with mri_surf2surf");
      }
      for (int v = 0; v < size; v++) {
        values[side * sizes.get(0) + v] = Double.isFinite(own[v]) ? own[v] : Double.NaN;
      }
    }
    return values;
  }
}

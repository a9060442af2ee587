package org.megmark.anatomy;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.megmark.base.Internal;

/**
 * One side of a cortex in FreeSurfer's surface RAS. All parts share their vertices.
 *
 * @param sphere the registered sphere
 * @param sulc the depth of each vertex, positive in sulci
 * @param atlases by the annotation's name, such as "aparc"
 */
@Internal
public record Hemisphere(
    Surface white,
    Surface sphere,
    @Nullable Surface inflated,
    double @Nullable [] sulc,
    Map<String, Parcellation> atlases) {
  public int size() {
    return white.size();
  }
}

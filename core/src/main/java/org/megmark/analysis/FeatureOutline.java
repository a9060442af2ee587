package org.megmark.analysis;

import java.util.List;
import org.megmark.base.Internal;
import org.megmark.recipe.Space;
import org.megmark.recording.Band;

/**
 * What is known of a feature set before any of it is computed.
 *
 * @param kind the recipe's name, or "table", "array", "freesurfer", "volumes" or "maps"
 * @param arrays the names of its arrays; a set from files has the one array {@link #VALUES}
 * @param bands the bands asked for; empty when the recipe has none
 */
@Internal
public record FeatureOutline(
    String name, String kind, Space space, List<String> arrays, List<Band> bands) {
  /** The array of a feature set that comes from files. */
  public static final String VALUES = "values";
}

package org.megmark.analysis;

import java.util.List;
import org.megmark.base.Internal;
import org.megmark.recipe.ArraySpec;
import org.megmark.recipe.ArraySpec.Axis;
import org.megmark.recipe.ArraySpec.Kind;
import org.megmark.recipe.ArraySpec.Unit;
import org.megmark.recipe.Recipe;
import org.megmark.recipe.Recipes;
import org.megmark.recipe.Space;
import org.megmark.recording.Band;

/**
 * A feature set's name, kind, space and bands, which are known before any of it is computed.
 *
 * @param kind the recipe's name, or "table", "array", "freesurfer", "volumes" or "maps"
 * @param bands the bands asked for; empty when the recipe has none
 */
@Internal
public record FeatureOutline(String name, String kind, Space space, List<Band> bands) {
  /** The array of a feature set that comes from files. */
  public static final String VALUES = "values";

  /** The arrays as the recipe declares them; a set from files has the one array {@link #VALUES}. */
  public List<ArraySpec> specs() {
    return Recipes.find(kind)
        .map(Recipe::arrays)
        .orElse(List.of(ArraySpec.of(VALUES, Kind.SIGNED, Unit.NONE, Axis.LOCATION)));
  }

  /** The names of the arrays. */
  public List<String> arrays() {
    return specs().stream().map(ArraySpec::name).toList();
  }
}

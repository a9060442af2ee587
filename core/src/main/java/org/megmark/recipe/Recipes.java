package org.megmark.recipe;

import java.util.List;
import org.megmark.base.Internal;
import org.megmark.base.Names;
import org.megmark.base.SettingException;

/** The list of recipes. */
@Internal
public final class Recipes {
  /** Every recipe that a study file can name. */
  public static final List<Recipe<?>> ALL =
      List.of(
          new WaveletRecipe(),
          new BandCovarianceRecipe(),
          new BandPowerRecipe(),
          new SpectrumRecipe());

  private Recipes() {}

  /** The recipe of this name. */
  public static Recipe<?> named(String name) {
    List<String> names = ALL.stream().map(Recipe::name).toList();
    if (!names.contains(name)) {
      throw new SettingException(
          "recipe", "unknown recipe \"" + name + "\"", Names.suggest(name, names));
    }
    return ALL.get(names.indexOf(name));
  }
}

package org.megmark.recipe;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.megmark.base.Internal;
import org.megmark.base.Names;
import org.megmark.base.SettingException;

/** The list of recipes. */
@Internal
public final class Recipes {
  /** Changed only by tests, which add a recipe of their own for a while. */
  static final List<Recipe<?>> LISTED =
      new CopyOnWriteArrayList<>(
          List.of(
              new WaveletRecipe(),
              new BandCovarianceRecipe(),
              new BandPowerRecipe(),
              new SpectrumRecipe(),
              new MarkersRecipe()));

  /** Every recipe that a study file can name. */
  public static final List<Recipe<?>> ALL = Collections.unmodifiableList(LISTED);

  private Recipes() {}

  public static List<String> names() {
    return ALL.stream().map(Recipe::name).toList();
  }

  /** The recipe of this name, if there is one. */
  public static Optional<Recipe<?>> find(String name) {
    return ALL.stream().filter(recipe -> recipe.name().equals(name)).findFirst();
  }

  /** The recipe that the key {@code recipe} names. */
  public static Recipe<?> named(String name) {

    return find(name)
        .orElseThrow(
            () ->
                new SettingException(
                    "recipe", "unknown recipe \"" + name + "\"", Names.suggest(name, names())));
  }
}

package org.megmark.recipe;

import org.megmark.base.Internal;
import org.megmark.base.Key;
import org.megmark.source.SourceOptions;

/**
 * The own keys of the recipe {@code markers}. Bands and windows have none: they are the same in
 * every study.
 */
@Internal
public record MarkersOptions(@Key(value = "Source imaging.", inline = true) SourceOptions source) {
  public static final MarkersOptions DEFAULTS =
      new MarkersOptions(SourceOptions.DEFAULTS.withInverse(SourceOptions.Inverse.ELORETA));

  public MarkersOptions {
    source.checkForParcels(MarkersRecipe.NAME);
  }
}

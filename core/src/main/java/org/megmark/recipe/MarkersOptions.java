package org.megmark.recipe;

import org.megmark.base.Internal;

/**
 * The own keys of the recipe {@code markers}. Bands and windows have none: they are the same in
 * every study.
 */
@Internal
public record MarkersOptions() {
  public static final MarkersOptions DEFAULTS = new MarkersOptions();
}

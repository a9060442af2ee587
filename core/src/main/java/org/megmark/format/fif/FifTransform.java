package org.megmark.format.fif;

import java.util.Optional;
import org.megmark.base.Internal;
import org.megmark.numeric.Affine;

/** A stored change of coordinates, in metres, between two frames given by their FIF numbers. */
@Internal
public record FifTransform(int from, int to, Affine map) {
  public static final int DEVICE = 1;
  public static final int HEAD = 4;

  /** FreeSurfer's surface RAS. */
  public static final int MRI = 5;

  /**
   * The map between these frames, inverted if it is stored the other way; empty if it links others.
   */
  public Optional<Affine> between(int source, int target) {
    if (from == source && to == target) {
      return Optional.of(map);
    }
    return from == target && to == source ? Optional.of(map.inverse()) : Optional.empty();
  }
}

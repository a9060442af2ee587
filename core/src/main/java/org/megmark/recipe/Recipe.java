package org.megmark.recipe;

import java.util.List;
import org.megmark.base.Internal;
import org.megmark.clean.CleanOptions;
import org.megmark.clean.Cleaned;
import org.megmark.recording.ChannelType;

/**
 * One way from a recording to features: default cleaning, and an estimate.
 *
 * @param <O> the recipe's own keys
 */
@Internal
public interface Recipe<O extends Record> {
  /** As in a study file, such as {@code band-power}. */
  String name();

  /** The recipe's own keys with their default values. */
  O defaults();

  /** The steps of the recipe's paper. */
  CleanOptions cleaning();

  /**
   * The sensors analysed by default on a system with both magnetometers and planar gradiometers.
   */
  ChannelType meginSensors();

  /** The names of the arrays that an estimate holds. */
  List<String> arrays();

  /** The estimate in sensor space, from a recording that holds the analysed sensors alone. */
  Estimate compute(Cleaned cleaned, O options);
}

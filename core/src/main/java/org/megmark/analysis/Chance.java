package org.megmark.analysis;

import java.util.Optional;
import org.megmark.base.Caution;
import org.megmark.base.Internal;

/**
 * The caution {@code chance}: the 95% interval of a predictor's accuracy reaches that of a guess.
 */
@Internal
public final class Chance {
  private static final double GUESS = 0.5;

  private Chance() {}

  /** Whether the interval of an AUC or a balanced accuracy reaches down to 0.5, or is unknown. */
  public static boolean isWithin(double[] interval) {
    return !(interval[0] > GUESS);
  }

  /**
   * The caution, where it applies.
   *
   * @param predictor opens the sentence, such as "The model"
   * @param figure what the interval is of, such as "AUC"
   */
  public static Optional<Caution> of(String predictor, String figure, double[] interval) {
    String message =
        predictor
            + " is not shown to tell the groups apart: the interval of its "
            + figure
            + " includes chance.";
    return isWithin(interval) ? Optional.of(Caution.serious("chance", message)) : Optional.empty();
  }
}

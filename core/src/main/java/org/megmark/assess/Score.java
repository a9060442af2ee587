package org.megmark.assess;

import java.util.List;
import java.util.Map;
import org.megmark.base.Caution;
import org.megmark.base.Internal;
import org.megmark.learn.stack.Prediction;
import org.megmark.recipe.Features;

/**
 * What a model makes of one person's inputs, and whether it applies to them.
 *
 * @param prediction before any recalibration, and whether or not it is withheld
 * @param values of each input; empty where it is missing
 * @param usable the feature sets whose arrays line up with the cohort's
 * @param complete whether every set from the recording is among them, and some input is there
 * @param cautions the refusals, which are the serious ones, and then the lesser doubts
 */
@Internal
public record Score(
    Prediction prediction,
    List<double[]> values,
    Map<String, Features> usable,
    boolean complete,
    Map<String, Assessment.Distance> distances,
    List<String> imputed,
    List<Caution> cautions) {
  /** Why the probability is withheld; empty if it is not. */
  public List<Caution> refusals() {
    return cautions.stream()
        .filter(caution -> caution.severity() == Caution.Severity.SERIOUS)
        .toList();
  }
}

package org.megmark.assess.validation;

import java.util.List;
import org.megmark.assess.PersonData;
import org.megmark.assess.Score;
import org.megmark.assess.Scorer;
import org.megmark.base.Caution;

/**
 * What a validation keeps of one person's score.
 *
 * @param logOdds before any recalibration; NaN where their features could not be computed
 * @param cautions the refusals and the lesser doubts, where a recording has not failed
 * @param seen whether their features were in the training cohort
 */
record Scored(double logOdds, List<Caution> refusals, List<Caution> cautions, boolean seen) {
  static Scored of(Scorer scorer, PersonData person) {
    Score score = scorer.score(person);
    return new Scored(
        score.complete() ? score.prediction().logOdds() : Double.NaN,
        score.refusals(),
        // The cohort's own cautions name those whose recordings failed.
        score.cautions().stream().filter(caution -> person.failures().isEmpty()).toList(),
        scorer.model().hasSeen(score.values()));
  }

  boolean isRefused() {
    return !refusals.isEmpty();
  }
}

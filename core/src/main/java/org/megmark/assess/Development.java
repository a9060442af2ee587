package org.megmark.assess;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.megmark.analysis.Appraisals;
import org.megmark.analysis.People;
import org.megmark.analysis.stacking.StackingResult;
import org.megmark.base.Caution;
import org.megmark.base.Internal;
import org.megmark.learn.appraisal.Appraisal;
import org.megmark.learn.appraisal.Appraiser;
import org.megmark.learn.validation.Predictions;
import org.megmark.table.Table;

/**
 * A model with the held-out predictions of its training, which name people and so stay out of the
 * model's file.
 *
 * @param folds [repeat][row], counted from 0
 * @param baseline the baseline's probabilities in the same folds; null without one
 * @param cautions of the training
 */
@Internal
public record Development(
    TrainedModel model,
    People people,
    Appraiser heldOut,
    double[][] folds,
    @Nullable Predictions baseline,
    List<Caution> cautions) {
  public Appraisal appraisal() {
    return Appraisals.of(
        people,
        heldOut,
        Optional.ofNullable(model.baseline()).map(Baseline::columns).orElse(List.of()),
        baseline);
  }

  /** A row for each person and repeat. */
  public Table predictions() {
    return StackingResult.predictions(
        people, folds, heldOut.held().scores(), heldOut.thresholds(), baseline);
  }

  /** With the cautions about the data in front of its own. */
  public Development after(List<Caution> earlier) {
    return new Development(
        model,
        people,
        heldOut,
        folds,
        baseline,
        Stream.concat(earlier.stream(), cautions.stream()).toList());
  }
}

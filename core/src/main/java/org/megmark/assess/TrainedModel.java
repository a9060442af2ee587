package org.megmark.assess;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.megmark.analysis.Input;
import org.megmark.base.Internal;
import org.megmark.learn.appraisal.SampleSize;
import org.megmark.learn.linear.Logistic;
import org.megmark.learn.stack.Stack;
import org.megmark.recipe.MarkersRecipe;

/**
 * Everything that assessing a person needs, as plain data. It holds weights and moments, and no id
 * or features of any person. Its components are the keys of {@code model.json}.
 *
 * @param traits the columns that the model uses, over the whole cohort
 * @param otherColumns the names of the participants table's other columns
 * @param cutOffs for each input, the distance beyond which a person is refused; NaN for none
 * @param covariates of the norms, over the controls
 */
@Internal
public record TrainedModel(
    Population cohort,
    Performance performance,
    List<ColumnSummary> traits,
    List<String> otherColumns,
    List<RecordingSet> recordings,
    List<FileInput> files,
    List<Input> inputs,
    Stack stack,
    double[] cutOffs,
    List<ColumnSummary> covariates,
    List<Norms> norms,
    List<MarkerNorms> markerNorms,
    @Nullable ShapeNorms shapeNorms,
    @Nullable Baseline baseline,
    @Nullable SampleSize sampleSize,
    List<SeenPeople> seen,
    @Nullable Recalibration recalibration) {
  public TrainedModel {
    requireNonNull(cohort);
    requireNonNull(performance);
    traits = List.copyOf(traits);
    otherColumns = List.copyOf(otherColumns);
    recordings = List.copyOf(recordings);
    files = List.copyOf(files);
    inputs = List.copyOf(inputs);
    covariates = List.copyOf(covariates);
    norms = List.copyOf(norms);
    markerNorms = List.copyOf(markerNorms);
    seen = List.copyOf(seen);
  }

  /** The feature set of this name, if it comes from recordings. */
  public Optional<RecordingSet> recording(String name) {
    return recordings.stream().filter(set -> set.name().equals(name)).findFirst();
  }

  /** Whether the feature set of this name holds the standard markers. */
  public boolean isMarkers(String set) {
    return recording(set)
        .filter(own -> MarkersRecipe.NAME.equals(own.setup().settings().get("recipe")))
        .isPresent();
  }

  /** Whether an input's values change with the recording's gain. */
  boolean followsGain(Input input) {
    return recording(input.set())
        .filter(set -> set.array(input.source()).followsGain(input.indices()))
        .isPresent();
  }

  /** The share of cases that probabilities assume unless another is stated. */
  public double prevalence() {
    return recalibration != null
        ? recalibration.prevalence()
        : (double) cohort.cases() / (cohort.cases() + cohort.controls());
  }

  /** The stack's log odds after any recalibration. */
  public double recalibrated(double logOdds) {
    return recalibration == null ? logOdds : recalibration.apply(logOdds);
  }

  /** By how much a recalibration has stretched the log odds. */
  double slope() {
    return recalibration == null ? 1 : recalibration.slope();
  }

  /**
   * From {@link #recalibrated} log odds, by Bayes' rule: the likelihood ratio stays, and the prior
   * odds are exchanged.
   */
  public double probability(double logOdds, double prevalence) {
    double assumed =
        recalibration == null ? stack.combiner().prevalence() : recalibration.prevalence();
    return Logistic.expit(logOdds + (Assessor.logit(prevalence) - Assessor.logit(assumed)));
  }

  /**
   * Whether someone with these values of the inputs was in the training cohort, as far as the
   * values show it.
   */
  public boolean hasSeen(List<double[]> values) {
    return seen.stream().anyMatch(people -> people.holds(stack, values));
  }

  /** The same model with this recalibration in place of any earlier one. */
  public TrainedModel with(Recalibration update) {
    return new TrainedModel(
        cohort,
        performance,
        traits,
        otherColumns,
        recordings,
        files,
        inputs,
        stack,
        cutOffs,
        covariates,
        norms,
        markerNorms,
        shapeNorms,
        baseline,
        sampleSize,
        seen,
        update);
  }
}

package org.megmark.assess;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import org.megmark.analysis.Input;
import org.megmark.base.Internal;
import org.megmark.learn.stack.Stack;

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
    List<Norms> norms) {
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
  }

  /** The feature set of this name, if it comes from recordings. */
  public Optional<RecordingSet> recording(String name) {
    return recordings.stream().filter(set -> set.name().equals(name)).findFirst();
  }
}

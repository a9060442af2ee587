package org.megmark.assess;

import static org.megmark.base.Checks.require;

import java.util.List;
import org.megmark.analysis.Input;
import org.megmark.analysis.People;
import org.megmark.analysis.stacking.BaselineData;
import org.megmark.base.Caution;
import org.megmark.base.Internal;
import org.megmark.learn.stack.Sample;
import org.megmark.learn.stack.Stack;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Vectors;
import org.megmark.table.Column;

/**
 * A frozen model of clinical columns alone, trained on the same people, which a validation compares
 * the model with.
 */
@Internal
public record Baseline(List<Input> inputs, Stack stack) {
  public Baseline {
    inputs = List.copyOf(inputs);
    require(
        !inputs.isEmpty()
            && stack.inputs().size() == inputs.size()
            && inputs.stream().allMatch(input -> input.set().isEmpty()),
        "the baseline's inputs and weights differ");
  }

  public List<String> columns() {
    return inputs.stream().map(Input::source).toList();
  }

  /**
   * The probabilities of people whose table has every one of the {@link #columns}; a missing cell
   * is imputed.
   */
  public double[] probabilities(People people, List<Caution> cautions) {
    List<Column> columns = columns().stream().map(people.table()::column).toList();
    List<Sample> samples =
        Indices.map(
            people.size(),
            i ->
                new Sample(
                    Indices.map(inputs.size(), k -> inputs.get(k).values(columns.get(k), i)), 0));
    BaselineData.tellMissing(people, inputs, samples, cautions);
    return Vectors.of(samples, sample -> stack.predict(sample).probability());
  }
}

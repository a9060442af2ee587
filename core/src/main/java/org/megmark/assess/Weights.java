package org.megmark.assess;

import java.util.ArrayList;
import java.util.List;
import org.megmark.analysis.Input;
import org.megmark.base.Internal;
import org.megmark.learn.appraisal.Weight;
import org.megmark.learn.stack.Combiner;
import org.megmark.learn.stack.InputSpec;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Vectors;

/** A model's weights under their names, after any recalibration. */
@Internal
public final class Weights {
  private Weights() {}

  /**
   * The terms of the second layer, and then the values behind each score where those have names.
   */
  public static List<Weight> of(TrainedModel model) {
    double[] second = Vectors.scale(model.stack().combiner().coefficients(), model.slope());
    List<Weight> weights =
        new ArrayList<>(
            InputSpec.weights(model.inputs().stream().map(Input::spec).toList(), second));
    for (int k = 0; k < model.inputs().size(); k++) {
      Input input = model.inputs().get(k);
      InputWords words = new InputWords(model, input);
      double[] own =
          input.spec().isScored() && words.hasNames() ? ofValues(model, k) : new double[0];
      weights.addAll(Indices.map(own.length, j -> new Weight(input.name(), words.name(j), own[j])));
    }
    return weights;
  }

  /** The log odds per standard deviation of each value of a measured input. */
  static double[] ofValues(TrainedModel model, int input) {
    Combiner second = model.stack().combiner();
    int term = Indices.where(second.owners().length, j -> second.owners()[j] == input)[0];
    return Vectors.scale(
        model.stack().inputs().get(input).weights(),
        model.slope()
            * second.coefficients()[term + 1]
            * second.imputer().scaler().gains()[0][term]);
  }
}

package org.megmark.learn.stack;

import static org.megmark.base.Checks.require;

import java.util.List;
import java.util.stream.IntStream;
import org.megmark.base.Internal;
import org.megmark.learn.prepare.FeatureRows;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Vectors;

/**
 * A fitted two-layer classifier (Wolpert 1992; Engemann et al. 2020): one model for each input, and
 * a logistic regression on what they give. It holds weights and cohort moments, never a person's
 * features, and consists of plain records and arrays.
 */
@Internal
public record Stack(List<InputModel> inputs, Combiner combiner) {
  /** A stack with the terms, [person][term], on which its second layer was trained. */
  record Fitted(Stack stack, double[][] terms) {}

  /**
   * Learns from these people alone. The second layer sees leave-one-person-out scores of the first.
   */
  public static Stack fit(Dataset training, StackSettings settings) {
    return train(training, settings).stack;
  }

  /** The same with a least ridge penalty for each input. */
  public static Stack fit(Dataset training, StackSettings settings, double[] leastPenalties) {
    return combine(
            training,
            Indices.map(
                leastPenalties.length,
                k -> InputModel.fit(training, k, settings, leastPenalties[k])))
        .stack;
  }

  /** The ridge penalty that each input took; NaN for one without a ridge. */
  public double[] penalties() {
    return Vectors.of(inputs, InputModel::penalty);
  }

  /** Scores one person; inputs that they lack are imputed. */
  public Prediction predict(Sample person) {
    return combiner.predict(terms(inputs, person));
  }

  static Fitted train(Dataset training, StackSettings settings) {
    return combine(training, firstLayer(training, settings));
  }

  private static Fitted combine(Dataset training, List<InputModel.Fitted> first) {
    double[][] terms = FeatureRows.beside(first.stream().map(InputModel.Fitted::terms).toList());
    Combiner combiner = Combiner.fit(training, terms);
    return new Fitted(
        new Stack(first.stream().map(InputModel.Fitted::model).toList(), combiner), terms);
  }

  static List<InputModel.Fitted> firstLayer(Dataset training, StackSettings settings) {
    return IntStream.range(0, training.inputs().size())
        .mapToObj(k -> InputModel.fit(training, k, settings))
        .toList();
  }

  static double[] terms(List<InputModel> models, Sample person) {
    require(person.values().size() == models.size(), "the stack has %d inputs", models.size());
    return FeatureRows.join(
        IntStream.range(0, models.size())
            .mapToObj(k -> models.get(k).terms(person.values().get(k), person.site()))
            .toList());
  }
}

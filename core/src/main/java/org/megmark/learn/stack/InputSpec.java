package org.megmark.learn.stack;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.megmark.base.Internal;
import org.megmark.learn.appraisal.Weight;

/**
 * The name and kind of one predictor. A person's values for it are one array: empty if they lack
 * the input, with NaN for a missing entry.
 *
 * @param matrices how many a {@link Kind#MATRICES} input has for each person; else 0
 * @param levels the categories of a {@link Kind#CATEGORY} input; else empty
 */
@Internal
public record InputSpec(String name, Kind kind, int matrices, List<String> levels) {
  /** How a person's values are laid out. */
  public enum Kind {
    /** One number, such as age. */
    NUMBER,
    /** One number that an instrument measured, which is harmonised with the features. */
    MEASURE,
    /** One index into the levels. */
    CATEGORY,
    /** Any number of features. */
    VECTOR,
    /** Covariance matrices one after another, each as its upper triangle with the diagonal. */
    MATRICES
  }

  /** An input that needs no more than its kind. */
  public static InputSpec of(String name, Kind kind) {
    return new InputSpec(name, kind, 0, List.of());
  }

  /** Whether a first-layer classifier turns the input into one score. */
  public boolean isScored() {
    return kind == Kind.VECTOR || kind == Kind.MATRICES;
  }

  /** Whether harmonisation applies. */
  public boolean isMeasured() {
    return isScored() || kind == Kind.MEASURE;
  }

  /** How many terms the input gives the second layer: one, or one for each of many categories. */
  public int terms() {
    return levels.size() > 2 ? levels.size() : 1;
  }

  /** A category's indicators, all NaN where it is missing. Of two levels, the second is 1. */
  public double[] indicators(double[] values) {
    double[] terms = new double[terms()];
    int first = terms.length == 1 ? 1 : 0;
    Arrays.setAll(terms, k -> values.length == 0 ? Double.NaN : values[0] == first + k ? 1 : 0);
    return terms;
  }

  /** The weights of the inputs' terms, from a second layer's intercept and coefficients. */
  public static List<Weight> weights(List<InputSpec> inputs, double[] coefficients) {
    List<Weight> weights = new ArrayList<>();
    for (InputSpec input : inputs) {
      List<String> terms =
          input.levels.isEmpty()
              ? List.of(input.isScored() ? "score" : "value")
              : input.levels.subList(input.levels.size() - input.terms(), input.levels.size());
      terms.forEach(
          term -> weights.add(new Weight(input.name, term, coefficients[weights.size() + 1])));
    }
    return weights;
  }
}

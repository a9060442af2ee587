package org.megmark.source;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.megmark.base.Internal;
import org.megmark.numeric.Vectors;

/**
 * Weights over some sources that sum to 1: the mean of a parcel, or the interpolation of a
 * template's vertex.
 */
@Internal
public record SourceWeights(int[] sources, double[] weights) {
  /** Weights that sum to 1, from any that are not negative. */
  static SourceWeights of(int[] sources, double[] weights) {
    return new SourceWeights(sources, Vectors.scale(weights, 1 / Vectors.sum(weights)));
  }

  static SourceWeights of(int source) {
    return new SourceWeights(new int[] {source}, new double[] {1});
  }

  /** The mean of several blends. */
  static SourceWeights mean(List<SourceWeights> parts) {
    Map<Integer, Double> sum = new TreeMap<>();
    for (SourceWeights part : parts) {
      for (int k = 0; k < part.sources.length; k++) {
        sum.merge(part.sources[k], part.weights[k], Double::sum);
      }
    }
    return of(
        sum.keySet().stream().mapToInt(source -> source).toArray(),
        sum.values().stream().mapToDouble(weight -> weight).toArray());
  }

  double apply(double[] values) {
    double sum = 0;
    for (int k = 0; k < sources.length; k++) {
      sum += weights[k] * values[sources[k]];
    }
    return sum;
  }
}

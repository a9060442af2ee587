package org.megmark.analysis.slowing;

import static org.megmark.base.Checks.require;

import java.util.List;
import org.megmark.base.Internal;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Band;

/**
 * The Pathological Oscillatory Slowing Index: the least-squares slope of the bands' z-scores over
 * their centre frequencies, in z per Hz. Negative is slowing. Wiesman et al. (2022).
 */
@Internal
public final class Posi {
  private final double[] weights;

  private Posi(double[] weights) {
    this.weights = weights;
  }

  /** Whether the bands have two different centres, which a slope needs. */
  public static boolean accepts(List<Band> bands) {
    return bands.stream().mapToDouble(Band::centreHz).distinct().count() >= 2;
  }

  /** The index over bands that it {@link #accepts}. */
  public static Posi over(List<Band> bands) {
    require(accepts(bands), "a slope needs two bands with different centres");
    double[] offsets = Vectors.centered(bands.stream().mapToDouble(Band::centreHz).toArray());
    return new Posi(Vectors.scale(offsets, 1 / Vectors.dot(offsets, offsets)));
  }

  /** The index of one z-score for each band; NaN if any is NaN. */
  public double of(double[] z) {
    return Vectors.dot(weights, z);
  }

  /** What a band's z-score is multiplied by. The weights sum to zero. */
  public double weight(int band) {
    return weights[band];
  }
}

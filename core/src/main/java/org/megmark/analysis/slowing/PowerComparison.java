package org.megmark.analysis.slowing;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.megmark.base.Internal;
import org.megmark.numeric.Vectors;
import org.megmark.stats.linear.DesignMatrix;
import org.megmark.stats.linear.LinearModel;

/**
 * Whether the slowing index or the power of all bands explains the first score better, by the AIC
 * of the two regressions at each location.
 *
 * @param posiBetter the share of locations where the AIC favours the index by more than 3
 * @param powerBetter the share where it favours the bands by more than 3
 * @param deltaAic at each location, the bands' AIC less the index's
 */
@Internal
public record PowerComparison(
    double medianDeltaAic, double posiBetter, double powerBetter, @JsonIgnore double[] deltaAic) {
  private static final double MEANINGFUL = 3;

  static @Nullable PowerComparison of(SlowingContext context, String name) {
    CaseMaps all = context.cases();
    CaseMaps cases = all.having(List.of(name));
    int bands = all.power().get(0).length;
    if (cases.covariates().degreesOfFreedom() <= bands) {
      context.notTested("There are too few cases to compare the index with band power by AIC.");
      return null;
    }
    double[] score = cases.column(name);
    DesignMatrix covariates = cases.covariates();
    double[] delta = new double[cases.posi().get(0).length];
    for (int at = 0; at < delta.length; at++) {
      DesignMatrix power = covariates;
      for (int band = 0; band < bands; band++) {
        // Bands that sum to one span a dimension less, and pay for no more.
        power = power.with("band " + band, cases.powerAt(band, at));
      }
      double[] posi = cases.at(at);
      delta[at] =
          Double.isNaN(posi[0])
              ? Double.NaN
              : new LinearModel(power, score).aic()
                  - new LinearModel(covariates.with("posi", posi), score).aic();
    }
    double[] known = Vectors.finite(delta);
    return new PowerComparison(
        Vectors.median(known),
        Arrays.stream(known).filter(d -> d > MEANINGFUL).count() / (double) known.length,
        Arrays.stream(known).filter(d -> d < -MEANINGFUL).count() / (double) known.length,
        delta);
  }
}

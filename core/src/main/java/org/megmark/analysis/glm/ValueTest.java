package org.megmark.analysis.glm;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.List;
import java.util.Map;
import org.megmark.base.Internal;
import org.megmark.stats.Estimate;

/**
 * The test of the effect on one value.
 *
 * @param n people
 * @param t NaN where the effect has more than one degree of freedom
 * @param df of the error
 * @param detail what the kind of model adds
 */
@Internal
public record ValueTest(
    int n,
    double f,
    double t,
    int dfEffect,
    double df,
    double p,
    double pFwe,
    double pFdr,
    List<Contrast> contrasts,
    @JsonUnwrapped Detail detail) {

  /** The keys that only one kind of model has. */
  public sealed interface Detail {}

  /** Of people seen once. Both are NaN unless the effect is a number. */
  public record Regression(double slope, double partialR) implements Detail {}

  /**
   * Of paired differences, with the numbers of people in whom the second state is higher and lower.
   */
  public record Paired(int nHigher, int nLower) implements Detail {}

  /**
   * Of visits over time.
   *
   * @param slopes per unit of time, by group, or under "all"
   * @param slopeSd between people; NaN without random slopes
   * @param pRobust of the effect, with sandwich errors
   * @param unevenSpread whether a slope varies clearly more than its standard error says
   */
  public record Growth(
      int nVisits,
      Map<String, Slope> slopes,
      boolean singular,
      double slopeSd,
      double residualSd,
      double pRobust,
      @JsonIgnore boolean unevenSpread)
      implements Detail {}

  /** A rate of change with its t-test and 95% interval. */
  public record Slope(double estimate, double se, double df, double[] ci, double p) {
    public static Slope of(Estimate slope) {
      return new Slope(slope.value(), slope.se(), slope.df(), slope.interval(), slope.p());
    }
  }
}

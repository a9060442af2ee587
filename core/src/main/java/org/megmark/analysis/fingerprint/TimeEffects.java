package org.megmark.analysis.fingerprint;

import java.util.List;
import java.util.stream.IntStream;
import org.megmark.base.Caution;
import org.megmark.base.Internal;
import org.megmark.learn.linear.Logistic;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Vectors;
import org.megmark.stats.Classes;
import org.megmark.stats.TwoSamples;

/**
 * The regressions of the identification scores on the months to diagnosis. The figures about being
 * identified are NaN unless some people are and some are not.
 *
 * @param logOddsSe of the log odds per month
 * @param accuracy the share whom that model calls rightly at a probability of 0.5, in-sample
 * @param t Welch's, of the months of identified people against the rest
 */
@Internal
public record TimeEffects(
    String column,
    int n,
    ScoreComparison.Summary months,
    Trend selfSimilarity,
    Trend differentiability,
    double logOddsAtZero,
    double oddsRatioPerMonth,
    double oddsRatioPerYear,
    double logOddsSe,
    double oddsP,
    double accuracy,
    double monthsIdentified,
    double monthsMissed,
    double t,
    double p,
    double cohensD) {
  static TimeEffects of(
      String column,
      double[] everyonesMonths,
      Identification identification,
      List<Caution> cautions) {
    int[] timed = Indices.where(everyonesMonths.length, i -> !Double.isNaN(everyonesMonths[i]));
    double[] months = Vectors.pick(everyonesMonths, timed);
    Classes identified = identification.identified().pick(timed);
    TwoSamples byOutcome = TwoSamples.of(months, identified);
    Odds odds = Odds.NONE;
    if (timed.length < 3 || Fingerprints.isConstant(months)) {
      cautions.add(
          Caution.check(
                  "not-tested",
                  "Column "
                      + column
                      + " has too few different values among the people analysed for a regression on"
                      + " time.")
              .aboutColumn(column));
    } else if (identified.cases() > 0 && identified.controls() > 0) {
      boolean[] correct = identified.isCase();
      Logistic fit = Logistic.fit(Dense.transpose(new double[][] {months}), correct);
      long right =
          IntStream.range(0, timed.length)
              .filter(i -> (fit.logOdds(new double[] {months[i]}) > 0) == correct[i])
              .count();
      odds =
          new Odds(
              fit.coefficients()[0],
              fit.coefficients()[1],
              fit.se(1),
              fit.p(1),
              (double) right / timed.length);
      if (fit.firth()) {
        cautions.add(
            Caution.note(
                    "separation",
                    column
                        + " separates identified from missed people perfectly, so its odds ratio uses"
                        + " Firth's penalty.")
                .aboutColumn(column));
      }
    }

    return new TimeEffects(
        column,
        timed.length,
        ScoreComparison.Summary.of(months),
        Trend.of(months, Vectors.pick(identification.each(identification::selfSimilarity), timed)),
        Trend.of(
            months, Vectors.pick(identification.each(identification::differentiability), timed)),
        odds.intercept,
        Math.exp(odds.slope),
        Math.exp(12 * odds.slope),
        odds.se,
        odds.p,
        odds.accuracy,
        Vectors.mean(byOutcome.first()),
        Vectors.mean(byOutcome.second()),
        byOutcome.welchT(),
        byOutcome.welchP(),
        byOutcome.cohensD());
  }

  private record Odds(double intercept, double slope, double se, double p, double accuracy) {
    static final Odds NONE = new Odds(Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN);
  }
}

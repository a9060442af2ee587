package org.megmark.analysis.fingerprint;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.megmark.base.Caution;
import org.megmark.base.Internal;
import org.megmark.learn.linear.Logistic;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Vectors;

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
      String column, double[] everyonesMonths, Lineup lineup, List<Caution> cautions) {
    int[] timed =
        IntStream.range(0, everyonesMonths.length)
            .filter(i -> !Double.isNaN(everyonesMonths[i]))
            .toArray();
    double[] months = Vectors.pick(everyonesMonths, timed);
    double[] found =
        Vectors.pick(everyonesMonths, Arrays.stream(timed).filter(lineup::isCorrect).toArray());
    double[] missed =
        Vectors.pick(
            everyonesMonths, Arrays.stream(timed).filter(i -> !lineup.isCorrect(i)).toArray());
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
    } else if (found.length > 0 && missed.length > 0) {
      boolean[] correct = new boolean[timed.length];
      for (int i = 0; i < timed.length; i++) {
        correct[i] = lineup.isCorrect(timed[i]);
      }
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
    double[] welch = ScoreComparison.welch(found, missed);
    return new TimeEffects(
        column,
        timed.length,
        ScoreComparison.Summary.of(months),
        Trend.of(months, Vectors.pick(lineup.each(lineup::selfSimilarity), timed)),
        Trend.of(months, Vectors.pick(lineup.each(lineup::differentiability), timed)),
        odds.intercept,
        Math.exp(odds.slope),
        Math.exp(12 * odds.slope),
        odds.se,
        odds.p,
        odds.accuracy,
        Vectors.mean(found),
        Vectors.mean(missed),
        welch[0],
        welch[1],
        ScoreComparison.cohensD(found, missed));
  }

  private record Odds(double intercept, double slope, double se, double p, double accuracy) {
    static final Odds NONE = new Odds(Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN);
  }
}

package org.megmark.learn.stack;

import org.megmark.base.Internal;
import org.megmark.learn.linear.Logistic;

/**
 * A stack's prediction for one person, in log odds.
 *
 * @param logOdds of being a case, at the training people's share of cases
 * @param logOddsSe from the uncertainty of the second layer's weights alone
 * @param contributions each input's part of the log odds, against the training mean; with the
 *     intercept they sum to the log odds
 * @param imputed which inputs were missing and were estimated from the others
 */
@Internal
public record Prediction(
    double logOdds, double logOddsSe, double[] contributions, boolean[] imputed) {
  public double probability() {
    return Logistic.expit(logOdds);
  }
}

package org.megmark.stats.survival;

import org.megmark.base.Internal;
import org.megmark.stats.Outcome.TimeToEvent;

/**
 * Harrell's C: among pairs of whom one is known to have had the event first, the share in which
 * that one has the higher risk. Equal risks count half. Someone censored at the time of an event
 * outlasts it, and two events at one time are no pair.
 */
@Internal
public record Concordance(double agreeing, long pairs) {
  public static Concordance of(double[] risks, TimeToEvent outcome) {
    double[] times = outcome.times();
    int[] events = outcome.events();
    double agreeing = 0;
    long pairs = 0;
    for (int i = 0; i < times.length; i++) {
      for (int j = 0; j < times.length && events[i] == 1; j++) {
        if (times[j] > times[i] || (times[j] == times[i] && events[j] == 0)) {
          pairs++;
          agreeing += (1 + Math.signum(risks[i] - risks[j])) / 2;
        }
      }
    }
    return new Concordance(agreeing, pairs);
  }

  /** The pairs of both, such as those within two folds. */
  public Concordance plus(Concordance other) {
    return new Concordance(agreeing + other.agreeing, pairs + other.pairs);
  }

  /** NaN without a pair. */
  public double value() {
    return agreeing / (double) pairs;
  }
}

package org.megmark.stats.survival;

import java.util.Arrays;
import org.megmark.base.Internal;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Vectors;
import org.megmark.stats.Outcome.TimeToEvent;
import org.megmark.stats.PValues;

/**
 * The Kaplan-Meier (1958) estimate of the share still free of the event.
 *
 * @param times each distinct time of an event or a censoring, rising
 * @param atRisk who is still followed and free of the event just before each time
 * @param survival just after each time
 */
@Internal
public record KaplanMeier(double[] times, int[] atRisk, int[] events, double[] survival) {
  public static KaplanMeier of(TimeToEvent outcome) {
    double[] all = Arrays.stream(outcome.times()).sorted().toArray();
    double[] times = Arrays.stream(all).distinct().toArray();
    int[] atRisk = Arrays.stream(times).mapToInt(time -> PValues.reaching(all, time)).toArray();
    int[] events = new int[times.length];
    for (int i = 0; i < all.length; i++) {
      events[Arrays.binarySearch(times, outcome.times()[i])] += outcome.events()[i];
    }
    double[] survival = Vectors.of(times.length, k -> 1 - (double) events[k] / atRisk[k]);
    for (int k = 1; k < times.length; k++) {
      survival[k] *= survival[k - 1];
    }
    return new KaplanMeier(times, atRisk, events, survival);
  }

  /** The curve just before a time. */
  public double before(double time) {
    int earlier = times.length - PValues.reaching(times, time);
    return earlier == 0 ? 1 : survival[earlier - 1];
  }

  /** The number at risk at any time. */
  public int atRiskAt(double time) {
    int later = PValues.reaching(times, time);
    return later == 0 ? 0 : atRisk[times.length - later];
  }

  /** The positions of the times at which someone's follow-up ended without the event. */
  public int[] censorings() {
    return Indices.where(
        times.length, k -> atRisk[k] - events[k] > (k + 1 < times.length ? atRisk[k + 1] : 0));
  }
}

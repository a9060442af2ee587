package org.megmark.stats;

import static org.megmark.base.Checks.require;

import java.util.Arrays;
import org.megmark.base.Internal;
import org.megmark.numeric.Vectors;

/** The response that an analysis explains or predicts, with one value for each row. */
@Internal
public sealed interface Outcome permits Classes, Outcome.Quantity, Outcome.TimeToEvent {
  /** The column of the participants table that it comes from. */
  String column();

  /** For each row, the stratum that folds spread evenly, numbered from 0. */
  int[] strata();

  /** Only these rows, in this order; a row may repeat. */
  Outcome pick(int[] rows);

  default int size() {
    return strata().length;
  }

  /** A number, such as a test score or age. All rows are one stratum. */
  record Quantity(String column, double[] values) implements Outcome {
    @Override
    public int[] strata() {
      return new int[values.length];
    }

    @Override
    public Quantity pick(int[] rows) {
      return new Quantity(column, Vectors.pick(values, rows));
    }
  }

  /**
   * Time to an event, with right censoring.
   *
   * @param events 1 where the event happened at that time, and 0 where follow-up ended without it
   */
  record TimeToEvent(String column, double[] times, int[] events) implements Outcome {
    public TimeToEvent {
      require(times.length == events.length, "times and events differ in number");
    }

    @Override
    public int[] strata() {
      return events;
    }

    @Override
    public TimeToEvent pick(int[] rows) {
      return new TimeToEvent(
          column, Vectors.pick(times, rows), Arrays.stream(rows).map(i -> events[i]).toArray());
    }
  }
}

package org.megmark.bench.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The figures of one simulated cohort, each under the name of its row. A row may get several, as
 * one for each frequency, and a figure that is NaN was not printed and does not count.
 */
final class Tally {
  /** What a row counts. */
  enum Kind {
    /** A default test of a true null hypothesis. */
    TEST,
    /** Such a test that is kept for comparison with a paper, and is held to no limit. */
    PAPER_TEST,
    /** An interval with a known target. */
    INTERVAL,
    /** An interval whose target is the mean of a figure over all cohorts. */
    INTERVAL_OF_MEAN
  }

  /** For a test, the value is p; for an interval, its target or this cohort's part of it. */
  record Entry(String row, Kind kind, double low, double high, double value) {}

  private final List<Entry> entries = new ArrayList<>();

  /** The p-values of null hypotheses that are true. */
  void test(String row, double... p) {
    Arrays.stream(p).forEach(value -> add(new Entry(row, Kind.TEST, 0, 0, value)));
  }

  /** The same for a paper's own test, which no finding rests on by default. */
  void paperTest(String row, double... p) {
    Arrays.stream(p).forEach(value -> add(new Entry(row, Kind.PAPER_TEST, 0, 0, value)));
  }

  /** A 95% interval, [low, high], and the value that it is to cover. */
  void interval(String row, double[] ends, double target) {
    add(new Entry(row, Kind.INTERVAL, ends[0], ends[1], target));
  }

  /**
   * A 95% interval that is to cover the mean of a figure over all cohorts. A row that gets several
   * needs them in the same order from every cohort, and each has its own mean.
   */
  void intervalOfMean(String row, double[] ends, double figure) {
    add(new Entry(row, Kind.INTERVAL_OF_MEAN, ends[0], ends[1], figure));
  }

  List<Entry> entries() {
    return entries;
  }

  private void add(Entry entry) {
    if (entry.kind == Kind.INTERVAL_OF_MEAN
        || !Double.isNaN(entry.low + entry.high + entry.value)) {
      entries.add(entry);
    }
  }
}

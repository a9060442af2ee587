package org.megmark.bench.calibration;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.megmark.base.Grouping;
import org.megmark.base.Text;
import org.megmark.numeric.Vectors;

/**
 * One row in one scenario: the share of tests that reject at 5%, or of intervals that cover.
 *
 * @param repeated whether the figure is from the second, larger run
 */
record Cell(Tally.Kind kind, double share, boolean repeated) {
  private static final double LEVEL = 0.05;
  private static final double MOST_REJECTED = 0.065;
  private static final double TIMID = 0.025;
  private static final double LEAST_COVERED = 0.92;
  private static final double MOST_COVERED = 0.98;

  /** The cells of these cohorts, by row. */
  static Map<String, Cell> of(List<Tally> cohorts, boolean repeated) {
    Map<String, List<List<Tally.Entry>>> rows = new LinkedHashMap<>();
    for (Tally tally : cohorts) {
      Grouping.by(tally.entries(), Tally.Entry::row)
          .forEach((row, own) -> rows.computeIfAbsent(row, key -> new ArrayList<>()).add(own));
    }
    return Grouping.values(rows, row -> new Cell(row.get(0).get(0).kind(), share(row), repeated));
  }

  private static double share(List<List<Tally.Entry>> cohorts) {
    List<Tally.Entry> first = cohorts.get(0);
    double[] means =
        first.get(0).kind() != Tally.Kind.INTERVAL_OF_MEAN
            ? new double[0]
            : Vectors.of(
                first.size(),
                k -> Vectors.finiteMean(Vectors.of(cohorts, own -> own.get(k).value())));
    double hits = 0;
    int count = 0;
    for (List<Tally.Entry> own : cohorts) {
      for (int k = 0; k < own.size(); k++) {
        Tally.Entry entry = own.get(k);
        double target = means.length > 0 ? means[k] : entry.value();
        // With 199 permutations p = 0.05 is a step of its own, and belongs to the 5%.
        boolean hit =
            switch (entry.kind()) {
              case TEST, PAPER_TEST -> entry.value() <= LEVEL;
              case INTERVAL, INTERVAL_OF_MEAN -> entry.low() <= target && target <= entry.high();
            };
        hits += hit ? 1 : 0;
        count += Double.isNaN(entry.low()) ? 0 : 1;
      }
    }
    return hits / count;
  }

  boolean isOutside() {
    return switch (kind) {
      case TEST -> share > MOST_REJECTED;
      case PAPER_TEST -> false;
      case INTERVAL, INTERVAL_OF_MEAN -> !(share >= LEAST_COVERED && share <= MOST_COVERED);
    };
  }

  /** In percent: bold outside the limits, in italics for a test that seldom rejects. */
  String text() {
    String mark = isOutside() ? "**" : kind == Tally.Kind.TEST && share < TIMID ? "*" : "";
    return mark + Text.fixed(100 * share, 1) + mark + (repeated ? " †" : "");
  }
}

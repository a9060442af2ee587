package org.megmark.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.megmark.base.Caution;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.base.Text;
import org.megmark.numeric.Vectors;
import org.megmark.stats.Classes;
import org.megmark.stats.TwoSamples;

/** Checks and counts that every comparison of cases with controls shares. */
@Internal
public final class TwoGroups {
  /** At this ratio of the true to the pooled variance, a test at 5% rejects equal means in 11%. */
  private static final double NOTABLE_INFLATION = 1.5;

  private TwoGroups() {}

  /** A caution if the groups differ in what they should share: serious below p = 0.01. */
  public static Optional<Caution> imbalance(String code, double p, String message) {
    Caution.Severity severity = p < 0.01 ? Caution.Severity.SERIOUS : Caution.Severity.CHECK;
    return p < 0.05 ? Optional.of(Caution.of(code, severity, message)) : Optional.empty();
  }

  /** The number of ways to divide people into groups of these sizes. */
  public static double labellings(int cases, int controls) {
    return IntStream.rangeClosed(1, cases)
        .mapToDouble(i -> (double) (controls + i) / i)
        .reduce(1, (a, b) -> a * b);
  }

  /** Refuses a group of fewer than two people, which has no spread to compare with. */
  public static void requireTwoEach(Classes groups, String source) {
    for (int code = groups.names().size() - 1; code >= 0; code--) {
      int count = groups.count(code);
      if (count < 2) {
        throw new InputException(
            source,
            Text.format(
                "the group with %s = \"%s\" has %s that this analysis can use",
                groups.column(), groups.names().get(code), Text.count(count, "person", "people")),
            "a comparison needs at least two in each group; add people, or see who was left out and"
                + " why");
      }
    }
  }

  /**
   * A caution where the smaller group varies more, so that a test on pooled variance or permuted
   * labels rejects equal means too often. That is judged by the median, over columns of
   * [column][person], of Welch's variance of the difference over the pooled one. Tests that were
   * studentised for that reason get a note.
   */
  public static Optional<Caution> unevenSpread(
      Classes groups, String what, boolean studentised, double[]... columns) {
    if (studentised) {
      return Optional.of(
          Caution.note(
              "unequal-variances",
              "The smaller group varies more in "
                  + what
                  + ", so its tests take each group's own variance."));
    }
    double[] inflations =
        Arrays.stream(columns)
            .map(column -> TwoSamples.of(column, groups))
            .mapToDouble(TwoSamples::inflation)
            .toArray();
    double inflation = Vectors.median(inflations);
    return inflation > NOTABLE_INFLATION
        ? Optional.of(
            Caution.check(
                "unequal-variances",
                Text.format(
                    "The smaller group varies more in %s, so its t overstates a difference in means"
                        + " about %.1f-fold. A small p shows that the groups differ, but that may be in"
                        + " their spread.",
                    what, Math.sqrt(inflation))))
        : Optional.empty();
  }

  /**
   * The people of each category, [group][category] with the reference group last: cases, then
   * controls. A missing category is not counted.
   */
  public static int[][] crossTable(Classes groups, Levels levels) {
    int[][] counts = new int[groups.names().size()][levels.names().size()];
    for (int person = 0; person < levels.codes().length; person++) {
      if (levels.codes()[person] >= 0) {
        counts[counts.length - 1 - groups.codes()[person]][levels.codes()[person]]++;
      }
    }
    return counts;
  }

  /** How many cases (first row) and controls pass the test (first column) and fail it. */
  public static int[][] crossTable(Classes groups, IntPredicate test) {
    int[] codes = IntStream.range(0, groups.size()).map(i -> test.test(i) ? 0 : 1).toArray();
    return crossTable(groups, new Levels(List.of("yes", "no"), codes));
  }
}

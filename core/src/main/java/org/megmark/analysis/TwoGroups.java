package org.megmark.analysis;

import java.util.stream.IntStream;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.base.Text;

/** What every comparison of two groups needs of them. */
@Internal
public final class TwoGroups {
  private TwoGroups() {}

  /** How many are cases, or controls. */
  public static int count(People.Groups groups, boolean cases) {
    return members(groups, cases).length;
  }

  /** The numbers of the cases, or of the controls. */
  public static int[] members(People.Groups groups, boolean cases) {
    return IntStream.range(0, groups.isCase().length)
        .filter(i -> groups.isCase()[i] == cases)
        .toArray();
  }

  /** Refuses a group of fewer than two people, which has no spread to compare with. */
  public static void requireTwoEach(People.Groups groups, String source) {
    for (boolean cases : new boolean[] {true, false}) {
      int count = count(groups, cases);
      if (count < 2) {
        throw new InputException(
            source,
            Text.format(
                "the group with %s = \"%s\" has %s that this analysis can use",
                groups.column(), groups.name(cases), Text.count(count, "person", "people")),
            "a comparison needs at least two in each group; add people, or see who was left out and"
                + " why");
      }
    }
  }

  /**
   * The people of each category, [cases, controls][category]; a missing category is not counted.
   */
  public static int[][] crossTable(People.Groups groups, Levels levels) {
    int[][] counts = new int[2][levels.names().size()];
    for (int person = 0; person < levels.codes().length; person++) {
      if (levels.codes()[person] >= 0) {
        counts[groups.isCase()[person] ? 0 : 1][levels.codes()[person]]++;
      }
    }
    return counts;
  }
}

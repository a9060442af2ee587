package org.megmark.stats.glm;

import org.megmark.base.Internal;

/** What a linear model assumes of the spread of its errors. */
@Internal
public enum Variance {
  /** It may differ from person to person. */
  UNEQUAL(3),
  /** It is the same for all. */
  EQUAL(2);

  private final int leastPerCell;

  Variance(int leastPerCell) {
    this.leastPerCell = leastPerCell;
  }

  /** The fewest people that a level of the effect needs. */
  public int leastPerCell() {
    return leastPerCell;
  }
}

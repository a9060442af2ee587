package org.megmark.analysis.slowing;

import java.util.List;
import org.megmark.base.Caution;
import org.megmark.numeric.Seed;

/**
 * What the parts of one {@code slowing} analysis share.
 *
 * @param subgroups their names; empty without any
 */
record SlowingContext(
    SlowingOptions options,
    CaseMaps cases,
    List<String> subgroups,
    MapTester tester,
    Seed seed,
    List<Caution> cautions) {
  /** Says why a part of the result is null. */
  void notTested(String message) {
    notTested("", message);
  }

  void notTested(String column, String message) {
    cautions.add(Caution.check("not-tested", message).aboutColumn(column));
  }
}

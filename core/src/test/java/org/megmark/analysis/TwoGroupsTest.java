package org.megmark.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.megmark.base.Caution;
import org.megmark.testing.Cohorts;

class TwoGroupsTest {
  private static Optional<Caution> spread(int cases, int controls, double caseSd) {
    double[] values =
        IntStream.range(0, cases + controls)
            .mapToDouble(i -> (i % 2 == 0 ? 1 : -1) * (i < cases ? caseSd : 1))
            .toArray();
    return TwoGroups.unevenSpread(
        Cohorts.people(cases, controls).classes(), "power", false, values);
  }

  @Test
  void onlyASmallerGroupThatVariesMoreGetsAWarning() {
    // (40/9/10 + 40/39/40) / (80/48 x (1/10 + 1/40)) is 2.26, whose root is 1.5.
    assertThat(spread(10, 40, 2).orElseThrow().text()).contains("power", "1.5-fold");
    assertThat(spread(40, 10, 0.5)).isPresent();
    assertThat(spread(10, 40, 1)).isEmpty();
    assertThat(spread(40, 10, 2)).isEmpty();
    assertThat(spread(20, 20, 5)).isEmpty();
  }
}

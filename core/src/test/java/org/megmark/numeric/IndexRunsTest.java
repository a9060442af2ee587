package org.megmark.numeric;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class IndexRunsTest {
  @Test
  void runsReachBothEndsAndMayBeSingle() {
    assertThat(Indices.runs(Indices.flags(7, i -> i != 2 && i != 4)))
        .containsExactly(new int[] {0, 1}, new int[] {3, 3}, new int[] {5, 6});
    assertThat(Indices.runs(new boolean[3])).isEmpty();
  }

  @Test
  void theFirstOfEqualScoresIsBest() {
    assertThat(Indices.best(5, i -> i % 2)).isEqualTo(1);
  }
}

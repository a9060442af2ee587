package org.megmark.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.megmark.base.Checks.require;

import java.util.List;
import org.junit.jupiter.api.Test;

class ParallelTest {
  private static List<List<Double>> drawWith(int threads) {
    int before = Parallel.threads();
    Parallel.setThreads(threads);
    try {
      return Parallel.map(
          20, i -> Parallel.map(30, j -> new Seed(1).child(i).child(j).draws().normal()));
    } finally {
      Parallel.setThreads(before);
    }
  }

  @Test
  void nestedSeededLoopsAgreeAtAnyThreadCount() {
    List<List<Double>> alone = drawWith(1);
    assertThat(drawWith(5)).isEqualTo(alone);
    assertThat(alone.stream().flatMap(List::stream)).doesNotHaveDuplicates();
  }

  @Test
  void theFirstFailureReachesTheCaller() {
    assertThatThrownBy(() -> Parallel.forEach(100, i -> require(i < 40, "piece %d", i)))
        .hasMessage("piece 40");
  }
}

package org.megmark.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Vec3;
import org.megmark.source.inverse.InverseOperator;

class ParcelSignalsTest {
  private static final SourceWeights BOTH = SourceWeights.of(new int[] {0, 1}, new double[] {1, 1});
  private static final Vec3 UP = new Vec3(0, 0, 1);

  private static InverseOperator kernel(double[] first, double[] second) {
    InverseOperator kernel = new InverseOperator(2, 1, Dense.identity(2));
    kernel.set(0, new double[][] {first});
    kernel.set(1, new double[][] {second});
    return kernel;
  }

  private static double[] squared(double[][] rows) {
    return Arrays.stream(rows[0]).map(x -> x * x).toArray();
  }

  @Test
  void oppositeBanksOfASulcusAddUp() {
    try (InverseOperator kernel = kernel(new double[] {3, 1}, new double[] {-3, -1})) {
      assertThat(squared(ParcelSignals.mean(kernel, BOTH, List.of(UP, UP.times(-1)))))
          .containsExactly(new double[] {9, 1}, within(1e-12));
      assertThat(squared(ParcelSignals.mean(kernel, BOTH, List.of(UP, UP)))).containsExactly(0, 0);
      assertThat(squared(ParcelSignals.firstComponent(kernel, BOTH, Dense.identity(2))))
          .containsExactly(new double[] {9, 1}, within(1e-12));
    }
  }

  @Test
  void ofUnrelatedSourcesTheComponentIsTheOneThatTheDataDriveMost() {
    try (InverseOperator kernel = kernel(new double[] {2, 0}, new double[] {0, 1})) {
      assertThat(
              squared(ParcelSignals.firstComponent(kernel, BOTH, new double[][] {{1, 0}, {0, 3}})))
          .containsExactly(new double[] {0, 0.5}, within(1e-12));
    }
  }
}

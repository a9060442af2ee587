package org.megmark.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;

/** The expected values are those of R 4.2.2. */
class ManyGroupsTest {
  private static final List<double[]> SAMPLES =
      List.of(
          new double[] {1, 4, 2, 8, 5},
          new double[] {7, 9, 8, 8},
          new double[] {3, 12, 20, 6, 15, 9});

  @Test
  void analysesOfVarianceEqualOnewayTest() {
    assertThat(OneWay.welch(SAMPLES).p()).isCloseTo(0.0453327217, within(1e-8));
    assertThat(OneWay.pooled(SAMPLES).p()).isCloseTo(0.0661448988, within(1e-8));
    assertThat(OneWay.welch(SAMPLES.subList(0, 2)).p()).isCloseTo(0.0279525656, within(1e-8));
  }

  @Test
  void theRankTestEqualsKruskalTest() {
    assertThat(RankTest.p(SAMPLES)).isCloseTo(0.0588420880, within(1e-8));
  }

  @Test
  void randomTablesComeCloseToFisherTest() {
    int[][] counts = {{8, 2, 1}, {3, 6, 2}, {1, 3, 5}};
    assertThat(Contingency.test(counts).orElseThrow().pFisher())
        .isCloseTo(0.0262147712, within(0.003));
  }
}

package org.megmark.analysis.spectra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;
import org.megmark.testing.EegWavelets;

class RealSpectraTest {
  private static Contrast power(Map<String, Object> features) {
    SpectraResult result =
        new SpectraAnalysis()
            .run(
                WaveletCohorts.options(Map.of("measures", "power", "permutations", 999)),
                EegWavelets.cohort(features),
                new Seed(0));
    assertThat(result.participants()).hasSize(49);
    assertThat(result.notices()).isEmpty();
    return result.power();
  }

  /** NumPy, at 5.46 and 10.2 Hz. */
  @Test
  void matchesNumPyWithTheAverageReferenceAlone() {
    Contrast power = power(Map.of("from_hz", 4, "to_hz", 11, "steps", "reference"));
    assertThat(Vectors.pick(power.difference(), new int[] {9, 27}))
        .containsExactly(new double[] {4.259, -2.599}, within(5e-4));
    assertThat(Vectors.pick(power.t(), new int[] {9, 27}))
        .containsExactly(new double[] {4.03, -2.51}, within(5e-3));
  }

  @Test
  void theThetaExcessSurvivesTfceWithDefaultCleaning() {
    Contrast power = power(Map.of("to_hz", 32));
    assertThat(power.ranges())
        .anyMatch(range -> range.t() > 0 && range.fromHz() < 5.46 && range.toHz() > 5.46);
    assertThat(power.clusters().get(0).peakHz()).isBetween(4.0, 8.0);
  }
}

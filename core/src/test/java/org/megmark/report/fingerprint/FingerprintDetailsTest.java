package org.megmark.report.fingerprint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class FingerprintDetailsTest {
  @Test
  void theDensityIsSciPys() {
    // gaussian_kde of SciPy 1.10.1.
    assertThat(FingerprintDetails.density(new double[] {1, 2, 2.5, 7}, new double[] {0, 2, 5}))
        .containsExactly(new double[] {0.0970596046, 0.1435874588, 0.0763849300}, within(1e-9));
  }
}

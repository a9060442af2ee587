package org.megmark.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.megmark.base.Caution;
import org.megmark.testing.Cohorts;

class PredictionChecksTest {
  @Test
  void unevenlyMissingValuesNameThoseWhoLackThem() {
    People people = Cohorts.people(10, 10);
    Caution caution = PredictionChecks.unevenMissing(people, "mri", i -> i < 8).orElseThrow();
    assertThat(caution.code()).isEqualTo("uneven-missing");
    assertThat(caution.participants()).isEqualTo(people.ids().subList(0, 8));
    assertThat(PredictionChecks.unevenMissing(people, "mri", i -> i % 5 == 0)).isEmpty();
  }
}

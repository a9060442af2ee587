package org.megmark.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.megmark.base.Caution;
import org.megmark.base.Caution.Severity;
import org.megmark.table.Column;
import org.megmark.testing.Cohorts;

class PredictionChecksTest {
  private static List<Caution> ofAges(double... ages) {
    return PredictionChecks.confounds(
        Cohorts.people(ages.length / 2, ages.length / 2, Column.of("Age", ages)));
  }

  @Test
  void aConfoundIsSeriousBelowOnePercentAndNamesItsColumn() {
    // Groups that do not overlap have an exact p of 2 / 70 at four each, and 2 / 252 at five.
    assertThat(ofAges(8, 7, 6, 5, 4, 3, 2, 1))
        .extracting(Caution::severity)
        .containsExactly(Severity.CHECK);
    Caution strong = ofAges(10, 9, 8, 7, 6, 5, 4, 3, 2, 1).get(0);
    assertThat(strong.severity()).isEqualTo(Severity.SERIOUS);
    assertThat(List.of(strong.code(), strong.column())).containsExactly("confound", "Age");
    assertThat(strong.text()).isEqualTo(strong.message() + " " + strong.remedy());
    assertThat(ofAges(1, 3, 5, 7, 2, 4, 6, 8)).isEmpty();
  }

  @Test
  void unevenlyMissingValuesNameThoseWhoLackThem() {
    People people = Cohorts.people(10, 10);
    Caution caution = PredictionChecks.unevenMissing(people, "mri", i -> i < 8).orElseThrow();
    assertThat(caution.code()).isEqualTo("uneven-missing");
    assertThat(caution.participants()).isEqualTo(people.ids().subList(0, 8));
    assertThat(PredictionChecks.unevenMissing(people, "mri", i -> i % 5 == 0)).isEmpty();
  }
}

package org.megmark.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

class OutcomeTest {
  private static final int[] ROWS = {2, 0, 2};

  @Test
  void twoClassesAreControlsThenCases() {
    Classes picked = Classes.of("dx", "AD", "HC", new boolean[] {false, false, true}).pick(ROWS);
    assertThat(picked.names()).containsExactly("HC", "AD");
    assertThat(picked.isCase()).containsExactly(true, false, true);
    assertThat(picked.signs()).containsExactly(1, -1, 1);
    assertThat(picked.cases()).isEqualTo(2);
  }

  @Test
  void aThirdClassIsNeverTakenForControls() {
    Classes three = new Classes("dx", List.of("HC", "MCI", "AD"), new int[] {0, 1, 2});
    assertThat(three.pick(ROWS).nameOf(0)).isEqualTo("AD");
    assertThatThrownBy(three::isCase).hasMessageContaining("two classes, not 3");
  }

  @Test
  void timesKeepTheirEventsAndNumbersAreOneStratum() {
    double[] values = {5, 6, 7};
    Outcome.TimeToEvent times = new Outcome.TimeToEvent("t", values, new int[] {0, 0, 1});
    assertThat(times.pick(ROWS).times()).containsExactly(7, 5, 7);
    assertThat(times.pick(ROWS).strata()).containsExactly(1, 0, 1);
    Outcome.Quantity score = new Outcome.Quantity("MMSE", values).pick(ROWS);
    assertThat(score.values()).containsExactly(7, 5, 7);
    assertThat(score.strata()).containsExactly(0, 0, 0);
  }
}

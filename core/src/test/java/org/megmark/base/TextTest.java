package org.megmark.base;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class TextTest {
  @Test
  void roundingNeverHidesWhichSideOfFivePercentAPIsOn() {
    assertThat(DoubleStream.of(0.0496, 0.049996, 0.05, 0.0504, 0.032, 0.00004).mapToObj(Text::p))
        .containsExactly("0.0496", "0.0499", "0.0500", "0.0504", "0.032", "< 0.0001");
  }

  @Test
  void aZeroHasNoSign() {
    assertThat(List.of(Text.fixed(-0.001, 2), Text.fixed(-0.4, 0), Text.fixed(-0.01, 2)))
        .containsExactly("0.00", "0", "-0.01");
  }
}

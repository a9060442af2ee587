package org.megmark.clean.reject;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.megmark.numeric.FftResampling;
import org.megmark.numeric.Seed;
import org.megmark.recording.Signal;
import org.megmark.recording.Span;
import org.megmark.recording.Spans;

class MadRuleTest {
  private static boolean[] verdict(double[] at100Hz, int rateHz) {
    Signal signal = Signal.wrap(new double[][] {FftResampling.fft(at100Hz, 120 * rateHz)});
    return MadRule.below(
            60.0 / rateHz, signal, Spans.tile(List.of(new Span(0, signal.samples())), 4 * rateHz))
        .badEpochs();
  }

  @Property(seed = "1", tries = 3)
  void belowAFrequencyTheSameEpochsFallAtAnyRate(@ForAll long seed) {
    double[] x = new Seed(seed).draws().normals(12_000);
    Arrays.fill(x, 2100, 2120, 9);
    assertThat(verdict(x, 100)[5]).isTrue();
    assertThat(verdict(x, 500)).containsExactly(verdict(x, 100));
  }
}

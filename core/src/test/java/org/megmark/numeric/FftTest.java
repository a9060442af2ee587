package org.megmark.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FftTest {
  @Test
  void equalsTheDefinitionAndInvertsAtEveryKindOfLength() {
    for (int n : new int[] {1, 2, 3, 4, 5, 8, 15, 64, 95, 190, 211, 422, 1000, 1009}) {
      double[] x = new Seed(n).draws().normals(n);
      Fft fft = Fft.of(n);
      double[] re = new double[fft.bins()];
      double[] im = new double[fft.bins()];
      fft.forward(x.clone(), re, im);
      for (int k = 0; k < fft.bins(); k++) {
        double cosines = 0;
        double sines = 0;
        for (int t = 0; t < n; t++) {
          cosines += x[t] * Math.cos(2 * Math.PI * k * t / n);
          sines -= x[t] * Math.sin(2 * Math.PI * k * t / n);
        }
        assertThat(Math.hypot(re[k] - cosines, im[k] - sines)).as("n %d", n).isLessThan(1e-9);
      }
      double[] back = new double[n];
      fft.inverse(re, im, back);
      assertThat(back).as("n %d", n).containsExactly(x, within(1e-11));
    }
  }

  @Test
  void resamplingFollowsAPeriodicSignalUpAndDown() {
    for (int[] lengths : new int[][] {{40, 100}, {100, 40}, {41, 64}, {64, 41}}) {
      assertThat(FftResampling.fft(periodic(lengths[0]), lengths[1]))
          .containsExactly(periodic(lengths[1]), within(1e-12));
    }
  }

  @Test
  void resamplingSplitsAndJoinsTheNyquistBin() {
    double[] raised = {1, 0, -1, 0, 1, 0, -1, 0};
    assertThat(FftResampling.fft(new double[] {1, -1, 1, -1}, 8))
        .containsExactly(raised, within(1e-12));
    assertThat(FftResampling.fft(raised, 4))
        .containsExactly(new double[] {1, -1, 1, -1}, within(1e-12));
  }

  private static double[] periodic(int n) {
    return IntStream.range(0, n).mapToDouble(t -> 2 + Math.sin(14 * Math.PI * t / n + 1)).toArray();
  }
}

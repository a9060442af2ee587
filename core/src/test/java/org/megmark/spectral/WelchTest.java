package org.megmark.spectral;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.megmark.base.InputException;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Draws;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Signal;
import org.megmark.recording.Span;

class WelchTest {
  private static Signal noise(int channels, int samples) {
    Draws draws = new Seed(3).draws();
    return Signal.wrap(
        Stream.generate(() -> draws.normals(samples)).limit(channels).toArray(double[][]::new));
  }

  @Test
  void aSinesPowerIntegratesToHalfItsSquareAtAnyRate() {
    for (double rate : new double[] {95, 250, 600.615, 1000}) {
      double[] sine = new double[(int) (20 * rate)];
      Arrays.setAll(sine, t -> 7 + 3 * Math.sin(2 * Math.PI * 10 * t / rate));
      Welch welch = new Welch(rate, 2);
      double[] hz = welch.frequencies(40);
      double[] power =
          welch
              .power(
                  Signal.wrap(new double[][] {sine}), List.of(new Span(0, sine.length)), hz.length)[
              0];
      assertThat(hz).hasSize(81);
      assertThat(hz[20]).isEqualTo(10);
      assertThat(Vectors.sum(power) * 0.5).isCloseTo(4.5, within(0.005));
    }
  }

  @Test
  void crossSpectraGiveThePowerOfAnyMixture() {
    Signal signal = noise(3, 5000);
    double[] weights = {0.5, -2, 1};
    double[] mixed = new double[5000];
    for (int c = 0; c < 3; c++) {
      Vectors.addTo(mixed, weights[c], signal.copy(c));
    }
    List<Span> spans = List.of(new Span(10, 2000), new Span(2100, 5000));
    Welch welch = new Welch(100, 1);
    double[] expected = welch.power(Signal.wrap(new double[][] {mixed}), spans, 51)[0];
    double[][][] cross = welch.crossSpectra(signal, spans, 51);
    for (int k = 0; k < 51; k++) {
      assertThat(Vectors.dot(weights, Dense.multiply(cross[k], weights)) / expected[k])
          .isCloseTo(1, within(1e-12));
    }
  }

  @Test
  void onlyWhollyCleanWindowsCount() {
    double[] samples = noise(1, 1000).copy(0);
    Arrays.fill(samples, 300, 420, Double.NaN);
    Signal signal = Signal.wrap(new double[][] {samples});
    List<Span> spans = List.of(new Span(0, 300), new Span(420, 500), new Span(500, 1000));
    Welch welch = new Welch(100, 1);
    assertThat(welch.windows(spans)).isEqualTo(5 + 9);
    assertThat(Vectors.mean(welch.power(signal, spans, 51)[0])).isCloseTo(0.02, within(0.003));
    assertThatThrownBy(() -> welch.power(signal, List.of(new Span(420, 500)), 51))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("no clean stretch is as long as one spectral window of 1 s");
  }
}

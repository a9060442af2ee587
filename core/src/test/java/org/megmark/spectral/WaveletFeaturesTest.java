package org.megmark.spectral;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Signal;
import org.megmark.recording.Span;

class WaveletFeaturesTest {
  private static double[][] noise(int channels, int samples) {
    return IntStream.range(0, channels)
        .mapToObj(c -> new Seed(c).draws().normals(samples))
        .toArray(double[][]::new);
  }

  private static double[] sine(double hz, double rate, int samples, double phase) {
    return IntStream.range(0, samples)
        .mapToDouble(k -> 3 * Math.sin(2 * Math.PI * hz * k / rate + phase))
        .toArray();
  }

  private static WaveletFeatures measure(double[][] samples, double rate, double... hz) {
    List<Morlet> wavelets = Arrays.stream(hz).mapToObj(f -> new Morlet(f, 0.35, rate)).toList();
    return WaveletFeatures.of(
        Signal.wrap(samples), List.of(new Span(0, samples[0].length)), wavelets, 3);
  }

  @Test
  void theGridIncludesBothEnds() {
    assertThat(Morlet.frequencies(1, 64, 0.05)).hasSize(121).startsWith(1).endsWith(64);
    assertThat(Morlet.frequencies(3, 3, 0.05)).containsExactly(3);
  }

  @Test
  void equalsTheDefinitionWindowByWindow() {
    double[][] x = noise(3, 2500);
    List<Span> stretches = List.of(new Span(3, 1700), new Span(1700, 1705), new Span(1800, 2500));
    for (double hz : new double[] {2.3, 11, 19, 27, 40}) {
      Morlet wavelet = new Morlet(hz, 0.35, 100);
      WaveletFeatures features = WaveletFeatures.of(Signal.wrap(x), stretches, List.of(wavelet), 3);
      List<double[]> a = coefficients(x[0], stretches, hz);
      List<double[]> b = coefficients(x[2], stretches, hz);
      int n = a.size();
      double[] u =
          IntStream.range(0, n)
              .mapToDouble(w -> a.get(w)[1] * b.get(w)[0] - a.get(w)[0] * b.get(w)[1])
              .toArray();
      double sizes = Arrays.stream(u).map(Math::abs).sum();
      assertThat(features.windows()).containsExactly(n);
      assertThat(features.power().get(2, 0))
          .isCloseTo(b.stream().mapToDouble(z -> Vectors.dot(z, z)).sum() / n, within(1e-14));
      assertThat(features.covariance().get(0, 0, 2))
          .isCloseTo(
              IntStream.range(0, n).mapToDouble(w -> Vectors.dot(a.get(w), b.get(w))).sum() / n,
              within(1e-14));
      assertThat(features.dwpli().get(0, 2, 0))
          .isCloseTo(
              (Math.pow(Vectors.sum(u), 2) - Vectors.dot(u, u))
                  / (sizes * sizes - Vectors.dot(u, u)),
              within(1e-12));
      assertThat(features.envelope().get(0, 0, 2))
          .isCloseTo(Vectors.correlation(logPower(a), logPower(b)), within(1e-12));
    }
  }

  @Test
  void aFrequencyHasTheSameValuesAloneAsAmongOthers() {
    Signal signal = Signal.wrap(noise(9, 2500));
    List<Span> stretches = List.of(new Span(3, 1700), new Span(1700, 1745), new Span(1800, 2500));
    List<Morlet> wavelets =
        Arrays.stream(new double[] {40, 1.9, 2, 5, 9.5, 10, 11, 17, 23, 29, 37, 44})
            .mapToObj(hz -> new Morlet(hz, 0.35, 100))
            .toList();
    WaveletFeatures all = WaveletFeatures.of(signal, stretches, wavelets, 3);
    for (int f = 0; f < wavelets.size(); f++) {
      WaveletFeatures alone = WaveletFeatures.of(signal, stretches, wavelets.subList(f, f + 1), 3);
      assertThat(all.windows()[f]).isEqualTo(alone.windows()[0]);
      assertThat(all.covariance().get(f, 8, 1))
          .isCloseTo(alone.covariance().get(0, 8, 1), within(1e-14));
      assertThat(all.dwpli().get(f, 8, 7)).isCloseTo(alone.dwpli().get(0, 8, 7), within(1e-12));
      assertThat(all.envelope().get(f, 0, 4))
          .isCloseTo(alone.envelope().get(0, 0, 4), within(1e-12));
    }
  }

  @Test
  void powerIsPerHzAtAnyRate() {
    double[] hz = Morlet.frequencies(5, 20, 0.05);
    for (int rate : new int[] {95, 250, 1000}) {
      double[] power =
          measure(new double[][] {sine(10, rate, 20 * rate, 0)}, rate, hz).power().values();
      double integral = Vectors.dot(power, hz) * 0.05 * Math.log(2);
      // The wavelets widen with frequency, which adds 1% to the integral over their centres.
      assertThat(integral / (3 * 3 / 2.0)).isCloseTo(1.01, within(0.01));
      assertThat(measure(noise(1, 400 * rate), rate, 30).power().get(0, 0) / (2.0 / rate))
          .isCloseTo(1, within(0.06));
    }
  }

  @Test
  void dwpliSeesALagButNeitherNoiseNorMixing() {
    double[][] noise = noise(2, 40_000);
    double[] mixed = noise[0].clone();
    Vectors.addTo(mixed, 0.5, noise[1]);
    double[][] x = {
      noise[0],
      noise[1],
      mixed,
      Vectors.scale(noise[0], -0.3),
      sine(20, 100, 40_000, 0),
      sine(20, 100, 40_000, 0.4)
    };
    WaveletFeatures features = measure(x, 100, 20);
    assertThat(features.dwpli().get(0, 0, 1)).isCloseTo(0, within(0.005));
    assertThat(features.dwpli().get(0, 0, 2)).isCloseTo(0, within(0.005));
    assertThat(features.envelope().get(0, 0, 2)).isGreaterThan(0.5);
    assertThat(features.dwpli().get(0, 0, 3)).isZero();
    assertThat(features.dwpli().get(0, 4, 5)).isCloseTo(1, within(1e-9));
    assertThat(features.dwpli().get(0, 4, 4)).isZero();
  }

  @Test
  void onlyPowerAndCovarianceDependOnTheUnit() {
    double[][] x = noise(2, 3000);
    WaveletFeatures volts = measure(x, 100, 9);
    WaveletFeatures tesla =
        measure(new double[][] {Vectors.scale(x[0], 1e-14), Vectors.scale(x[1], 1e-14)}, 100, 9);
    assertThat(tesla.covariance().get(0, 0, 1) / volts.covariance().get(0, 0, 1) * 1e28)
        .isCloseTo(1, within(1e-12));
    assertThat(tesla.dwpli().values()).containsExactly(volts.dwpli().values(), within(1e-12));
    assertThat(tesla.envelope().values()).containsExactly(volts.envelope().values(), within(1e-12));
  }

  @Test
  void windowsOfDigitalSilenceAreLeftOut() {
    double[][] x = noise(2, 3000);
    Arrays.fill(x[1], 2000, 3000, 0);
    WaveletFeatures features = measure(x, 100, 9);
    assertThat(features.windows()).containsExactly(1999 / new Morlet(9, 0.35, 100).hop() + 1);
    assertThat(features.envelope().get(0, 0, 1)).isFinite();
  }

  private static double[] logPower(List<double[]> z) {
    return z.stream().mapToDouble(value -> Math.log(Vectors.dot(value, value))).toArray();
  }

  private static List<double[]> coefficients(double[] x, List<Span> stretches, double hz) {
    double width = 2 * hz / (Math.pow(2, -0.35) + 1) - 2 * hz / (Math.pow(2, 0.35) + 1);
    double sigma = Math.sqrt(2 * Math.log(2)) / (Math.PI * width);
    int n = (int) Math.ceil(5 * sigma * 100 + 1);
    List<double[]> all = new ArrayList<>();
    for (Span stretch : stretches) {
      for (int start = stretch.from();
          start + n <= stretch.to();
          start += (int) Math.ceil(n / 4.0)) {
        double[] z = new double[2];
        double energy = 0;
        for (int k = 1; k <= n; k++) {
          double t = (k - n / 2.0 - 0.5) / 100;
          double g = Math.exp(-t * t / (2 * sigma * sigma));
          energy += g * g;
          z[0] += x[start + k - 1] * g * Math.cos(2 * Math.PI * hz * t);
          z[1] -= x[start + k - 1] * g * Math.sin(2 * Math.PI * hz * t);
        }
        all.add(Vectors.scale(z, Math.sqrt(2.0 / 100 / energy)));
      }
    }
    return all;
  }
}

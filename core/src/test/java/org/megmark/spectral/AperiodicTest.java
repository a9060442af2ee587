package org.megmark.spectral;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.megmark.base.Caution;
import org.megmark.numeric.Draws;
import org.megmark.numeric.Fft;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Acquisition;
import org.megmark.recording.Band;
import org.megmark.recording.Header;
import org.megmark.recording.Signal;
import org.megmark.recording.Span;

class AperiodicTest {
  private static final double RATE = 200;
  private static final Band ALPHA = new Band("alpha", 6, 14);
  private static final Band WANTED = new Band("fit", 2, 40);
  private static final Header UNFILTERED = Header.of(RATE, List.of());
  private static final double[] HZ = new Welch(RATE, 2).frequencies(80);

  /** The log spectrum of five minutes of Gaussian noise with this density. */
  private static double[] measured(DoubleUnaryOperator density, Draws draws) {
    int n = (int) (300 * RATE);
    Fft fft = Fft.of(n);
    double[] re = draws.normals(fft.bins());
    double[] im = draws.normals(fft.bins());
    for (int k = 0; k < re.length; k++) {
      double hz = k * RATE / n;
      double size = hz < 0.3 ? 0 : Math.sqrt(density.applyAsDouble(hz) * n * RATE / 4);
      re[k] *= size;
      im[k] *= size;
    }
    double[] samples = new double[n];
    fft.inverse(re, im, samples);
    Signal signal = Signal.wrap(new double[][] {samples});
    return Arrays.stream(new Welch(RATE, 2).power(signal, List.of(new Span(0, n)), HZ.length)[0])
        .map(Math::log10)
        .toArray();
  }

  private static Aperiodic fit(double[] logPower, Band wanted, Header header) {
    int[] bins = FitRange.of(HZ, logPower, wanted, header).bins();
    return Aperiodic.fit(Vectors.pick(HZ, bins), Vectors.pick(logPower, bins));
  }

  private static double bell(double hz, double centre, double sd) {
    return Math.exp(-Math.pow((hz - centre) / sd, 2) / 2);
  }

  @Test
  void anExactModelComesBackExactly() {
    double[] hz = Arrays.copyOfRange(HZ, 4, 81);
    Aperiodic fit =
        Aperiodic.fit(
            hz,
            Arrays.stream(hz)
                .map(
                    f -> -24 - 1.3 * Math.log10(f) + 0.9 * bell(f, 9.3, 1.1) + 0.4 * bell(f, 21, 3))
                .toArray());
    assertThat(fit.offset()).isCloseTo(-24, within(1e-4));
    assertThat(fit.exponent()).isCloseTo(1.3, within(1e-4));
    assertThat(fit.peakHz(ALPHA)).isCloseTo(9.3, within(1e-3));
    assertThat(fit.rSquared()).isCloseTo(1, within(1e-8));
  }

  @Test
  void plantedExponentsAndPeaksComeBackFromNoise() {
    Draws draws = new Seed(4).draws();
    double worstExponent = 0;
    double worstPeak = 0;
    for (int i = 0; i < 40; i++) {
      double exponent = draws.uniform(0.5, 2.2);
      double peak = draws.uniform(7, 12);
      double height = draws.uniform(0.6, 1.3);
      // A rhythm may multiply the background or add to it.
      DoubleUnaryOperator density =
          i % 2 == 0
              ? f ->
                  Math.pow(f, -exponent)
                      * Math.pow(10, height * bell(f, peak, 1.2) + 0.3 * bell(f, 20, 2.5))
              : f ->
                  Math.pow(f, -exponent)
                      + Math.pow(10, height) * Math.pow(peak, -exponent) * bell(f, peak, 0.7);
      Aperiodic fit = fit(measured(density, draws), WANTED, UNFILTERED);
      worstExponent = Math.max(worstExponent, Math.abs(fit.exponent() - exponent));
      worstPeak = Math.max(worstPeak, Math.abs(fit.peakHz(ALPHA) - peak));
    }
    assertThat(worstExponent).isLessThan(0.1);
    assertThat(worstPeak).isLessThan(0.25);
  }

  @Test
  void aSpectrumWithoutARhythmHasNoPeak() {
    Draws draws = new Seed(5).draws();
    for (int i = 0; i < 10; i++) {
      assertThat(fit(measured(f -> 1 / f, draws), WANTED, UNFILTERED).peakHz(ALPHA)).isNaN();
    }
  }

  @Test
  void theFitStaysInsideThePassBandWhetherOrNotItIsStated() {
    double[] filtered =
        measured(
            f -> (1 + 5 * bell(f, 10, 1)) / f / Math.pow(1 + Math.pow(f / 30, 8), 2),
            new Seed(6).draws());
    Header stated = UNFILTERED.withAcquisition(Acquisition.UNKNOWN.withPassBand(0.3, 30.0));
    for (Header header : List.of(stated, UNFILTERED)) {
      assertThat(fit(filtered, WANTED, header).exponent()).isCloseTo(1, within(0.1));
      assertThat(Caution.texts(FitRange.of(HZ, filtered, WANTED, header).cautions()))
          .anyMatch(notice -> notice.contains("to stay inside the pass band"));
    }
  }

  @Test
  void theFitSkipsANotch() {
    double[] notched = measured(f -> (1.001 - bell(f, 50, 1)) / f, new Seed(7).draws());
    Header header = UNFILTERED.withAcquisition(Acquisition.UNKNOWN.withMainsHz(50.0));
    Aperiodic fit = fit(notched, new Band("fit", 2, 70), header);
    assertThat(fit.exponent()).isCloseTo(1, within(0.03));
    assertThat(fit.rSquared()).isGreaterThan(0.98);
  }

  @Test
  void aPassBandTooNarrowToFitGivesAReason() {
    Header narrow = UNFILTERED.withAcquisition(Acquisition.UNKNOWN.withPassBand(8, 12.0));
    FitRange range = FitRange.of(HZ, new double[HZ.length], WANTED, narrow);
    assertThat(range.bins()).isEmpty();
    assertThat(Caution.texts(range.cautions())).singleElement().asString().contains("missing");
  }
}

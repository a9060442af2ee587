package org.megmark.clean.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.megmark.clean.Cleaned;
import org.megmark.clean.Samples;
import org.megmark.numeric.Biquads;
import org.megmark.numeric.Butterworth;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Annotation;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Recording;
import org.megmark.recording.RecordingSource;
import org.megmark.recording.Span;

class FilteringTest {
  @Test
  void butterworthHasTheGainOfItsFormulaAndNoDelay() {
    for (int order = 1; order <= 6; order++) {
      for (double hz : new double[] {2, 8, 10, 12, 30}) {
        double w = Math.tan(Math.PI * hz / 100);
        double low = Math.tan(Math.PI * 0.08);
        double high = Math.tan(Math.PI * 0.12);
        assertGain(Butterworth.lowPass(order, 8, 100), hz, 1 / (1 + Math.pow(w / low, 2 * order)));
        assertGain(Butterworth.highPass(order, 8, 100), hz, 1 / (1 + Math.pow(low / w, 2 * order)));
        double band = (w * w - low * high) / (w * (high - low));
        assertGain(
            Butterworth.bandPass(order, 8, 12, 100), hz, 1 / (1 + Math.pow(band, 2 * order)));
      }
    }
  }

  private static void assertGain(Biquads filter, double hz, double gain) {
    double[] sine = Samples.sine(hz, 100, 20);
    double[] filtered = sine.clone();
    filter.filter(filtered);
    assertThat(filter.gain(hz, 100)).isCloseTo(gain, within(1e-9));
    assertThat(Samples.worst(filtered, Vectors.scale(sine, gain), 900, 1100)).isLessThan(1e-6);
  }

  /** Gains from SciPy 1.10.1: butter(4, [0.5, 100]) and iirnotch(50, 50) at 250 Hz, squared. */
  @Test
  void theBandPassAndBrainstormsNotchEqualScipys() {
    Map<String, double[][]> gains =
        Map.of(
            "filter",
                new double[][] {{0.25, 0.0038435}, {0.5, 0.5}, {90, 0.95169992}, {110, 0.01377261}},
            "notch", new double[][] {{48, 0.94217274}, {49.5, 0.50102399}, {50.25, 0.19966143}});
    gains.forEach(
        (step, pairs) -> {
          for (double[] pair : pairs) {
            double[] sine = Samples.sine(pair[0], 250, 60);
            Cleaned cleaned =
                Samples.clean(
                    Samples.of(250, sine),
                    Map.of(
                        "steps", step, "notch", Map.of("mains_hz", 50, "width_hz", 1, "order", 1)));
            assertThat(
                    Samples.worst(
                        cleaned.recording().signal().copy(0),
                        Vectors.scale(sine, pair[1]),
                        7000,
                        8000))
                .isLessThan(1e-6);
          }
        });
  }

  /**
   * Taps from SciPy 1.10.1: firwin(1149, 0.15, ("kaiser", 5.65326), pass_zero=False, scale=False,
   * fs=95).
   */
  @Test
  void theFirHighPassHasBrainstormsOrderAndScipysTaps() {
    assertThat(new KaiserFir(0.3, 0, 2400).order()).isEqualTo(28_976);
    double[] pair = new double[30_000];
    pair[7100] = 1;
    pair[20_000] = -1;
    new KaiserFir(0.3, 0, 95).filter(pair);
    assertThat(
            new double[] {pair[7100], pair[7101], pair[7000], pair[7100 + 574], pair[7100 + 575]})
        .containsExactly(
            new double[] {
              0.9968421052631579,
              -0.003157818374183272,
              -0.00246406084836547,
              6.277446755329167e-06,
              0
            },
            within(1e-12));
  }

  @Test
  void theDefaultNotchIsNarrowYetAllowsForDriftOfTheMains() {
    Biquads notch =
        Butterworth.bandStop(
            NotchOptions.DEFAULTS.order(), 50, NotchOptions.DEFAULTS.widthHz(), 250);
    double lostHz =
        IntStream.range(4000, 6000)
            .mapToDouble(k -> 0.01 * (1 - Math.pow(notch.gain(k / 100.0, 250), 2)))
            .sum();
    assertThat(lostHz).isCloseTo(0.9, within(0.01));
    assertThat(notch.gain(49.9, 250)).isLessThan(0.01);
    assertThat(notch.gain(50.325, 250)).isCloseTo(0.5, within(0.005));
    assertThat(notch.gain(100, 250)).isCloseTo(1, within(1e-6));
  }

  @Test
  void theFirLowPassKeepsTheMeanAndThePassBand() {
    double[] slow = Arrays.stream(Samples.sine(20, 100, 30)).map(x -> x + 5).toArray();
    double[] both = slow.clone();
    Vectors.addTo(both, 1, Samples.sine(21, 100, 30));
    new KaiserFir(0, 20, 100).filter(both);
    assertThat(Samples.worst(both, slow, 500, 2500)).isLessThan(3e-3);
  }

  @Test
  void resamplingKeepsThePassBandAndFoldsNothingBackAtAnyRatio() {
    for (double rate : new double[] {1000, 600.614990234375, 256, 2400}) {
      double[] mixed = Arrays.stream(Samples.sine(110, rate, 12)).map(x -> x + 1000).toArray();
      Vectors.addTo(mixed, 1, Samples.sine(127, rate, 12));
      Recording slow = Samples.through(Samples.of(rate, mixed), "resample").recording();
      assertThat(slow.rateHz()).isEqualTo(250);
      assertThat(slow.samples()).isEqualTo(3000);
      double[] expected = Arrays.stream(Samples.sine(110, 250, 12)).map(x -> x + 1000).toArray();
      assertThat(Samples.worst(slow.signal().copy(0), expected, 100, 2900))
          .as("%s Hz", rate)
          .isLessThan(2e-4);
    }
  }

  @Test
  void triggersSurviveResamplingAndFiltering() {
    double[] codes = new double[8000];
    codes[1001] = 7;
    Recording recording =
        Samples.withLead(Samples.of(1000, Samples.sine(10, 1000, 8)), ChannelType.STIM, codes);
    Recording cleaned =
        Samples.cleaner(Map.of("steps", List.of("resample", "filter")))
            .cleanAll(RecordingSource.of(recording))
            .recording();
    double[] expected = new double[2000];
    expected[250] = 7;
    assertThat(cleaned.signal().copy(1)).containsExactly(expected);
  }

  @Test
  void aStrongLineIsGoneUpToTheFirstAndLastSample() {
    double[] alpha = Samples.sine(10, 500, 10.013);
    double[] mixed = alpha.clone();
    Vectors.addTo(mixed, 100, Samples.sine(60, 500, 10.013));
    Vectors.addTo(mixed, 30, Samples.sine(180, 500, 10.013));
    Cleaned cleaned =
        Samples.clean(
            Samples.of(500, mixed), Map.of("steps", "notch", "notch", Map.of("harmonics", true)));
    assertThat(Samples.worst(cleaned.recording().signal().copy(0), alpha, 0, alpha.length))
        .isLessThan(0.05);
    assertThat(Samples.record(cleaned, "notch").figures())
        .containsEntry("frequencies_hz", List.of(60.0, 120.0, 180.0, 240.0));
    assertThat(cleaned.notices())
        .anyMatch(notice -> notice.contains("the spectrum shows it at 60 Hz"));
  }

  @Test
  void mainsIsNeverAssumedAndAWrongOneIsTold() {
    double[] noise = new Seed(1).draws().normals(15_000);
    Cleaned unknown = Samples.through(Samples.of(250, noise), "notch");
    assertThat(Samples.record(unknown, "notch").applied()).isFalse();
    assertThat(unknown.notices()).anyMatch(notice -> notice.contains("notch.mains_hz"));
    Vectors.addTo(noise, 2, Samples.sine(60, 250, 60));
    assertThat(
            Samples.clean(
                    Samples.of(250, noise),
                    Map.of("steps", "notch", "notch", Map.of("mains_hz", 50)))
                .notices())
        .anyMatch(notice -> notice.contains("has its line at 60 Hz"));
  }

  @Test
  void nothingCrossesAGapOrABadStretch() {
    double[] quiet = new Seed(2).draws().normals(20_000);
    double[] loud = quiet.clone();
    for (int t = 9003; t < loud.length; t++) {
      loud[t] = t < 12_001 ? 1e6 * quiet[t] + 1e7 : loud[t];
    }
    List<List<Annotation>> cuts =
        List.of(
            List.of(
                new Annotation(9.0025, 0, "boundary"), new Annotation(12.001, 0, Annotation.GAP)),
            List.of(new Annotation(9.003, 2.998, "BAD_movement")));
    for (String method : List.of("butterworth", "fir")) {
      Map<String, ?> settings =
          Map.of(
              "steps",
              List.of("resample", "filter", "notch"),
              "filter",
              Map.of("method", method),
              "notch",
              Map.of("mains_hz", 50));
      for (List<Annotation> marks : cuts) {
        Cleaned a =
            Samples.clean(
                Samples.annotated(Samples.of(1000, quiet), marks.toArray(Annotation[]::new)),
                settings);
        Cleaned b =
            Samples.clean(
                Samples.annotated(Samples.of(1000, loud), marks.toArray(Annotation[]::new)),
                settings);
        assertThat(b.epochs()).contains(new Span(0, 2251), new Span(3000, 5000));
        for (Span span : List.of(new Span(0, 2251), new Span(3000, 5000))) {
          assertThat(b.recording().signal().copy(0, span))
              .containsExactly(a.recording().signal().copy(0, span));
        }
      }
    }
  }

  @Test
  void anUnmarkedJumpIsCutOutOrTold() {
    double[][] rows = Samples.brain(3, 60);
    Cleaned calm = Samples.through(Samples.eeg(rows), "filter");
    for (int t = 2999; t < 6000; t++) {
      rows[4][t] += 0.01;
    }
    assertThat(Samples.through(Samples.eeg(rows), "filter").notices())
        .anyMatch(notice -> notice.startsWith("jumps") && notice.contains("29."));
    Cleaned cut =
        Samples.clean(
            Samples.eeg(rows),
            Map.of(
                "steps",
                List.of("filter", "reject"),
                "reject",
                Map.of("method", "esd", "epoch_s", 2)));
    assertThat(Samples.keeps(cut, 29.98, 30)).isFalse();
    assertThat(cut.secondsKept()).isGreaterThanOrEqualTo(54);
    for (Span epoch : cut.epochs()) {
      assertThat(
              Samples.worst(
                  cut.recording().signal().copy(4),
                  calm.recording().signal().copy(4),
                  epoch.from(),
                  epoch.to()))
          .isLessThan(2e-5);
    }
  }
}

package org.megmark.spectral.markers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Seed;
import org.megmark.recording.Channel;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Electrodes;
import org.megmark.recording.Signal;
import org.megmark.recording.Span;

class MarkersTest {
  private static Markers of(double rateHz, double seconds, DoubleUnaryOperator... channels) {
    int n = (int) (rateHz * seconds);
    double[][] rows = Dense.of(channels.length, n, (c, t) -> channels[c].applyAsDouble(t / rateHz));
    return Markers.of(Signal.wrap(rows), rateHz, List.of(new Span(0, n)));
  }

  private static double cosine(double hz, double t) {
    return Math.cos(2 * Math.PI * hz * t);
  }

  /** 1/f noise as a sum of sinusoids below 31 Hz, which can be sampled at any rate. */
  private static DoubleUnaryOperator noise(long seed) {
    double[] phases = new Seed(seed).draws().normals(120);
    return t ->
        IntStream.range(0, 120)
            .mapToDouble(k -> cosine(1 + k / 4.03, t + 9 * phases[k]) / Math.sqrt(4 + k))
            .sum();
  }

  @Test
  void sinusoidsGiveTheirPowerSharesAndQuantiles() {
    double[] row = of(128, 8, t -> 2 * cosine(6, t) + cosine(10, t) + 5 + t).values()[0];
    assertThat(row[Marker.TOTAL_POWER.index()]).isCloseTo(2.5, within(1e-4));
    assertThat(row[Marker.RELATIVE_THETA.index()]).isCloseTo(0.8, within(1e-4));
    assertThat(row[Marker.THETA_ALPHA.index()]).isCloseTo(4, within(1e-3));
    // A Hann taper spreads a sinusoid over three bins as 1:4:1.
    assertThat(row[Marker.MEDIAN_HZ.index()])
        .isCloseTo(5.75 + 0.5 * (0.5 - 0.8 / 6) / (0.8 * 4 / 6), within(1e-4));
  }

  @Test
  void aPowerLawWithABumpGivesItsLineAndPeak() {
    double[] density =
        Arrays.stream(SpectrumMarkers.HZ)
            .map(f -> Math.pow(10, 3 - 1.5 * Math.log10(f) + Math.max(0, 1 - Math.pow(f - 9.2, 2))))
            .toArray();
    double[] row = new double[Marker.ALL.size()];
    SpectrumMarkers.fill(density, row);
    assertThat(row[Marker.APERIODIC_EXPONENT.index()]).isCloseTo(1.5, within(1e-9));
    assertThat(row[Marker.APERIODIC_OFFSET.index()]).isCloseTo(3, within(1e-9));
    assertThat(row[Marker.PEAK_HZ.index()]).isCloseTo(9.2, within(1e-9));
    assertThat(row[Marker.PEAK_HEIGHT.index()]).isCloseTo(0.96, within(1e-9));
  }

  @Test
  void aQuarterCycleOfLagCouplesFullyAndACopyNotAtAll() {
    DoubleUnaryOperator envelope = t -> 1 + 0.5 * cosine(0.5, t);
    DoubleUnaryOperator first = t -> envelope.applyAsDouble(t) * cosine(10, t);
    double[] lagged =
        of(200, 8, first, t -> envelope.applyAsDouble(t) * cosine(10, t - 0.025)).values()[0];
    assertThat(lagged[Marker.PLI_ALPHA.index()]).isEqualTo(1);
    assertThat(lagged[Marker.AEC_ALPHA.index()]).isCloseTo(1, within(1e-4));
    double[] copied = of(200, 8, first, t -> -3 * first.applyAsDouble(t)).values()[0];
    assertThat(copied[Marker.PLI_ALPHA.index()]).isZero();
    assertThat(copied[Marker.AEC_ALPHA.index()]).isNaN();
  }

  @Test
  void theRateHardlyMatters() {
    double[] slow = of(100, 16, noise(1), noise(2)).values()[0];
    assertThat(of(512, 16, noise(1), noise(2)).values()[0]).containsExactly(slow, within(0.03));
  }

  @Test
  void nothingSpansAGapAndWithoutAWindowTheSpectrumRemains() {
    double[][] rows = Dense.rows(2, c -> new Seed(c).draws().normals(700));
    rows[0][350] = Double.NaN;
    Markers markers =
        Markers.of(Signal.wrap(rows), 100, List.of(new Span(0, 350), new Span(351, 700)));
    assertThat(List.of(markers.segments(), markers.windows())).containsExactly(4, 0);
    assertThat(
            Marker.ALL.stream().filter(marker -> Double.isNaN(markers.values()[0][marker.index()])))
        .containsExactlyElementsOf(Marker.ALL.subList(Marker.PERMUTATION_ENTROPY.index(), 25));
  }

  @Test
  void aRegionsRatioComesFromItsShares() {
    Markers markers =
        of(128, 8, t -> 2 * cosine(6, t) + cosine(10, t), t -> cosine(6, t) + 2 * cosine(10, t));
    assertThat(markers.mean(new int[] {0, 1})[Marker.THETA_ALPHA.index()])
        .isCloseTo(1, within(1e-3));
  }

  @Test
  void electrodesJoinTheRegionOfTheNearestOfTheNineteenOnBothSidesAlike() {
    assertThat(regions("Fp1 F8 Fz C3 T3 P8 Pz O2 Oz AF3 TP8 PO7 PO8 FC3 FC4 Fp1-F7 A1 X9"))
        .isEqualTo(
            "frontal frontal frontal central temporal temporal parietal occipital occipital frontal temporal temporal temporal frontal frontal frontal - -");
  }

  @Test
  void sensorsWithoutStandardNamesJoinByPosition() {
    String names = "Fp1 Fp2 F3 Cz C4 T7 T8 P3 Pz O1 O2";
    List<Channel> sensors =
        Arrays.stream(names.split(" "))
            .map(
                name ->
                    Channel.of("x" + name, ChannelType.EEG)
                        .withPosition(Electrodes.position(name).orElseThrow().times(1.1)))
            .toList();
    assertThat(text(sensors)).isEqualTo(regions(names));
  }

  private static String regions(String names) {
    return text(
        Arrays.stream(names.split(" ")).map(name -> Channel.of(name, ChannelType.EEG)).toList());
  }

  private static String text(List<Channel> sensors) {
    return Region.of(sensors).stream()
        .map(region -> region.map(Region::label).orElse("-"))
        .collect(Collectors.joining(" "));
  }
}

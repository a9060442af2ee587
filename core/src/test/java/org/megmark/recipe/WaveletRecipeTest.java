package org.megmark.recipe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.megmark.base.Caution;
import org.megmark.base.InputException;
import org.megmark.clean.Cleaned;
import org.megmark.clean.Quality;
import org.megmark.format.Recordings;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Channel;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Header;
import org.megmark.recording.Recording;
import org.megmark.recording.RecordingSource;
import org.megmark.recording.Signal;
import org.megmark.recording.Span;
import org.megmark.testing.SharedData;

class WaveletRecipeTest {
  private static Features features(RecordingSource source, Map<String, Object> settings) {
    Map<String, Object> all = new HashMap<>(settings);
    all.put("steps", List.of());
    return Extraction.of(FeatureOptions.bind(all)).features(source);
  }

  private static double[][] noise(int samples) {
    return new double[][] {
      Vectors.scale(new Seed(1).draws().normals(samples), 1e-5),
      Vectors.scale(new Seed(2).draws().normals(samples), 1e-5)
    };
  }

  private static Recording recording(double[][] samples) {
    return new Recording(
        Header.of(
            100, List.of(Channel.of("O1", ChannelType.EEG), Channel.of("O2", ChannelType.EEG))),
        Signal.wrap(samples));
  }

  private static Estimate estimate(double[][] samples, Span... epochs) {
    Quality quality =
        new Quality(0, 0, List.of(), null, null, null, new double[0], new double[0], new double[0]);
    return new WaveletRecipe()
        .compute(
            new Cleaned(recording(samples), List.of(epochs), 2, List.of(), quality, List.of()),
            new WaveletRecipe.Options(1, 32, 0.35, 1, 5));
  }

  /** NumPy, which equals meeglet within 1e-11. */
  @Test
  void matchesMeegletOnARealRecording() {
    Features features =
        features(
            Recordings.open(
                SharedData.path("ad-eeg/sub-001/eeg/sub-001_task-eyesclosed_run-1_eeg.edf")),
            Map.of("to_hz", 32));
    int o1 = features.info().locations().indexOf("O1");
    int o2 = features.info().locations().indexOf("O2");
    int fz = features.info().locations().indexOf("Fz");
    assertThat(features.array("frequencies").get(60)).isEqualTo(8);
    assertThat(features.array("power").get(o1, 60))
        .isCloseTo(4.5371115e-12, withinPercentage(2e-6));
    assertThat(features.array("covariance").get(60, o1, o2))
        .isCloseTo(4.3045590e-12, withinPercentage(2e-6));
    assertThat(features.array("dwpli").get(60, o1, fz)).isCloseTo(0.04775467, within(5e-9));
    assertThat(features.array("envelope").get(60, o1, o2)).isCloseTo(0.80760511, within(5e-9));
  }

  @Test
  void windowsCrossTouchingEpochsButNeverARejectedOne() {
    double[][] spoilt = noise(3000);
    Arrays.fill(spoilt[0], 1000, 2000, Double.NaN);
    Estimate joined = estimate(noise(3000), new Span(0, 1000), new Span(2000, 3000));
    Estimate cut = estimate(spoilt, new Span(0, 400), new Span(400, 1000), new Span(2000, 3000));
    assertThat(cut.arrays().get("windows").values()).startsWith(4, 14);
    assertThat(cut.arrays().get("dwpli").slice(1).values())
        .containsExactly(joined.arrays().get("dwpli").slice(1).values());
    assertThat(cut.arrays().get("power").get(0, 0)).isNaN();
    assertThat(cut.arrays().get("power").get(0, 1)).isPositive();
    assertThat(Caution.texts(cut.cautions()))
        .singleElement()
        .asString()
        .contains("1 Hz", "fewer than 5", "10 s");
  }

  @Test
  void waveletsPastNyquistAreDroppedWithANotice() {
    Features features = features(RecordingSource.of(recording(noise(3000))), Map.of("from_hz", 32));
    assertThat(Arrays.stream(features.array("frequencies").values()).max().orElseThrow())
        .isBetween(43.0, 44.7);
    assertThat(features.info().notices())
        .anyMatch(notice -> notice.contains("Nyquist frequency of 50 Hz"));
    assertThatThrownBy(
            () -> features(RecordingSource.of(recording(noise(3000))), Map.of("from_hz", 60)))
        .hasMessageContainingAll("Nyquist", "lower from_hz");
  }

  @Test
  void aFlatChannelOrTooShortARecordingIsRefused() {
    double[][] flat = noise(3000);
    Arrays.fill(flat[1], 2e-6);
    assertThatThrownBy(() -> estimate(flat, new Span(0, 3000)))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("flat", "O2");
    assertThatThrownBy(() -> estimate(noise(30), new Span(0, 30)))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("0.3 s", "longer recording");
    assertThatThrownBy(() -> FeatureOptions.bind(Map.of("from_hz", 70)))
        .hasMessageContaining("to_hz");
  }

  @Test
  void waveletsOutsideThePassBandAreTold() {
    Recording plain = recording(noise(3000));
    Header header = plain.header();
    Recording filtered =
        plain.withHeader(header.withAcquisition(header.acquisition().withPassBand(2, 30.0)));
    assertThat(features(RecordingSource.of(filtered), Map.of("to_hz", 40)).info().notices())
        .anyMatch(notice -> notice.contains("below 2 Hz lie outside"))
        .anyMatch(notice -> notice.contains("above 30 Hz lie outside"));
    assertThat(
            features(RecordingSource.of(filtered), Map.of("from_hz", 2, "to_hz", 30))
                .info()
                .notices())
        .isEmpty();
  }
}

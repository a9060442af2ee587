package org.megmark.recipe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.megmark.base.InputException;
import org.megmark.numeric.NdArray;
import org.megmark.recording.Band;
import org.megmark.recording.Channel;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Header;
import org.megmark.recording.Recording;
import org.megmark.recording.RecordingSource;
import org.megmark.recording.Signal;

class BandCovarianceRecipeTest {
  private static Features features(
      double rateHz, Map<String, Object> keys, DoubleUnaryOperator... waves) {
    double[][] rows = new double[waves.length][];
    Arrays.setAll(
        rows,
        c ->
            IntStream.range(0, (int) (20 * rateHz))
                .mapToDouble(i -> 1e-5 * waves[c].applyAsDouble(i / rateHz))
                .toArray());
    List<Channel> channels =
        Stream.of("O1", "O2").map(name -> Channel.of(name, ChannelType.EEG)).toList();
    Map<String, Object> table = new HashMap<>(Map.of("recipe", "band-covariance", "steps", "none"));
    table.putAll(keys);
    return Extraction.of(FeatureOptions.bind(table))
        .features(
            RecordingSource.of(new Recording(Header.of(rateHz, channels), Signal.wrap(rows))));
  }

  private static double sine(double hz, double t) {
    return Math.sin(2 * Math.PI * hz * t);
  }

  @Test
  void aSineCarriesHalfItsSquaredAmplitudeInItsOwnBandAtAnyRate() {
    for (double rate : new double[] {250, 600}) {
      Features features =
          features(
              rate,
              Map.of(),
              t -> 2 * sine(10, t) + sine(39, t) + 50,
              t -> -sine(10, t) + sine(68, t));
      assertThat(features.array("variance").shape()).containsExactly(2, 6);
      assertThat(features.array("variance").get(0, 2)).isCloseTo(2e-10, withinPercentage(2));
      assertThat(features.array("variance").get(0, 4)).isCloseTo(0.5e-10, withinPercentage(2));
      assertThat(features.array("variance").get(0, 0)).isLessThan(1e-14);
      assertThat(features.array("covariance").get(2, 0, 1)).isCloseTo(-1e-10, withinPercentage(2));
    }
  }

  @Test
  void matchesScipyWithClipping() {
    DoubleUnaryOperator spiky =
        t -> sine(17, t) + sine(23.3, t) + (Math.abs(t - 9) < 0.011 ? 80 : 0);
    // Silent ends, where the two filters pad differently.
    DoubleUnaryOperator gate = t -> Math.abs(t - 10) < 8.001 ? 1 : 0;
    NdArray covariance =
        features(
                250,
                Map.of(),
                t -> gate.applyAsDouble(t) * spiky.applyAsDouble(t),
                t -> gate.applyAsDouble(t) * sine(17, t + 0.005))
            .array("covariance");
    // SciPy 1.10.1: sosfiltfilt(butter(4, [12, 30], "band")), clipped with NumPy.
    assertThat(covariance.get(3, 0, 0)).isCloseTo(8.507491342e-11, withinPercentage(1e-5));
    assertThat(covariance.get(3, 0, 1)).isCloseTo(3.435660832e-11, withinPercentage(1e-5));
    assertThat(
            features(250, Map.of("clip_sd", 0), spiky, t -> sine(17, t))
                .array("variance")
                .get(0, 3))
        .isGreaterThan(2 * covariance.get(3, 0, 0));
  }

  @Test
  void bandsThatReachNyquistAreDroppedWithANotice() {
    Features features = features(95, Map.of(), t -> sine(10, t), t -> sine(5, t));
    assertThat(features.info().bands())
        .extracting(Band::name)
        .containsExactly("delta", "theta", "alpha", "beta");
    assertThat(features.info().notices()).anyMatch(notice -> notice.contains("gamma1 was dropped"));
  }

  @Test
  void aFlatChannelIsNamed() {
    assertThatThrownBy(() -> features(250, Map.of(), t -> sine(10, t), t -> 3))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("O2");
  }
}

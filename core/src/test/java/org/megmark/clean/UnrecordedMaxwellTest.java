package org.megmark.clean;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.megmark.base.Caution;
import org.megmark.numeric.Dense;
import org.megmark.recording.ChannelType;
import org.megmark.recording.MegSetup;
import org.megmark.recording.Recording;
import org.megmark.recording.RecordingSource;
import org.megmark.recording.Signal;
import org.megmark.simulate.Artefact;
import org.megmark.simulate.SensorSystem;
import org.megmark.simulate.Simulation;
import org.megmark.simulate.SimulationOptions;

class UnrecordedMaxwellTest {
  private static final Map<String, Object> PLAIN =
      Map.of("steps", "maxwell", "maxwell", Map.of("window_s", 0));

  private static Cleaned filtered(Recording recording) {
    return Samples.cleaner(PLAIN).cleanAll(RecordingSource.of(recording));
  }

  private static Recording raw(double seconds, double rate) {
    Simulation simulation =
        new Simulation(
            SimulationOptions.of(SensorSystem.VECTORVIEW, 1, seconds, rate)
                .withArtefacts(Artefact.SENSOR_NOISE));
    return simulation.record(simulation.person(0), 1).recording();
  }

  private static Recording withoutHistory(Recording recording, double stepTeslaPerMetre) {
    double[][] rows =
        Dense.rows(
            recording.channels().size(),
            c -> {
              double step =
                  stepTeslaPerMetre
                      * (recording.channels().get(c).type() == ChannelType.MAG ? 0.02 : 1);
              return Arrays.stream(recording.signal().copy(c))
                  .map(v -> step * Math.rint(v / step))
                  .toArray();
            });
    MegSetup lost = MegSetup.NONE.withDeviceToHead(recording.header().meg().deviceToHead());
    return new Recording(recording.header().withMeg(lost), Signal.wrap(rows));
  }

  /** The second step is that of a file of 16 bits. */
  @ParameterizedTest
  @CsvSource({"100, 1e-18", "600, 3e-13"})
  void filteredSamplesAreNotFilteredAgainAndKeepTheirRank(double rate, double step) {
    Cleaned once = filtered(raw(3, rate));
    assertThat(once.cautions()).extracting(Caution::code).doesNotContain("already-filtered");

    Recording lost = withoutHistory(once.recording(), step);
    Cleaned again = filtered(lost);
    assertThat(again.cautions()).extracting(Caution::code).contains("already-filtered");
    assertThat(again.steps().get(0).applied()).isFalse();
    assertThat(again.recording().signal().copy(5)).isEqualTo(lost.signal().copy(5));
    assertThat(again.recording().header().meg().maxwell().rank())
        .isEqualTo(once.recording().header().meg().maxwell().rank());
  }

  @Test
  void fewSamplesAreNoSignOfAFilter() {
    Cleaned cleaned = filtered(raw(1, 70));
    assertThat(cleaned.steps().get(0).applied()).isTrue();
  }
}

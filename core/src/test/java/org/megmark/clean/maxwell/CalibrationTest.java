package org.megmark.clean.maxwell;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.megmark.base.Caution;
import org.megmark.base.InputException;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Draws;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Crosstalk;
import org.megmark.recording.FineCalibration;
import org.megmark.recording.Recording;
import org.megmark.simulate.Artefact;

class CalibrationTest {
  private static final Recording TRUE = Scenes.record(5, Artefact.SENSOR_NOISE, Artefact.DISTANT);

  /** A machine whose magnetometers are off by about 2%. */
  private static FineCalibration machine(long seed) {
    Draws draws = new Seed(seed).draws();
    return new FineCalibration(
        Scenes.only(TRUE, c -> c.type().isMeg()).channels().stream()
            .map(
                c ->
                    new FineCalibration.Sensor(
                        Integer.parseInt(c.name().substring(3)),
                        requireNonNull(c.coil()).placement(),
                        List.of(c.type() == ChannelType.MAG ? 1 + 0.02 * draws.normal() : 0)))
            .toList());
  }

  private static Recording recordedBy(FineCalibration machine) {
    return Scenes.changed(
        TRUE,
        rows -> {
          for (int c : TRUE.header().where(channel -> channel.type() == ChannelType.MAG)) {
            rows[c] = Vectors.scale(rows[c], 1 / machine.sensors().get(c).terms().get(0));
          }
        });
  }

  private static MaxwellOutcome filter(
      Recording recording, @Nullable FineCalibration calibration, @Nullable Crosstalk crosstalk) {
    return new Maxwell(
            Scenes.options("window_s", 0),
            new MaxwellInputs(calibration, crosstalk, List.of(), null))
        .filter(recording);
  }

  @Test
  void theMachinesOwnCalibrationUndoesItsGains() {
    Recording expected = filter(TRUE, null, null).recording();
    MaxwellOutcome own = filter(recordedBy(machine(1)), machine(1), null);
    assertThat(Scenes.error(own.recording(), expected)).isLessThan(0.02);
    assertThat(Caution.texts(own.cautions())).isEmpty();
    assertThat(Scenes.error(filter(recordedBy(machine(1)), null, null).recording(), expected))
        .isGreaterThan(0.3);
  }

  @Test
  void theCalibrationOfAnotherMachineOfTheSameModelShowsInTheSamples() {
    assertThat(Caution.texts(filter(recordedBy(machine(1)), machine(2), null).cautions()))
        .singleElement()
        .asString()
        .contains("seems to be from another machine");
  }

  @Test
  void filesOfAnotherHelmetAreRefused() {
    List<FineCalibration.Sensor> sensors = new ArrayList<>(machine(1).sensors());
    sensors.set(0, new FineCalibration.Sensor(113, sensors.get(30).placement(), List.of(0.0)));
    assertThatThrownBy(() -> filter(TRUE, new FineCalibration(sensors), null))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("from another machine", "another place", "MEG0113");
    assertThatThrownBy(() -> filter(TRUE, new FineCalibration(sensors.subList(1, 306)), null))
        .hasMessageContainingAll("from another machine", "lacks MEG0113");
    Crosstalk fewer = new Crosstalk(TRUE.header().names().subList(1, 306), Dense.identity(305));
    assertThatThrownBy(() -> filter(TRUE, null, fewer))
        .hasMessageContainingAll("cross-talk", "lacks MEG0113");
  }
}

package org.megmark.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.megmark.base.InputException;
import org.megmark.base.Progress;
import org.megmark.format.Json;
import org.megmark.format.Recordings;
import org.megmark.recording.Recording;

class SimulatorTest {
  private static final SimulationOptions SMALL = SimulationOptions.of(SensorSystem.EEG, 4, 8, 100);

  @TempDir Path folder;

  @Test
  void filesHoldTheSimulatedSamplesAndTheTruth() throws IOException {
    Simulator.write(SMALL, folder, Progress.SILENT);
    Simulation simulation = new Simulation(SMALL);
    Recording read =
        Recordings.open(folder.resolve("sub-003/eeg/sub-003_task-rest_run-2_eeg.edf")).load();
    assertThat(read.signal().copy(5))
        .containsExactly(
            simulation.record(simulation.person(2), 2).recording().signal().copy(5), within(1e-7));
    JsonNode truth = Json.read(Files.readString(folder.resolve("truth.json")), JsonNode.class);
    assertThat(truth.at("/people/2/severity").asDouble())
        .isEqualTo(simulation.person(2).severity());
    assertThat(truth.get("slowed_sensors").toString()).contains("P7").doesNotContain("F8");
  }

  @Test
  void aRepeatKeepsAnEditedStudyAndOtherDataAreRefused() throws IOException {
    Path study = Simulator.write(SMALL, folder, Progress.SILENT);
    Files.writeString(study, "# mine");
    Simulator.write(SMALL, folder, Progress.SILENT);
    assertThat(study).hasContent("# mine");
    assertThatThrownBy(() -> Simulator.write(SMALL.withSeed(1), folder, Progress.SILENT))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("new or empty folder");
  }
}

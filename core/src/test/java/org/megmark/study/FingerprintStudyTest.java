package org.megmark.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.megmark.base.Progress;
import org.megmark.format.Json;
import org.megmark.simulate.Artefact;
import org.megmark.simulate.SensorSystem;
import org.megmark.simulate.SimulationOptions;
import org.megmark.simulate.Simulator;
import org.megmark.testing.SharedData;

/** Fingerprints from files to results, on real EEG and on simulated EEG. */
class FingerprintStudyTest {
  private static final String STUDY =
      """
      [data]
      bids = "."
      task = "rest"
      group = "group"
      case = "case"
      control = "control"

      [features]
      first = { recipe = "spectrum", run = "1" }
      second = { recipe = "spectrum", run = "2" }

      [analysis.fingerprint]
      method = "fingerprint"
      first = "first"
      second = "second"
      time = "months_to_diagnosis"
      """;

  @TempDir Path folder;

  private JsonNode run(Path study, String... overrides) throws IOException {
    Path results = Study.read(study, List.of(overrides)).run(folder.resolve("out")).results();
    return Json.read(Files.readString(results), JsonNode.class).at("/analyses/fingerprint");
  }

  private Path simulate(SimulationOptions options, String study) throws IOException {
    return Files.writeString(
        Simulator.write(options, folder.resolve("cohort"), Progress.SILENT), study);
  }

  @Test
  void realEegGivesTheValuesOfNumPy() throws IOException {
    JsonNode result =
        run(
            SharedData.example("ad-eeg-fingerprint.toml"),
            "features.early.steps=[\"reference\"]",
            "features.late.steps=[\"reference\"]");
    assertThat(result.get("self_similarity").asDouble()).isCloseTo(0.9390, within(5e-5));
    assertThat(
            Stream.of("row", "column", "both")
                .map(key -> Math.round(49 * result.get("accuracy").get(key).asDouble())))
        .containsExactly(48L, 46L, 46L);
  }

  @Test
  void defaultCleaningIdentifiesMostRealPeople() throws IOException {
    JsonNode result = run(SharedData.example("ad-eeg-fingerprint.toml"));
    assertThat(result.get("n").asInt()).isEqualTo(49);
    assertThat(result.at("/accuracy/both").asDouble()).isGreaterThanOrEqualTo(0.85);
  }

  @Test
  void withoutASignatureAccuracyIsAtChance() throws IOException {
    JsonNode result =
        run(
            simulate(
                SimulationOptions.of(SensorSystem.EEG, 30, 20, 100)
                    .withEffect(0)
                    .withSignature(0)
                    .withArtefacts(Artefact.SENSOR_NOISE),
                STUDY));
    // Chance is one person in 30, and five or more has a probability under 0.4%.
    assertThat(30 * result.at("/accuracy/row").asDouble()).isLessThan(4.5);
    assertThat(result.get("mismatches")).isEmpty();
  }

  @Test
  void aPlantedDriftLowersSelfSimilarityNearDiagnosis() throws IOException {
    JsonNode result =
        run(
            simulate(
                SimulationOptions.of(SensorSystem.EEG, 60, 60, 100)
                    .withArtefacts(Artefact.SENSOR_NOISE),
                STUDY));
    assertThat(result.at("/time/self_similarity/slope").asDouble()).isPositive();
    assertThat(result.at("/time/self_similarity/p").asDouble()).isLessThan(0.05);
  }
}

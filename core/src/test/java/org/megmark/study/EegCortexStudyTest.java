package org.megmark.study;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.megmark.base.Caution;
import org.megmark.base.Progress;
import org.megmark.format.Json;
import org.megmark.format.text.TextFiles;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Vec3;
import org.megmark.numeric.Vectors;
import org.megmark.simulate.Artefact;
import org.megmark.simulate.GeneratedHead;
import org.megmark.simulate.SensorSystem;
import org.megmark.simulate.Simulation;
import org.megmark.simulate.SimulationOptions;
import org.megmark.simulate.Simulator;
import org.megmark.testing.SmallStudy;

/** A simulated EEG cohort on its template, from the files to an assessment. */
class EegCortexStudyTest {
  private static final String STUDY =
      """
      [data]
      bids = "."
      run = "1"
      group = "group"
      case = "case"
      control = "control"
      freesurfer = "derivatives/freesurfer"
      template = "derivatives/freesurfer/template"

      [features.bands]
      recipe = "band-power"
      space = "source"
      inverse = "eloreta"
      vertices = 400
      steps = ["reference"]

      [features.lobes]
      recipe = "markers"
      space = "source"
      vertices = 400
      steps = ["reference"]

      [features.first]
      recipe = "spectrum"
      space = "source"
      vertices = 400
      steps = ["reference"]

      [features.second]
      recipe = "spectrum"
      space = "source"
      vertices = 400
      steps = ["reference"]
      run = "2"

      [analysis.slowing]
      method = "slowing"
      features = "bands"
      permutations = 200

      [analysis.glm]
      method = "glm"
      inputs = ["lobes.relative_theta.temporal", "lobes.relative_theta.frontal"]

      [analysis.fingerprint]
      method = "fingerprint"
      first = "first"
      second = "second"

      [model]
      inputs = ["lobes.relative_theta.temporal", "lobes.relative_theta.parietal"]
      norms = ["bands"]
      """;

  @Test
  void thePlantedSlowingIsFoundOnTheCortexAndInANewPerson(@TempDir Path folder) throws IOException {
    SimulationOptions options =
        SimulationOptions.of(SensorSystem.EEG, 20, 16, 100)
            .withEffect(3)
            .withArtefacts(Artefact.SENSOR_NOISE);
    Path file = Simulator.write(options, folder.resolve("cohort"), Progress.SILENT);
    TextFiles.write(file, STUDY);
    RunOptions cached = RunOptions.cachedIn(folder.resolve("cache")).withStrict(true);
    RunOutcome outcome = Study.read(file).run(folder.resolve("out"), cached);

    JsonNode analyses = SmallStudy.results(folder.resolve("out")).get("analyses");
    JsonNode peak = analyses.at("/slowing/map/peak");
    Vec3 place =
        Vec3.of(Json.read(peak.get("position_mm").toString(), double[].class), 0).times(1e-3);
    boolean[] slowed = GeneratedHead.slowed();
    assertThat(peak.get("p_fwe").asDouble()).isLessThan(0.05);
    assertThat(peak.get("t").asDouble()).isNegative();
    assertThat(Arrays.stream(Indices.where(slowed.length, v -> slowed[v])))
        .anyMatch(v -> GeneratedHead.brain().position(v).distance(place) < 0.02);
    JsonNode inputs = analyses.at("/glm/inputs");
    assertThat(inputs.at("/lobes.relative_theta.temporal/t").asDouble())
        .isGreaterThan(4)
        .isGreaterThan(inputs.at("/lobes.relative_theta.frontal/t").asDouble());
    assertThat(analyses.at("/fingerprint/accuracy/both").asDouble()).isGreaterThan(0.5);
    assertThat(outcome.cautions())
        .extracting(Caution::code)
        .contains("made-surfaces", "eeg-resolution");
    assertThat(TextFiles.read(outcome.report()).text())
        .contains("19 electrodes resolve lobes, not gyri");
    try (Stream<Path> files = Files.walk(folder.resolve("cache/head-models"))) {
      assertThat(files.filter(path -> path.endsWith("transfer.npy"))).hasSize(1);
    }

    Model.train(Study.read(file), cached).save(folder.resolve("cortex.model"));
    Model model = Model.load(folder.resolve("cortex.model"));
    Simulation faster =
        new Simulation(
            SimulationOptions.of(SensorSystem.EEG, 20, 16, 200)
                .withEffect(3)
                .withArtefacts(Artefact.SENSOR_NOISE));
    // A new case of at least the mean severity, and the control after it.
    int severe =
        IntStream.iterate(100, i -> i + 2)
            .filter(i -> faster.person(i).stage() >= 1)
            .findFirst()
            .orElseThrow();
    double[] risks =
        Vectors.of(
            2,
            k -> {
              Path visit =
                  Simulator.writeRecording(
                      faster.record(faster.person(severe + k), 1).recording(),
                      folder.resolve("visit" + k));
              return model.assess(Visit.of(visit)).assessment().probability();
            });
    assertThat(risks[0]).isGreaterThan(0.5);
    assertThat(risks[1]).isLessThan(0.5);
  }
}

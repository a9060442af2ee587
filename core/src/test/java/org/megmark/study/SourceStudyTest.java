package org.megmark.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.megmark.anatomy.Brain;
import org.megmark.base.Progress;
import org.megmark.base.Settings;
import org.megmark.format.npy.Npy;
import org.megmark.numeric.NdArray;
import org.megmark.simulate.Artefact;
import org.megmark.simulate.SensorSystem;
import org.megmark.simulate.SimulationOptions;
import org.megmark.simulate.Simulator;
import org.megmark.source.SourceOptions;
import org.megmark.study.extract.SourceFiles;

class SourceStudyTest {
  @TempDir Path folder;

  @Test
  void aStudyMapsOwnAndTemplateAnatomiesAndShowsTheirFit() throws IOException {
    SimulationOptions options =
        SimulationOptions.of(SensorSystem.VECTORVIEW, 2, 12, 100)
            .withRuns(1)
            .withArtefacts(Artefact.SENSOR_NOISE);
    Simulator.write(options, folder, Progress.SILENT);
    Path subjects = folder.resolve("derivatives/freesurfer");
    Files.move(subjects.resolve("sub-002"), subjects.resolve("elsewhere"));
    Path study =
        Files.writeString(
            folder.resolve("source.toml"),
            """
            [data]
            bids = "."
            task = "rest"
            freesurfer = "derivatives/freesurfer"
            template = "derivatives/freesurfer/template"

            [features.bands]
            recipe = "band-power"
            space = "source"
            steps = []
            cerebellum = true
            vertices = 1000
            """);
    RunOutcome outcome = Study.read(study).run(folder.resolve("out"));

    SourceOptions imaging =
        Settings.bind(SourceOptions.DEFAULTS, Map.of("cerebellum", true, "vertices", 1000));
    Brain brain = SourceFiles.template(imaging, null, subjects.resolve("template")).brain();
    assertThat(brain.cortexSize()).isEqualTo(2 * 642);
    assertThat(brain.cerebellum()).isNotEmpty();
    for (String id : List.of("sub-001", "sub-002")) {
      NdArray shares = Npy.read(folder.resolve("out/features/bands/" + id + "/relative_power.npy"));
      assertThat(shares.shape()).containsExactly(brain.size(), 4);
      assertThat(Arrays.stream(shares.values())).allMatch(share -> share > 0 && share < 1);
    }
    assertThat(Files.readString(outcome.report()))
        .contains("sub-001, placed by head points:", "sub-002, placed by head points:")
        .contains("the template, scaled to the head (1 person)")
        .contains("unconstrained LCMV beamformer");
  }
}

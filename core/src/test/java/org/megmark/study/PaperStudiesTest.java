package org.megmark.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.megmark.base.Progress;
import org.megmark.format.Json;
import org.megmark.format.Recordings;
import org.megmark.format.megin.PositionFile;
import org.megmark.format.npy.Npy;
import org.megmark.numeric.Affine;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vec3;
import org.megmark.recording.HeadPosition;
import org.megmark.simulate.GeneratedHead;
import org.megmark.simulate.SensorSystem;
import org.megmark.simulate.SimulationOptions;
import org.megmark.simulate.Simulator;

/** Runs the study file of each paper on a small simulated cohort of the paper's system. */
class PaperStudiesTest {
  @TempDir static Path megin;
  @TempDir Path folder;

  @BeforeAll
  static void simulateMegin() throws IOException {
    Simulator.write(
        SimulationOptions.of(SensorSystem.VECTORVIEW, 14, 20, 128).withRuns(1).withEffect(1.5),
        megin,
        Progress.SILENT);
    // Columns of the papers' cohorts that the simulator lacks, as noise.
    List<String> names = List.of("time_of_day", "learning", "verbal", "speed");

    Path table = megin.resolve("participants.tsv");
    List<String> rows = new ArrayList<>(Files.readAllLines(table));
    for (int row = 0; row < rows.size(); row++) {
      List<String> cells =
          row == 0
              ? names
              : Arrays.stream(new Seed(row).draws().normals(names.size()))
                  .mapToObj(Double::toString)
                  .toList();
      rows.set(row, rows.get(row) + "\t" + String.join("\t", cells));
    }
    Files.write(table, rows);
  }

  /** The overrides point the study at the cohort, and shorten what would take long. */
  private JsonNode run(String paper, Path cohort, String... more) throws IOException {
    List<String> settings =
        new ArrayList<>(
            List.of("data.bids='" + cohort + "'", "data.case=case", "data.control=control"));
    Arrays.stream(more)
        .map(setting -> setting.replace("DERIVED", cohort.resolve("derivatives").toString()))
        .forEach(settings::add);
    RunOutcome outcome =
        Study.read(Path.of("examples", paper + ".toml"), settings).run(folder.resolve("out"));
    assertThat(outcome.participants().excluded()).isEmpty();
    return Json.read(Files.readString(outcome.results()), JsonNode.class).get("analyses");
  }

  @Test
  void gaubertFindsTheThetaExcess() throws IOException {
    JsonNode analyses =
        run(
            "gaubert-2025",
            megin,
            "data.freesurfer='DERIVED/freesurfer'",
            "features.meg.from_hz=3",
            "features.meg.to_hz=48",
            "features.meg.step_oct=0.5",
            "features.meg.reject.epoch_s=2",
            "analysis.spectra.permutations=200",
            "features.aligned.from_hz=3",
            "features.aligned.to_hz=12",
            "features.aligned.step_oct=1",
            "features.aligned.steps=['bad-channels', 'maxwell']",
            "analysis.beyond_mmse.permutations=50",
            "analysis.beyond_site.permutations=50",
            "analysis.aligned.permutations=50",
            "analysis.aligned_beyond_mmse.permutations=50",
            "analysis.risk.bootstraps=50",
            "analysis.risk.repeats=1",
            "analysis.risk.permutations=100",
            "analysis.stack.folds=3",
            "analysis.stack.repeats=1",
            "analysis.stack.rank=15");
    assertThat(analyses.at("/spectra/frequencies/2").asDouble()).isCloseTo(6, within(1e-9));
    assertThat(analyses.at("/spectra/power/difference/2").asDouble()).isGreaterThan(2);
    assertThat(analyses.at("/risk/models")).hasSize(8);
    assertThat(analyses.at("/risk/n").asInt()).as("all but sub-013, who has no MRI").isEqualTo(13);
    assertThat(analyses.at("/aligned/power/difference/1").asDouble()).isGreaterThan(2);
    assertThat(analyses.at("/sites/variables/group/test").asText()).isEqualTo("chi-squared");
    assertThat(analyses.at("/stack/inputs")).hasSize(9);
  }

  /** A .pos file for each person, whose head slides by up to 2 mm after 10 s. */
  private Path moves() throws IOException {
    Path moves = folder.resolve("moves");
    try (Stream<Path> files = Files.walk(megin)) {
      for (Path file :
          files.filter(path -> path.toString().endsWith("task-rest_run-1_meg.fif")).toList()) {
        String id = file.getFileName().toString().split("_", -1)[0];
        Affine still = Recordings.open(file).header().meg().deviceToHead();
        Vec3 slide = new Vec3(new Seed(0).child(id).draws().uniform(0, 0.002), 0, 0);
        PositionFile.write(
            moves.resolve(id + ".pos"),
            List.of(
                new HeadPosition(0, still, 1),
                new HeadPosition(10, still.then(Affine.rigid(Vec3.ZERO, slide)), 1)),
            0);
      }
    }
    return moves;
  }

  @Test
  void vaghariFusesMegAndMri() throws IOException {
    // At 128 Hz the last band has to move below the Nyquist frequency.
    String bands =
        "bands={delta=[2,4], theta=[4,8], alpha=[8,12], beta=[12,30], gamma1=[30,48],"
            + " gamma2=[52,58]}";
    List<String> settings =
        new ArrayList<>(
            List.of(
                "features.mri.volumes='DERIVED/grey/{participant}.nii.gz'",
                "features.mri.atlas='DERIVED/grey/atlas.nii.gz'",
                "features.voxels.volumes='DERIVED/grey/{participant}.nii.gz'",
                "data.freesurfer='DERIVED/freesurfer'",
                "data.template='DERIVED/freesurfer/template'",
                "features.meg.maxwell.head_positions='" + moves() + "/{participant}.pos'",
                "features.meg." + bands,
                "features.mag." + bands,
                "features.mag.steps=['bad-channels']"));
    for (String name :
        List.of(
            "fusion",
            "confounds",
            "beyond",
            "kinds",
            "pca",
            "knn",
            "forest",
            "mlp",
            "voxels",
            "bands")) {
      settings.addAll(List.of("analysis." + name + ".repeats=1", "analysis." + name + ".folds=3"));
    }
    JsonNode analyses = run("vaghari-2022", megin, settings.toArray(String[]::new));
    assertThat(analyses.at("/kinds/added/late")).hasSize(24);
    JsonNode variables = analyses.at("/people/variables");
    assertThat(variables.at("/meg.translation_mean_mm/cases/mean").asDouble()).isBetween(0.1, 2.0);
    assertThat(variables.at("/meg.sensor_distance_mm/cases/mean").asDouble())
        .isBetween(100.0, 150.0);
    assertThat(variables.at("/meg.spikes.gamma1/cases/mean").asDouble()).isPositive();
    assertThat(analyses.at("/people/variables/meg.seconds_used/cases/mean").asDouble())
        .isBetween(10.0, 20.0);
    assertThat(analyses.at("/confounds/added/early").fieldNames())
        .toIterable()
        .containsExactly("mri", "meg.covariance.gamma1");
    assertThat(analyses.at("/beyond/added/late").findValuesAsText("baseline"))
        .containsExactly("late baseline");
    assertThat(analyses.at("/fusion/balanced_accuracy").fieldNames())
        .toIterable()
        .contains("mri", "meg.covariance.gamma1", "early", "intermediate", "late");
    assertThat(analyses.at("/bands/auc").asDouble()).isGreaterThan(0.7);
  }

  @Test
  void wiesmanMapsSlowingWithTheCerebellum() throws IOException {
    JsonNode analyses =
        run(
            "wiesman-2022",
            megin,
            "data.freesurfer='DERIVED/freesurfer'",
            "data.template='DERIVED/freesurfer/template'",
            "features.amyloid.maps='DERIVED/amyloid/{participant}/{hemi}.suvr'",
            "analysis.slowing.permutations=100");
    assertThat(analyses.at("/slowing/mean_posi").asDouble()).isNegative();
    assertThat(analyses.at("/slowing/pathology").isObject()).isTrue();
    assertThat(analyses.at("/slowing/scores/speed/map/alpha").asDouble()).isEqualTo(0.01);
    assertThat(folder.resolve("out/report.html"))
        .content()
        .contains("index against amyloid", "Scores by subtype");
    assertThat(Npy.read(folder.resolve("out/slowing/t.npy")).values().length)
        .isGreaterThan(GeneratedHead.brain().size());
  }

  @Test
  void fortoulIdentifiesPeopleFromRawCtfAndExposesASwap() throws IOException {
    Path ctf =
        Simulator.write(
                SimulationOptions.of(SensorSystem.CTF, 8, 28, 128).withEffect(0),
                folder.resolve("ctf"),
                Progress.SILENT)
            .getParent();
    Path one = ctf.resolve("sub-001/meg/sub-001_task-rest_run-2_meg.fif");
    Path two = ctf.resolve("sub-002/meg/sub-002_task-rest_run-2_meg.fif");
    Path aside = Files.move(one, folder.resolve("aside"));
    Files.move(two, one);
    Files.move(aside, two);
    JsonNode result =
        run(
                "fortoul-2025",
                ctf,
                "data.freesurfer='DERIVED/freesurfer'",
                "data.template='DERIVED/freesurfer/template'")
            .get("fingerprint");
    assertThat(result.at("/accuracy/both").asDouble()).isEqualTo(6 / 8.0);
    assertThat(result.get("mismatches").findValuesAsText("id"))
        .containsExactly("sub-001", "sub-002");
    assertThat(result.get("mismatches").findValuesAsText("kind")).containsOnly("swap");
  }
}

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
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.megmark.base.Progress;
import org.megmark.format.Json;
import org.megmark.format.npy.Npy;
import org.megmark.simulate.GeneratedHead;
import org.megmark.simulate.SensorSystem;
import org.megmark.simulate.SimulationOptions;
import org.megmark.simulate.Simulator;

/** Runs the study file of each paper on a small simulated cohort of the paper's system. */
class PaperStudiesTest {
  @TempDir static Path megin;
  @TempDir Path folder;

  @BeforeAll
  static void simulateMegin() {
    Simulator.write(
        SimulationOptions.of(SensorSystem.VECTORVIEW, 14, 20, 128).withRuns(1).withEffect(1.5),
        megin,
        Progress.SILENT);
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
            "analysis.adjusted.permutations=200",
            "analysis.risk.bootstraps=50",
            "analysis.risk.repeats=1",
            "analysis.risk.permutations=100",
            "analysis.stack.folds=3",
            "analysis.stack.repeats=1",
            "analysis.stack.rank=15");
    assertThat(analyses.at("/spectra/frequencies/2").asDouble()).isCloseTo(6, within(1e-9));
    assertThat(analyses.at("/spectra/power/difference/2").asDouble()).isGreaterThan(2);
    assertThat(analyses.at("/risk/models")).hasSize(6);
    assertThat(analyses.at("/stack/inputs")).hasSize(8);
  }

  @Test
  void vaghariFusesMegAndMri() throws IOException {
    JsonNode analyses =
        run(
            "vaghari-2022",
            megin,
            "features.mri.volumes='DERIVED/grey/{participant}.nii.gz'",
            "features.mri.atlas='DERIVED/grey/atlas.nii.gz'",
            "analysis.confounds.repeats=1",
            "analysis.confounds.folds=3",
            "analysis.fusion.repeats=1",
            "analysis.fusion.folds=3",
            "analysis.bands.repeats=1",
            "analysis.bands.folds=3");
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

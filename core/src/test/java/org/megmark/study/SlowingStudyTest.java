package org.megmark.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.megmark.analysis.Cohort;
import org.megmark.analysis.FeatureSet;
import org.megmark.analysis.People;
import org.megmark.analysis.slowing.SlowingAnalysis;
import org.megmark.analysis.slowing.SlowingOptions;
import org.megmark.analysis.slowing.SlowingResult;
import org.megmark.base.Progress;
import org.megmark.base.Settings;
import org.megmark.format.Json;
import org.megmark.format.npy.Npy;
import org.megmark.numeric.NdArray;
import org.megmark.numeric.Seed;
import org.megmark.simulate.GeneratedHead;
import org.megmark.simulate.SensorSystem;
import org.megmark.simulate.SimulationOptions;
import org.megmark.simulate.Simulator;
import org.megmark.stats.Classes;
import org.megmark.testing.Cohorts;
import org.megmark.testing.SharedData;
import org.megmark.testing.SmallStudy;

/** Slowing from files to results, on real EEG and on raw simulated MEG. */
class SlowingStudyTest {
  private static final String REFERENCE_ONLY = "features.bands.steps=[\"reference\"]";
  private static final String SOURCE_STUDY =
      """
      features.bands = { recipe = "band-power", space = "source" }
      features.amyloid.maps = "derivatives/amyloid/{participant}/{hemi}.suvr"

      [data]
      bids = "."
      group = "group"
      case = "case"
      control = "control"
      freesurfer = "derivatives/freesurfer"
      template = "derivatives/freesurfer/template"

      [analysis.slowing]
      method = "slowing"
      features = "bands"
      permutations = 500
      scores = ["MoCA"]
      pathology = "amyloid"
      network_draws = 5
      """;

  @TempDir Path folder;

  private JsonNode run(Path study, String... overrides) throws IOException {
    RunOutcome outcome = Study.read(study, List.of(overrides)).run(folder.resolve("out"));
    return Json.read(Files.readString(outcome.results()), JsonNode.class).at("/analyses/slowing");
  }

  @Test
  void realEegGivesTheValuesOfNumPy() throws IOException {
    Path study = SharedData.example("ad-eeg-slowing.toml");

    JsonNode paper = run(study, REFERENCE_ONLY, "analysis.slowing.protocol=paper");
    JsonNode uncleaned = run(study, "features.bands.steps=[]");

    assertThat(paper.get("mean_posi").asDouble()).isCloseTo(-0.1177, within(5e-5));
    assertThat(paper.get("t").asDouble()).isCloseTo(-6.00, within(5e-3));
    assertThat(paper.get("df").asInt()).isEqualTo(26);
    assertThat(uncleaned.get("mean_posi").asDouble()).isCloseTo(-0.0525, within(5e-5));
  }

  @Test
  void theExampleFindsSlowingInAlzheimersDisease() throws IOException {
    JsonNode result = run(SharedData.example("ad-eeg-slowing.toml"));

    assertThat(result.get("mean_posi").asDouble()).isNegative();
    assertThat(result.get("p").asDouble()).isStrictlyBetween(0.0, 0.01);
    assertThat(result.at("/scores/MMSE/n").asInt()).isEqualTo(27);
    assertThat(Npy.shape(folder.resolve("out/slowing/posi.npy"))).containsExactly(27, 19);
    assertThat(Npy.shape(folder.resolve("out/slowing/p_fwe.npy"))).containsExactly(19);
    assertThat(Files.readString(folder.resolve("out/report.html")))
        .contains("is slower than in Group C");
  }

  /** Of 400 shuffles a valid test rejects 20, with an SD of 4.4. */
  @Test
  void withShuffledLabelsOnlyTheDefaultTestRejectsAtItsLevel() {
    Cohort real =
        SmallStudy.features(
                SharedData.example("ad-eeg-slowing.toml"),
                RunOptions.cachedIn(folder),
                REFERENCE_ONLY)
            .cohort();
    Map<String, FeatureSet> features = Map.of("bands", inMemory(real));
    int overall = 0;
    int anywhere = 0;
    int paper = 0;
    for (int draw = 0; draw < 400; draw++) {
      People people = real.people();
      Classes shuffled = people.pick(new Seed(draw).draws().permutation(people.size())).groups();
      Cohort cohort =
          new Cohort(
              new People(people.ids(), people.table(), people.source(), shuffled, null), features);
      SlowingResult strict = analyse(cohort, "strict", draw);
      overall += strict.p() <= 0.05 ? 1 : 0;
      anywhere += strict.map().pFwe() <= 0.05 ? 1 : 0;
      paper += analyse(cohort, "paper", draw).p() <= 0.05 ? 1 : 0;
    }

    assertThat(overall).isBetween(8, 32);
    assertThat(anywhere).isBetween(8, 32);
    assertThat(paper).isGreaterThan(40);
  }

  private static FeatureSet inMemory(Cohort cohort) {
    FeatureSet set = cohort.features("bands");
    Map<String, Map<String, NdArray>> arrays = new LinkedHashMap<>();
    cohort
        .people()
        .ids()
        .forEach(id -> arrays.put(id, Map.of("relative_power", set.read(id, "relative_power"))));
    return new Cohorts.InMemory(
        set.outline(), set.locations(), new double[0], set.sensors(), set.brain(), arrays);
  }

  /** More subtypes than cases, which leaves that part out. */
  private static SlowingResult analyse(Cohort cohort, String protocol, int draw) {
    Map<String, Object> keys =
        Map.of(
            "features",
            "bands",
            "adjust",
            List.of("Age"),
            "permutations",
            protocol.equals("paper") ? 1L : 119L, // The paper's p is not from permutations.
            "subtypes",
            99L,
            "protocol",
            protocol);
    return new SlowingAnalysis()
        .run(Settings.bind(SlowingOptions.DEFAULTS, keys), cohort, new Seed(draw));
  }

  @Test
  void slowingPlantedInRawMegGivesAClusterThereWithItsPeakInside() throws IOException {
    SimulationOptions options = SimulationOptions.of(SensorSystem.CTF, 16, 20, 128).withRuns(1);
    Path study = Simulator.write(options, folder.resolve("cohort"), Progress.SILENT);

    JsonNode result = run(Files.writeString(study, SOURCE_STUDY));

    boolean[] slowed = GeneratedHead.slowed();
    double[] p = Npy.read(folder.resolve("out/slowing/p_fwe.npy")).values();
    double inside =
        IntStream.range(0, p.length)
            .filter(v -> slowed[v])
            .mapToDouble(v -> p[v] < 0.05 ? 1 : 0)
            .average()
            .orElseThrow();
    double outside =
        IntStream.range(0, p.length)
            .filter(v -> !slowed[v])
            .mapToDouble(v -> p[v] < 0.05 ? 1 : 0)
            .average()
            .orElseThrow();
    assertThat(result.at("/map/p_fwe").asDouble()).isStrictlyBetween(0.0, 0.05);
    assertThat(result.at("/map/peak/t").asDouble()).isNegative();
    assertThat(slowed[result.at("/map/peak/index").asInt()]).isTrue();
    assertThat(inside).isGreaterThan(0.5).isGreaterThan(2 * outside);
    assertThat(result.at("/pathology/slope").asDouble()).isNegative();
    assertThat(folder.resolve("out/slowing/t.lh.func.gii")).exists();
  }
}

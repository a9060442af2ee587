package org.megmark.study;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.megmark.assess.Assessment;
import org.megmark.base.Caution;
import org.megmark.base.Progress;
import org.megmark.format.Json;
import org.megmark.format.npy.Npy;
import org.megmark.recipe.Features;
import org.megmark.simulate.SensorSystem;
import org.megmark.simulate.SimulationOptions;
import org.megmark.simulate.Simulator;

/**
 * The files in {@code format-1} were written by megmark 0.1.0 from simulated EEG, and are never
 * made again. Every later version opens them, keeps each of their keys and gives their numbers.
 */
class ReleasedOutputsTest {
  private static final Path RELEASED =
      Path.of("core/src/test/resources/org/megmark/study/format-1");

  /** Keys whose values may change: sentences, and the record of one particular run. */
  private static final List<String> FREE =
      List.of("/version", "/provenance/.*", ".*/(notices|warnings|cautions)/\\d+", ".*/note");

  /** Keys whose released value was wrong. Each has its row in docs/upgrading.md. */
  private static final List<String> CORRECTED =
      List.of(
          "/analyses/risk/models/\\d+/(auc_cv_ci/\\d|terms/.*/ame_p)",
          "/analyses/spectra/\\w+/(ci_(low|high)/\\d+|ranges/\\d+/ci_(low|high))",
          "/analyses/slowing/scores/.*/(at_peak|at_own_peak|interaction|by_subgroup/.*)/p",
          "/analyses/slowing/mediation/.*/(p|ci_low|ci_high)",
          "/analyses/slowing/subgroup/(overall/(se|t|df|p)|(map|interaction)/(p_fwe|peak/(t|p_fwe)))",
          "/analyses/stack/(auc.*|balanced_accuracy|sensitivity|specificity|brier)",
          "/analyses/stack/(inputs|sites)/.*/(auc.*|importance.*|brier)");

  private static final Pattern UNPINNED =
      Pattern.compile(String.join("|", FREE) + "|" + String.join("|", CORRECTED));

  @TempDir private Path folder;

  private static JsonNode json(Path file) throws IOException {
    return Json.read(Files.readString(file), JsonNode.class);
  }

  private static void assertKept(Path released, Path present) throws IOException {
    List<String> changes = new ArrayList<>();
    compare("", json(released), json(present), changes);
    assertThat(changes).isEmpty();
  }

  /** New keys are welcome; the tolerance is for the rounding of other processors. */
  private static void compare(String key, JsonNode was, JsonNode is, List<String> changes) {
    boolean pinned = !UNPINNED.matcher(key).matches();
    if (is.isMissingNode()) {
      if (pinned || !key.matches(".*/\\d+(/.*)?")) {
        changes.add(key + " is gone");
      }
    } else if (was.isObject()) {
      was.properties()
          .forEach(
              e -> compare(key + "/" + e.getKey(), e.getValue(), is.path(e.getKey()), changes));
    } else if (was.isArray()) {
      for (int i = 0; i < was.size(); i++) {
        compare(key + "/" + i, was.get(i), is.path(i), changes);
      }
    } else if (pinned && !same(was, is)) {
      changes.add(key + " was " + was + " and is " + is);
    }
  }

  private static boolean same(JsonNode was, JsonNode is) {
    return was.isNumber() && is.isNumber()
        ? Math.abs(was.asDouble() - is.asDouble()) <= 1e-6 * Math.abs(was.asDouble()) + 1e-30
        : was.equals(is);
  }

  @Test
  void aReleasedStudyGivesItsResultsAndItsModel() throws IOException {
    Path cohort = folder.resolve("cohort");
    Simulator.write(
        SimulationOptions.of(SensorSystem.EEG, 24, 24, 100).withSeed(1), cohort, Progress.SILENT);
    Study study =
        Study.read(Files.copy(RELEASED.resolve("study.toml"), cohort.resolve("released.toml")));
    RunOptions options = RunOptions.cachedIn(folder.resolve("cache"));
    assertKept(
        RELEASED.resolve("results.json"), study.run(folder.resolve("out"), options).results());
    // The floor on the ridge penalty moves a model that is trained anew, here by 0.002.
    assertThat(Model.train(study, options).assess(visit()).assessment().logOdds())
        .isCloseTo(
            json(RELEASED.resolve("assessment.json")).get("log_odds").asDouble(),
            Offset.offset(3e-3));
  }

  @Test
  void aReleasedRecipeGivesItsFeatures() throws IOException {
    Features features =
        OneRecording.of(
                RELEASED.resolve("visit.edf"),
                List.of(
                    "steps=['crop','bad-channels','resample','filter','notch','reference','ssp',"
                        + "'reject']",
                    "from_hz=8",
                    "to_hz=16",
                    "step_oct=1",
                    "reject.epoch_s=2"))
            .writeFeatures(folder);
    assertKept(RELEASED.resolve("features/features.json"), folder.resolve("features.json"));
    for (String array :
        List.of("frequencies", "windows", "power", "covariance", "dwpli", "envelope")) {
      double[] released = Npy.read(RELEASED.resolve("features/" + array + ".npy")).values();
      double scale = Arrays.stream(released).map(Math::abs).max().orElseThrow();
      assertThat(features.array(array).values())
          .as(array)
          .containsExactly(released, Offset.offset(1e-6 * scale));
    }
  }

  @Test
  void aReleasedModelGivesItsAssessmentAndReadsAReleasedOne() throws IOException {
    Model model = Model.load(RELEASED.resolve("cohort.model"));
    model.assess(visit()).write(folder);
    assertKept(RELEASED.resolve("assessment.json"), folder.resolve("assessment.json"));
    Assessment again =
        model.assess(visit().withPrevious(RELEASED.resolve("assessment.json"))).assessment();
    assertThat(again.cautions()).extracting(Caution::code).contains("narrow-interval");
    assertThat(model.assess(visit().withPrevalence(0.2)).findings().get(0))
        .contains("The probability of", "20% of people");
    assertThat(again.change().probability()).isCloseTo(0, Offset.offset(1e-5));
  }

  @Test
  void theAdviceToSkipAProjectionCanBeFollowed() {
    Model model = Model.load(RELEASED.resolve("cohort.model"));
    String advice = "set ssp.heart = false";
    assertThat(model.assess(visit()).assessment().warnings())
        .anyMatch(text -> text.contains(advice));
    Assessment skipped = model.assess(visit().withSetting("ssp.heart = false")).assessment();
    assertThat(skipped.warnings()).noneMatch(text -> text.contains(advice));
    assertThat(skipped.inDistribution()).isTrue();
  }

  private static Visit visit() {
    return Visit.of(RELEASED.resolve("visit.edf")).with("age", 70).with("MoCA", 23);
  }
}

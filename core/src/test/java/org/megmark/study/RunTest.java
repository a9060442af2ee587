package org.megmark.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.megmark.testing.SmallStudy.CHANNELS;
import static org.megmark.testing.SmallStudy.noise;

import com.fasterxml.jackson.databind.JsonNode;
import j2html.utils.EscapeUtil;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.megmark.analysis.FeatureSet;
import org.megmark.base.Caution;
import org.megmark.base.InputException;
import org.megmark.base.Progress;
import org.megmark.format.Json;
import org.megmark.format.text.TextFiles;
import org.megmark.recipe.Features;
import org.megmark.recording.Band;
import org.megmark.recording.Recording;
import org.megmark.recording.Signal;
import org.megmark.study.cache.Checksums;
import org.megmark.study.cohort.CohortFeatures;
import org.megmark.testing.Notices;
import org.megmark.testing.SmallStudy;

class RunTest {
  @TempDir Path folder;
  private SmallStudy study;
  private Path out;

  @BeforeEach
  void writeStudy() {
    study = SmallStudy.in(folder, 8);
    out = study.out();
  }

  @Test
  void writesEveryOutputWithItsSettingsAndProvenance() throws IOException {
    RunOutcome outcome = study.read("title=<b>Small</b>").run(out);
    assertThat(outcome.effort()).isEqualTo(new Effort(8, 0, 0));
    assertThat(SmallStudy.outputs(out))
        .containsKeys(
            "report.html",
            "participants.tsv",
            "spectra/power_t.npy",
            "features/waves/sub-08/power.npy",
            "features/waves/sub-08/features.json");
    JsonNode results = SmallStudy.results(out);
    assertThat(results.at("/format").asInt()).isEqualTo(1);
    assertThat(results.at("/study/features/waves/bandwidth_oct").asDouble()).isEqualTo(0.35);
    assertThat(results.at("/participants/included")).hasSize(8);
    assertThat(results.at("/analyses/spectra/power/difference")).hasSize(7);
    assertThat(results.at("/provenance/inputs").findValuesAsText("sha256"))
        .hasSize(10)
        .contains(Checksums.sha256(study.recording(3)));
    assertThat(Files.readString(outcome.report()))
        .contains("&lt;b&gt;Small")
        .doesNotContain("<b>Small");
    assertThat(Files.readAllLines(out.resolve("participants.tsv")))
        .hasSize(9)
        .element(1)
        .asString()
        .startsWith("sub-01\tAD\tsub-01.edf\t100\t20\t20\t7\t");
  }

  @Test
  void aPersonsFeaturesAreThoseOfTheRecordingAlone() {
    FeatureSet set = features().cohort().features("waves");
    Features alone =
        OneRecording.of(
                study.recording(5),
                List.of("steps=[reference]", "from_hz=4", "to_hz=32", "step_oct=0.5"))
            .features();
    assertThat(set.read("sub-05", "power").values()).isEqualTo(alone.array("power").values());
    assertThat(set.read("sub-05", "dwpli", 3).values())
        .isEqualTo(alone.array("dwpli").slice(3).values());
  }

  @Test
  void faultyRecordingsAreLeftOutByName() throws IOException {
    byte[] whole = Files.readAllBytes(study.recording(1));
    Files.write(study.recording(1), Arrays.copyOf(whole, whole.length / 2));
    Files.write(study.recording(2), new byte[0]);
    Files.delete(study.recording(3));
    Recording sound = noise(4, CHANNELS, 100, 20);
    study.record(4, sound.withSignal(Signal.wrap(new double[8][2000])));
    Notices heard = new Notices();
    RunOptions options = RunOptions.cachedIn(out.resolve("cache")).withProgress(heard);
    RunOutcome outcome = study.read().run(out, options);
    assertThat(outcome.participants().included())
        .containsExactly("sub-05", "sub-06", "sub-07", "sub-08");
    List<String> reasons =
        SmallStudy.results(out).at("/participants/excluded").findValuesAsText("reason");
    assertThat(reasons).hasSize(4);
    assertThat(reasons.get(0)).startsWith(study.recording(1) + ": ").contains("; ");
    assertThat(reasons.get(1)).startsWith(study.recording(2) + ": ").contains("empty");
    assertThat(reasons.get(2)).contains("no recording");
    assertThat(reasons.get(3)).startsWith(study.recording(4) + ": ").contains("flat");
    String report = Files.readString(outcome.report());
    List<String> told = heard.take();
    for (int person = 1; person <= 4; person++) {
      assertThat(told).contains(SmallStudy.id(person) + " is left out: " + reasons.get(person - 1));
      assertThat(report.indexOf(SmallStudy.id(person) + " is left out: "))
          .isBetween(0, report.indexOf("<h2>Findings"));
    }
    Map<String, String> before = SmallStudy.outputs(out);
    assertThatThrownBy(() -> study.read().run(out, options.withStrict(true)))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("--strict", "sub-01.edf");
    assertThat(SmallStudy.outputs(out)).isEqualTo(before);
  }

  @Test
  void aGroupThatFailuresShrinkToOneIsRefusedWithTheCauses() throws IOException {
    for (int person : new int[] {1, 3, 5}) {
      Files.write(study.recording(person), new byte[0]);
    }
    assertThatThrownBy(() -> study.read().run(out))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(
            "people.tsv", "only one person (sub-07)", "sub-05.edf: the file is empty");
  }

  @Test
  void thePlanFollowsTheRunsThatExist() throws IOException {
    for (int person = 1; person <= 8; person++) {

      for (int run = person == 2 ? 2 : 1; run <= (person == 3 ? 1 : 2); run++) {
        study.recordInBids(person, run);
      }
    }
    study.useBids("[features.late]\nrecipe = \"band-power\"\nsteps = []\nrun = 2\n");
    assertThat(study.read().inventory())
        .contains(
            "sub-01_task-rest_run-1_eeg.edf",
            "sub-02_task-rest_run-2_eeg.edf",
            "from 7 of 8",
            "sub-03  cannot be used: bids: there is no recording of this person, run 2",
            "the first of several recordings is used for sub-01, sub-04");
    RunOutcome outcome = study.read().run(out);
    assertThat(outcome.participants().included()).hasSize(8);
    assertThat(SmallStudy.results(out).at("/participants/incomplete").toString())
        .startsWith("[{\"id\":\"sub-03\",\"features\":\"late\"");
    assertThat(Files.readString(outcome.report())).contains("sub-03 lacks late");
    assertThatThrownBy(() -> study.plan("features.late.run=3").outline())
        .hasMessageStartingWith("--set features.late.run=3: ");
  }

  @Test
  void peopleLineUpByChannelName() {
    List<String> shared = CHANNELS.subList(1, 8);
    study.record(
        2,
        noise(2, List.of("EEG O2-Ref", "o1", "T4", "T3", "Cz", "F4", "F3", "FP2", "Fp1"), 100, 20));
    study.record(3, noise(3, shared, 100, 20));
    study.record(4, noise(4, List.of("Fp1", "O1", "Pz"), 100, 20));
    CohortFeatures mixed = features();
    assertThat(mixed.computed().get("waves").channels()).isEqualTo(shared);
    assertThat(mixed.notices())
        .anyMatch(text -> text.contains("(Fp1)") && text.contains("absent from sub-03"))
        .anyMatch(text -> text.contains("(Cz)"));
    assertThat(mixed.participants().excluded())
        .singleElement()
        .matches(
            person -> person.id().equals("sub-04") && person.reason().contains("lacks 6 of the 8"));
    IntStream.rangeClosed(1, 8)
        .forEach(person -> study.record(person, noise(person, shared, 100, 20)));
    FeatureSet tidy = features().cohort().features("waves");
    for (String id : mixed.participants().included()) {
      assertThat(mixed.cohort().features("waves").read(id, "covariance").values())
          .isEqualTo(tidy.read(id, "covariance").values());
    }
  }

  @Test
  void differingRatesEndOnTheSameFrequenciesAndBands() {
    IntStream.rangeClosed(1, 8)
        .forEach(
            person -> study.record(person, noise(person, CHANNELS, person == 6 ? 64 : 256, 20)));
    CohortFeatures features =
        features(
            "features.waves.to_hz=64",
            "features.bands={recipe=band-covariance, steps=[]}",
            "features.power={recipe=band-power, steps=[]}",
            "features.welch={recipe=spectrum, steps=[]}");
    assertThat(features.participants().included()).hasSize(8);
    assertThat(features.participants().incomplete()).isEmpty();
    assertThat(features.cohort().features("bands").bands())
        .extracting(Band::name)
        .containsExactly("delta", "theta", "alpha", "beta");
    assertThat(Arrays.stream(features.cohort().features("waves").frequencies()).max().orElseThrow())
        .isBetween(16.0, 32.0);
    features
        .cohort()
        .features()
        .values()
        .forEach(
            set ->
                set.outline()
                    .arrays()
                    .forEach(
                        array ->
                            assertThat(set.read("sub-06", array).shape())
                                .isEqualTo(set.read("sub-01", array).shape())));
    assertThat(features.notices())
        .anyMatch(
            text ->
                text.contains("everyone is limited to") && text.contains("64 Hz gives (sub-06)"));
  }

  @Test
  void oneRecordingUnderTwoIdsIsPointedOut() {
    study.record(7, noise(2, CHANNELS, 100, 20));
    assertThat(features().notices())
        .singleElement()
        .asString()
        .contains("sub-02, sub-07 have identical features");
  }

  @Test
  void someoneWhoLacksOneModalityStaysIn() throws IOException {
    Files.delete(study.recording(1));
    Files.delete(study.recording(2));
    TextFiles.write(
        folder.resolve("mri.csv"),
        "participant_id,volume\nsub-01,1\nsub-03,3\nsub-04,4\nsub-05,5\nsub-06,6\nsub-07,7\n");
    Roster roster = study.read("features.mri.table=mri.csv").run(out).participants();
    assertThat(roster.excluded()).extracting(Roster.Exclusion::id).containsExactly("sub-02");
    assertThat(roster.incomplete())
        .extracting(lack -> lack.id() + " " + lack.features())
        .containsExactly("sub-01 waves", "sub-08 mri");
    assertThat(out.resolve("features/mri.tsv")).content().contains("sub-07\t7");
  }

  @Test
  void excludingPeopleEqualsTakingThemOffTheTable() {
    RunOutcome outcome = study.read("data.exclude=[sub-08, 07]").run(out);
    assertThat(outcome.participants().excluded())
        .extracting(Roster.Exclusion::id)
        .containsExactly("sub-07", "sub-08");
    assertThat(outcome.report()).content().contains("listed under exclude");
    JsonNode analyses = SmallStudy.results(out).get("analyses");
    study.enrol(6);
    study.read().run(out);
    assertThat(SmallStudy.results(out).get("analyses")).isEqualTo(analyses);
    assertThatThrownBy(() -> study.plan("data.exclude=sub-09").outline())
        .hasMessageStartingWith("--set data.exclude=sub-09: there is nobody");
  }

  @Test
  void oneCauseIsToldOnceForAllWhomItStrikes() {
    assertThatThrownBy(() -> features("features.waves.sensors=mag"))
        .hasMessageContaining("and likewise sub-02, sub-03")
        .message()
        .containsOnlyOnce("no mag channels");
    assertThat(
            features(
                    "features.waves.to_hz=64",
                    "features.again={recipe=wavelet, steps=[], from_hz=4, step_oct=0.5}")
                .notices())
        .singleElement()
        .asString()
        .startsWith("all recipes, everyone: ")
        .contains("Nyquist");
  }

  @Test
  void aPersonIsNamedOnceHoweverManySetsTheyLack() throws IOException {
    for (int person = 2; person <= 8; person++) {
      study.recordInBids(person, 1);
      study.recordInBids(person, 2);
    }
    Files.write(folder.resolve("bids/sub-02/eeg/sub-02_task-rest_run-1_eeg.edf"), new byte[0]);
    study.useBids("");
    Notices heard = new Notices();
    SmallStudy.features(
        study.file(),
        RunOptions.cachedIn(out).withProgress(heard),
        "data.run=1",
        "features.early={recipe=band-power, steps=[]}",
        "features.late={recipe=band-power, steps=[], run=2}");
    assertThat(heard.take())
        .filteredOn(notice -> notice.startsWith("sub-"))
        .satisfiesExactly(
            first ->
                assertThat(first).startsWith("sub-01 is left out: ").contains("run 1 or run 2;"),
            second -> assertThat(second).startsWith("sub-02 lacks waves and early: "));
  }

  @Test
  void settingsOfAStepThatDoesNotRunArePointedOut() {
    assertThat(features("features.waves.filter.high_pass_hz=4").notices())
        .containsExactly(
            "waves: the settings of filter have no effect, as it is not listed under steps");
  }

  @Test
  void everyCautionReachesTheListenerTheResultsAndThePageAndComesAgainFromTheCache()
      throws IOException {
    study.record(7, noise(2, CHANNELS, 100, 20));
    List<Caution> heard = new ArrayList<>();
    Progress listener =
        new Progress() {
          @Override
          public void caution(Caution caution) {
            heard.add(caution);
          }
        };
    RunOptions options = RunOptions.cachedIn(out.resolve("cache")).withProgress(listener);
    Study flawed =
        study.read(
            "features.waves.to_hz=64",
            "data.exclude=sub-08",
            "analysis.slow={method=slowing, features=bands, protocol=paper, permutations=100}",
            "features.bands={recipe=band-power, steps=[]}");
    List<Caution> cautions = flawed.run(out, options).cautions();
    assertThat(cautions)
        .extracting(Caution::code, Caution::features, Caution::analysis, Caution::participants)
        .contains(
            tuple("not-selected", "", "", List.of("sub-08")),
            tuple("identical-features", "waves", "", List.of("sub-02", "sub-07")),
            tuple("liberal-test", "", "slow", List.of()));
    assertThat(cautions)
        .filteredOn(
            caution -> caution.message().contains("Nyquist") && caution.features().equals("waves"))
        .singleElement()
        .extracting(caution -> caution.participants().size())
        .isEqualTo(7);
    assertThat(heard).isEqualTo(cautions);
    assertThat(SmallStudy.results(out).get("cautions")).isEqualTo(Json.tree(cautions));
    assertThat(Files.readString(out.resolve("report.html")))
        .contains(cautions.stream().map(caution -> EscapeUtil.escape(caution.message())).toList());

    heard.clear();
    String results = Files.readString(out.resolve("results.json"));
    assertThat(flawed.run(out, options).cautions()).isEqualTo(cautions).isEqualTo(heard);
    assertThat(out.resolve("results.json")).hasContent(results);
    assertThat(flawed.run(folder.resolve("second"), options).cautions()).isEqualTo(cautions);
  }

  @Test
  void peopleWhomOneCauseLeavesOutShareOneCaution() throws IOException {
    Files.write(study.recording(1), new byte[0]);
    Files.write(study.recording(2), new byte[0]);
    assertThat(study.read().run(out).cautions())
        .filteredOn(caution -> caution.code().equals("no-features"))
        .singleElement()
        .satisfies(
            caution -> {
              assertThat(caution.participants()).containsExactly("sub-01", "sub-02");
              assertThat(caution.text())
                  .startsWith("sub-01 and sub-02 are left out: the file is empty");
            });
  }

  private CohortFeatures features(String... overrides) {
    return SmallStudy.features(
        study.file(), RunOptions.cachedIn(folder.resolve("cache")), overrides);
  }
}

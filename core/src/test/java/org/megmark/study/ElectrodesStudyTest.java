package org.megmark.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.megmark.assess.Assessment;
import org.megmark.base.Caution;
import org.megmark.clean.Cleaned;
import org.megmark.clean.Samples;
import org.megmark.format.montage.MontageFiles;
import org.megmark.format.text.TextFiles;
import org.megmark.recording.Recording;
import org.megmark.simulate.Artefact;
import org.megmark.simulate.SensorSystem;
import org.megmark.simulate.Simulation;
import org.megmark.simulate.SimulationOptions;
import org.megmark.simulate.Simulator;
import org.megmark.testing.SmallStudy;

/**
 * A cohort whose electrodes are numbered and which has no leads, from its study to an assessment.
 */
class ElectrodesStudyTest {
  private static final int PEOPLE = 20;
  private static final Simulation SIMULATION =
      new Simulation(
          SimulationOptions.of(SensorSystem.EEG, PEOPLE, 14, 100)
              .withEffect(2)
              .withArtefacts(Artefact.SENSOR_NOISE, Artefact.BAD_CHANNELS, Artefact.HEART));
  private static final String STEPS = "steps = [\"bad-channels\", \"reference\", \"ica\"]";
  private static final String PROJECTING =
      "features.waves.steps=['bad-channels','reference','ssp']";

  @TempDir private static Path folder;
  private static SmallStudy study;
  private static RunOptions options;

  @BeforeAll
  static void record() throws IOException {
    study = new SmallStudy(folder);
    study.enrol(PEOPLE);
    IntStream.range(0, PEOPLE).forEach(k -> study.record(k + 1, numbered(k, 0, 19)));
    TextFiles.write(
        study.file(),
        SmallStudy.TEXT.replace("steps = [\"reference\"]", STEPS + "\nmontage = \"cap.sfp\"")
            + "[model]\ninputs = [\"waves.power\"]\nfolds = 2\nrepeats = 2\n");
    MontageFiles.write(folder.resolve("cap.sfp"));
    options = RunOptions.cachedIn(folder.resolve("cache"));
  }

  /** A run of the 19 electrodes, the EOG and the ECG. */
  private static Recording numbered(int person, int from, int to) {
    Recording made = SIMULATION.record(SIMULATION.person(person), 1).recording();
    return made.withHeader(
            made.header().mapChannels((c, own) -> c < 19 ? own.withName("EEG " + (c + 1)) : own))
        .pick(IntStream.range(from, to).toArray());
  }

  private static Visit visit(int from, int to) {
    return Visit.of(
        Simulator.writeRecording(
            numbered(PEOPLE, from, to), folder.resolve("visit" + from + "-" + to)));
  }

  @Test
  void aMontageRepairsAsTheNamesDoAndItsContentIsInTheCacheKey() throws IOException {
    Path cap = MontageFiles.write(folder.resolve("other.sfp"));
    Path named =
        Simulator.writeRecording(
            SIMULATION
                .record(SIMULATION.person(0), 1)
                .recording()
                .pick(IntStream.range(0, 19).toArray()),
            folder.resolve("named"));
    Cleaned placed =
        OneRecording.of(study.recording(1), List.of(STEPS, "montage='" + cap + "'")).clean();
    Cleaned expected = OneRecording.of(named, List.of(STEPS)).clean();
    assertThat(placed.quality().badChannels()).hasSize(1);
    for (int c = 0; c < 19; c++) {
      assertThat(
              Samples.worst(
                  placed.recording().signal().copy(c),
                  expected.recording().signal().copy(c),
                  0,
                  1400))
          .isLessThan(1e-9);
    }
    Supplier<Effort> effort =
        () -> study.read("features.waves.montage='other.sfp'").prepare(new Shard(1, 10), options);
    assertThat(effort.get()).isEqualTo(new Effort(2, 0, 0));
    assertThat(effort.get()).isEqualTo(new Effort(0, 2, 0));
    Files.writeString(cap, Files.readString(cap) + "E21 0 0 9.5\n");
    assertThat(effort.get()).isEqualTo(new Effort(2, 0, 0));
  }

  @Test
  void aModelKeepsThePositionsAndRepairsByThem() throws IOException {
    Path cap = MontageFiles.write(folder.resolve("gone.sfp"));
    Model.train(study.read("features.waves.montage='gone.sfp'"), options)
        .save(folder.resolve("a.model"));
    Files.delete(cap);
    Assessment lacking = Model.load(folder.resolve("a.model")).assess(visit(1, 19)).assessment();
    assertThat(lacking.quality().badChannels()).hasSize(2).contains("EEG 1");
    assertThat(lacking.cautions())
        .extracting(Caution::code)
        .contains("missing-channels")
        .doesNotContain("unusable-recording", "eyes-uncorrected");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aLeadThatTheCohortLackedChangesNothing(boolean projecting) {
    Model model = Model.train(projecting ? study.read(PROJECTING) : study.read(), options);
    Assessment withLeads = model.assess(visit(0, 21)).assessment();
    assertThat(withLeads.logOdds())
        .isFinite()
        .isEqualTo(model.assess(visit(0, 19)).assessment().logOdds());
    assertThat(withLeads.cautions()).extracting(Caution::code).contains("other-leads");
    Visit named = visit(0, 21).withSetting((projecting ? "ssp" : "ica") + ".ecg='ECG'");
    assertThatThrownBy(() -> model.assess(named))
        .hasMessageContaining("cleaned without an ECG lead");
  }
}

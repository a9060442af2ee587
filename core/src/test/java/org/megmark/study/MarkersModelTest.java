package org.megmark.study;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.megmark.assess.Assessment;
import org.megmark.assess.validation.Validation;
import org.megmark.base.Caution;
import org.megmark.base.Progress;
import org.megmark.format.edf.EdfWriter;
import org.megmark.format.fif.FifWriter;
import org.megmark.format.text.TextFiles;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Recording;
import org.megmark.recording.RecordingSource;
import org.megmark.recording.Signal;
import org.megmark.recording.Span;
import org.megmark.simulate.Artefact;
import org.megmark.simulate.SensorSystem;
import org.megmark.simulate.Simulation;
import org.megmark.simulate.SimulationOptions;
import org.megmark.simulate.Simulator;
import org.megmark.testing.SmallStudy;

/**
 * A study of the standard markers on simulated EEG, and its model on recordings from another
 * amplifier.
 */
class MarkersModelTest {
  private static final SimulationOptions COHORT =
      SimulationOptions.of(SensorSystem.EEG, 20, 24, 100)
          .withRuns(1)
          .withEffect(3)
          .withArtefacts(Artefact.SENSOR_NOISE);
  private static final Simulation SIMULATION = new Simulation(COHORT);
  private static final String STUDY =
      """
      [data]
      bids = "."
      group = "group"
      case = "case"
      control = "control"
      labels = { case = "Alzheimer's disease" }
      [features.eeg]
      recipe = "markers"
      [analysis.risk]
      method = "risk"
      models = [["eeg.theta_alpha.occipital"]]
      bootstraps = 20
      repeats = 1
      [model]
      inputs = ["eeg"]
      norms = ["eeg"]
      covariates = ["age"]
      folds = 5
      repeats = 2
      """;

  @TempDir private static Path shared;
  private static Path study;
  private static RunOptions options;
  private static Model model;

  @TempDir private Path folder;

  @BeforeAll
  static void train() {
    study = Simulator.write(COHORT, shared.resolve("cohort"), Progress.SILENT);
    TextFiles.write(study, STUDY);
    Path people = study.resolveSibling("participants.tsv");
    TextFiles.write(people, TextFiles.read(people).text().replaceFirst("\tsite", "\tward"));
    options = RunOptions.cachedIn(shared.resolve("cache"));
    model = Model.train(Study.read(study), options);
  }

  private static Recording recording(int person, double gain) {
    Recording own = SIMULATION.record(SIMULATION.person(person), 1).recording();
    return own.withSignal(
        Signal.wrap(
            Dense.rows(own.channels().size(), c -> Vectors.scale(own.signal().copy(c), gain))));
  }

  private AssessmentReport assess(Model by, Recording recording) {
    FifWriter.write(folder.resolve("visit.fif"), recording);
    return by.assess(Visit.of(folder.resolve("visit.fif")).with("age", 70));
  }

  @Test
  void aRunWritesTheTablesAndAnAnalysisTakesOneMarker() {
    Study.read(study).run(folder, options);
    List<String[]> rows =
        TextFiles.read(folder.resolve("features/eeg.tsv"))
            .text()
            .lines()
            .map(line -> line.split("\t", -1))
            .toList();
    assertThat(rows).hasSize(21);
    String value = rows.get(1)[List.of(rows.get(0)).indexOf("theta_alpha.occipital")];
    assertThat(
            TextFiles.read(folder.resolve("features/eeg/" + rows.get(1)[0] + "/markers.tsv"))
                .text())
        .contains("theta_alpha\toccipital\t" + value + "\t1\n");
    assertThat(SmallStudy.results(folder).at("/analyses/risk/models/0/auc").asDouble())
        .isGreaterThan(0.8);
  }

  @Test
  void theGainMattersOnlyToAModelOfAbsolutePower() {
    assertThat(assess(model, recording(20, 30)).assessment().logOdds())
        .isCloseTo(assess(model, recording(20, 1)).assessment().logOdds(), within(1e-3));
    Model absolute =
        Model.train(
            Study.read(
                study, List.of("model.inputs=[\"eeg.total_power\",\"eeg.aperiodic_offset\"]")),
            options);
    Assessment refused = assess(absolute, recording(20, 30)).assessment();
    assertThat(refused.inDistribution()).isFalse();
    assertThat(refused.cautions())
        .extracting(Caution::code)
        .contains("wrong-scale", "may-not-travel");
  }

  @Test
  void thePageSpeaksOfTheDiseaseTheRhythmTheMarkersAndTheTrace() {
    Recording own = recording(20, 1);
    Recording dated =
        own.withHeader(
            own.header()
                .withAcquisition(
                    own.header().acquisition().withDate(Instant.parse("2024-03-05T10:00:00Z"))));
    AssessmentReport report = assess(model, dated);
    assertThat(report.html().replace("&#x27;", "'"))
        .contains(
            "Probability of Alzheimer's disease",
            "recorded 2024-03-05",
            "theta/alpha ratio",
            "seconds of the cleaned trace",
            "shape of the spectrum",
            "raised by")
        .doesNotContain("may not travel");
    assertThat(requireNonNull(assess(model, recording(21, 1)).assessment().posteriorRhythm()).hz())
        .isBetween(8.0, 13.0);
  }

  @Test
  void shortRecordingsAreScoredOnRequestAndNoiseIsNot() {
    StringBuilder people = new StringBuilder("participant_id\tgroup\n");
    for (int person = 20; person < 29; person++) {
      Recording own = recording(person, 3);
      int[] kept =
          own.header().where(channel -> channel.type().isBrain() && !channel.name().endsWith("z"));
      Recording piece =
          person == 28
              ? SmallStudy.noise(1, own.pick(kept).header().names(), 256, 5)
              : RecordingSource.of(own).load(kept, new Span(0, 500));
      EdfWriter.write(folder.resolve("p" + person + ".edf"), piece);
      people.append("p" + person + (person % 2 == 0 ? "\tcase\n" : "\tcontrol\n"));
    }
    TextFiles.write(folder.resolve("people.tsv"), people + "absent\tcontrol\n");
    TextFiles.write(
        folder.resolve("study.toml"),
        "[data]\nrecordings = \"{participant}.edf\"\nparticipants = \"people.tsv\"\ngroup = \"group\"\ncase = \"case\"\ncontrol = \"control\"\n");
    Study other = Study.read(folder.resolve("study.toml"));
    assertThat(model.validate(other).validation().nRefused()).isEqualTo(10);
    Validation result = model.validate(other, List.of("min_s=4"), options).validation();
    assertThat(List.of(result.n(), result.nRefused(), result.withRefused().n()))
        .containsExactly(10, 2, 9);
    assertThat(result.auc()).isGreaterThan(0.8);
    assertThat(result.cautions())
        .filteredOn(caution -> caution.code().equals("white-noise"))
        .flatExtracting(Caution::participants)
        .containsExactly("p28");
    assertThat(model.validate(other, List.of("min_s=4"), options).effort())
        .isEqualTo(new Effort(0, 9, 0));
    assertThatThrownBy(() -> model.validate(other, List.of("min_s=0"), options))
        .hasMessageContaining("min_s");
  }

  @Test
  void theTrainingRecordingsAreRecognisedAndOneIsNeeded() {
    assertThat(model.validate(Study.read(study), List.of(), options).validation().nSeen())
        .isEqualTo(20);
    assertThatThrownBy(() -> model.assess(Visit.withoutRecording()))
        .hasMessageContaining("there is no recording");
  }
}

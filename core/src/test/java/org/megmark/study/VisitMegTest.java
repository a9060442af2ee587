package org.megmark.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.megmark.analysis.FeatureSet;
import org.megmark.assess.Assessment;
import org.megmark.assess.Assessor;
import org.megmark.assess.ModelFile;
import org.megmark.assess.PersonData;
import org.megmark.base.Caution;
import org.megmark.base.Progress;
import org.megmark.clean.maxwell.MaxwellInputs;
import org.megmark.clean.maxwell.MaxwellOptions;
import org.megmark.format.fif.FifFixtures;
import org.megmark.format.text.TextFiles;
import org.megmark.numeric.Affine;
import org.megmark.recording.Channel;
import org.megmark.recording.ChannelType;
import org.megmark.simulate.Artefact;
import org.megmark.simulate.SensorSystem;
import org.megmark.simulate.Simulation;
import org.megmark.simulate.SimulationOptions;
import org.megmark.simulate.Simulator;
import org.megmark.study.extract.MaxwellFiles;
import org.megmark.study.extract.ModelMaxwell;
import org.megmark.study.model.VisitValues;
import org.megmark.testing.SmallStudy;

/** Raw MEG through a saved model: its calibration files, its template, an MRI and an empty room. */
class VisitMegTest {
  private static final SimulationOptions COHORT =
      SimulationOptions.of(SensorSystem.VECTORVIEW, 8, 4, 80)
          .withRuns(1)
          .withArtefacts(Artefact.SENSOR_NOISE);
  private static final String STUDY =
      """
      [data]
      bids = "."
      task = "rest"
      group = "group"
      case = "case"
      control = "control"
      freesurfer = "derivatives/freesurfer"
      template = "derivatives/freesurfer/template"
      [features.bands]
      recipe = "band-power"
      space = "source"
      inverse = "dspm"
      vertices = 300
      steps = ["maxwell"]
      maxwell = { window_s = 0, regularize = false, calibration = "cal.dat", crosstalk = "ct.fif" }
      [model]
      inputs = ["bands"]
      repeats = 2
      """;

  @TempDir private static Path folder;
  private static Path cohort;
  private static FeatureSet inStudy;
  private static ModelFile model;
  private static Visit visit;

  @BeforeAll
  static void train() throws IOException {

    cohort = folder.resolve("cohort");
    Path file = Simulator.write(COHORT, cohort, Progress.SILENT);
    writeCrosstalk(cohort.resolve("ct.fif"));
    TextFiles.write(cohort.resolve("cal.dat"), calibration());
    TextFiles.write(file, STUDY);
    RunOptions options = RunOptions.cachedIn(folder.resolve("cache"));
    Model.train(Study.read(file), options).save(folder.resolve("meg.model"));
    inStudy = SmallStudy.features(file, options).cohort().features("bands");
    model = ModelFile.read(folder.resolve("meg.model"));
    Files.delete(cohort.resolve("cal.dat"));
    Files.delete(cohort.resolve("ct.fif"));
    visit =
        Visit.of(
                Files.copy(
                    cohort.resolve("sub-003/meg/sub-003_task-rest_run-1_meg.fif"),
                    folder.resolve("new.fif")))
            .withAnatomy(cohort.resolve("derivatives/freesurfer/sub-003"));
  }

  /** Each sensor picks up a thousandth of the next one. */
  private static void writeCrosstalk(Path file) {
    List<String> names =
        new Simulation(COHORT)
            .emptyRoom().channels().stream()
                .filter(channel -> channel.type().isMeg())
                .map(Channel::name)
                .toList();
    double[][] weights = new double[names.size()][names.size()];
    for (int i = 0; i < weights.length; i++) {
      weights[i][i] = 1;
      weights[i][(i + 1) % weights.length] = 1e-3;
    }
    FifFixtures.crosstalk(file, names, weights, true);
  }

  /** Another scanner's calibration. */
  private static Path otherCalibration() {
    TextFiles.write(folder.resolve("other.dat"), calibration().replace(" 1.01\n", " 0.99\n"));
    return folder.resolve("other.dat");
  }

  /** The simulated sensors where they are, with a small gain error or imbalance. */
  private static String calibration() {
    StringBuilder text = new StringBuilder();
    for (Channel channel : new Simulation(COHORT).emptyRoom().channels()) {
      if (channel.type().isMeg()) {
        Affine at = channel.coil().placement();
        text.append(channel.name().substring(3));
        Stream.of(at.shift(), at.ex(), at.ey(), at.ez())
            .forEach(v -> text.append(" " + v.x() + " " + v.y() + " " + v.z()));
        text.append(channel.type() == ChannelType.MAG ? " 1.01\n" : " 0.001\n");
      }
    }
    return text.toString();
  }

  private static PersonData observe(Visit own) {
    return own.observe(model.model(), new VisitValues(model.model(), List.of()));
  }

  @Test
  void aTrainingPersonOutsideBidsGetsTheFeaturesOfTheStudy() {
    PersonData person =
        observe(
            visit.withEmptyRoom(
                cohort.resolve("sub-emptyroom/meg/sub-emptyroom_task-noise_meg.fif")));
    assertThat(person.features().get("bands").array("relative_power").values())
        .containsExactly(inStudy.read("sub-003", "relative_power").values());
    assertThat(person.features().get("bands").info().steps())
        .anyMatch(step -> step.note().contains("with fine calibration and cross-talk correction"));
    assertThat(new Assessor(model).assess(person, null, null).refusals()).isEmpty();
  }

  @Test
  void withoutTheEmptyRoomThatTheCohortHadThereIsNoProbability() {
    Assessment result = new Assessor(model).assess(observe(visit), null, null);
    assertThat(result.probability()).isNaN();
    assertThat(result.refusals()).singleElement().asString().contains("--empty-room");
  }

  @Test
  void anotherScannersCalibrationIsNotPairedWithTheCohortsCrosstalk() {
    List<Caution> notices = new ArrayList<>();
    MaxwellInputs chosen =
        ModelMaxwell.forRecording(
            model.model().recordings().get(0).setup(),
            MaxwellOptions.DEFAULTS,
            new MaxwellFiles(otherCalibration(), null, null, null),
            notices);
    assertThat(chosen.crosstalk()).isNull();
    assertThat(notices)
        .anyMatch(notice -> notice.remedy().contains("--set maxwell.crosstalk=FILE"));
  }

  @Test
  void filesThatDifferedInTheCohortAreAskedFor() {
    Path positions = folder.resolve("moves.pos");
    TextFiles.write(positions, "1 0 0 0 0 0 0.04 1 0 0\n");
    Path calibration = otherCalibration();
    List<MaxwellFiles> people =
        List.of(
            new MaxwellFiles(calibration, null, positions, null),
            new MaxwellFiles(null, null, positions, null));
    assertThat(ModelMaxwell.shared(people)).isEqualTo(MaxwellInputs.NONE);
    assertThat(ModelMaxwell.personal(people)).containsExactly("calibration", "head_positions");
  }
}

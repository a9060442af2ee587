package org.megmark.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.megmark.analysis.Cohort;
import org.megmark.analysis.FeatureSet;
import org.megmark.assess.Assessment;
import org.megmark.assess.ModelFile;
import org.megmark.assess.PersonData;
import org.megmark.assess.TrainedModel;
import org.megmark.base.Caution;
import org.megmark.base.InputException;
import org.megmark.base.Progress;
import org.megmark.format.Json;
import org.megmark.format.Recordings;
import org.megmark.format.edf.EdfWriter;
import org.megmark.format.fif.FifWriter;
import org.megmark.format.text.TextFiles;
import org.megmark.numeric.Draws;
import org.megmark.numeric.FftResampling;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Parallel;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Channel;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Recording;
import org.megmark.recording.Signal;
import org.megmark.recording.Span;
import org.megmark.simulate.SensorSystem;
import org.megmark.simulate.Simulation;
import org.megmark.simulate.SimulationOptions;
import org.megmark.simulate.Simulator;
import org.megmark.study.model.VisitValues;
import org.megmark.testing.SmallStudy;

/** Training on a simulated EEG cohort, and assessing people who are not in it. */
class ModelTest {
  private static final SimulationOptions COHORT =
      SimulationOptions.of(SensorSystem.EEG, 20, 24, 100).withRuns(1).withEffect(2);
  private static final String STUDY =
      """
      title = "A <b>simulated</b> cohort"
      [data]
      bids = "."
      group = "group"
      case = "case"
      control = "control"
      freesurfer = "derivatives/freesurfer"
      [features.wavelets]
      recipe = "wavelet"
      from_hz = 4
      to_hz = 23
      step_oct = 0.25
      reject = { epoch_s = 2 }
      [features.bands]
      recipe = "band-power"
      [features.mri]
      freesurfer = true
      [features.grey]
      volumes = "derivatives/grey/{participant}.nii.gz"
      atlas = "derivatives/grey/atlas.nii.gz"
      [model]
      inputs = ["age", "sex", "mri.hippocampus_ratio", "grey", "wavelets.power", "wavelets.covariance"]
      norms = ["bands", "wavelets"]
      covariates = ["age"]
      folds = 5
      repeats = 2
      """;
  private static final Simulation SIMULATION = new Simulation(COHORT);

  @TempDir private static Path shared;
  private static Path study;
  private static Cohort cohort;
  private static Model trained;
  private static Model model;
  private static Recording patient;
  private static Path patientFile;
  private static Assessment usual;

  @TempDir private Path folder;

  @BeforeAll
  static void train() {
    study = Simulator.write(COHORT, shared.resolve("cohort"), Progress.SILENT);
    TextFiles.write(study, STUDY);
    RunOptions options = RunOptions.cachedIn(shared.resolve("cache"));
    trained = Model.train(Study.read(study), options);
    cohort = SmallStudy.features(study, options).cohort();
    trained.save(shared.resolve("cohort.model"));
    model = Model.load(shared.resolve("cohort.model"));
    patientFile =
        Simulator.writeRecording(
            SIMULATION.record(SIMULATION.person(20), 1).recording(), shared.resolve("patient"));
    patient = Recordings.open(patientFile).load();
    usual = model.assess(visit()).assessment();
  }

  private static Visit visit() {
    return Visit.of(patientFile).with("age", 70);
  }

  private Assessment assess(Recording recording) {
    Path file = folder.resolve("other.fif");
    FifWriter.write(file, recording);
    return model.assess(Visit.of(file).with("age", 70)).assessment();
  }

  private static Recording changed(Recording recording, UnaryOperator<double[]> change) {
    return recording.withSignal(
        Signal.wrap(
            IntStream.range(0, recording.channels().size())
                .mapToObj(c -> change.apply(recording.signal().copy(c)))
                .toArray(double[][]::new)));
  }

  private static void assertRefused(Assessment result, String reason) {
    assertThat(result.inDistribution()).isFalse();
    assertThat(Json.tree(result).get("probability").isNull()).isTrue();
    assertThat(result.probabilityCi()).isNull();
    assertThat(result.contributions()).isEmpty();
    assertThat(result.warnings()).anyMatch(warning -> warning.contains(reason));
  }

  @Test
  void plantedCasesAreSlowedAndLikelierThanControls() {
    List<Assessment> others =
        Indices.map(7, k -> assess(SIMULATION.record(SIMULATION.person(21 + k), 1).recording()));
    Assessment control = others.get(0);
    double[] ofCases = {
      usual.probability(),
      others.get(1).probability(),
      others.get(3).probability(),
      others.get(5).probability()
    };
    assertThat(Vectors.mean(ofCases)).isGreaterThan(0.5);
    assertThat(Vectors.mean(Vectors.of(4, k -> others.get(2 * k).probability()))).isLessThan(0.5);
    assertThat(usual.probability())
        .isStrictlyBetween(usual.probabilityCi()[0], usual.probabilityCi()[1]);
    assertThat(control.probability()).isLessThan(0.5);
    assertThat(usual.posi()).isNegative().isLessThan(control.posi());
    assertThat(
            usual.intercept() + usual.contributions().values().stream().mapToDouble(v -> v).sum())
        .isCloseTo(usual.logOdds(), within(1e-12));
  }

  @Test
  void aResultIsTheSameAloneInABatchAndBeforeSaving() {
    List<Assessment> batch =
        Parallel.map(
            2, i -> trained.assess(visit().with("sex", i == 0 ? "F" : "n/a")).assessment());
    assertThat(batch.get(1).logOdds()).isEqualTo(usual.logOdds());
    assertThat(Json.write(batch.get(1).norms())).isEqualTo(Json.write(usual.norms()));
  }

  @Test
  void formatOrderSpellingAndExtraChannelsChangeNothing() {
    int count = patient.channels().size();
    Recording other =
        patient.pick(
            IntStream.rangeClosed(0, count).map(c -> Math.max(0, count - 1 - c)).toArray());
    List<Channel> channels = new ArrayList<>(other.channels());
    channels.replaceAll(
        channel ->
            channel.type() == ChannelType.EEG
                ? channel.withName("EEG " + channel.name() + "-Ref")
                : channel);
    channels.set(count, Channel.of("Iz", ChannelType.EEG));
    Assessment result = assess(other.withHeader(other.header().withChannels(channels)));
    assertThat(result.logOdds()).isCloseTo(usual.logOdds(), within(1e-4));
    assertThat(result.posi()).isCloseTo(usual.posi(), within(1e-5));
  }

  @Test
  void aFasterRecordingIsJudgedOnTheCohortsFrequenciesAlone() {

    Draws draws = new Seed(3).draws();
    Recording noisy =
        changed(
            faster(),
            row -> {
              double hz = draws.uniform(70, 200);
              Arrays.setAll(
                  row,
                  t ->
                      row[t]
                          + 1e-4
                              * Math.sin(2 * Math.PI * hz * t / 500)
                              * Math.sin(Math.PI * t / row.length));
              return row;
            });
    Assessment result = assess(noisy);
    assertThat(result.probability()).isCloseTo(usual.probability(), within(0.02));
    assertThat(result.posi()).isCloseTo(usual.posi(), within(0.02));
  }

  private static Recording faster() {
    return changed(patient, row -> FftResampling.fft(row, 5 * row.length))
        .withHeader(patient.header().withRateHz(500));
  }

  private static List<String> codes(List<Caution> cautions) {
    return cautions.stream().map(Caution::code).toList();
  }

  @Test
  void valuesThatAreNotFiniteAreToldWhetherOrNotTheRecordingIsResampled() {
    for (Recording recording : List.of(patient, faster())) {
      Recording spoiled =
          changed(
              recording,
              row -> {
                row[row.length / 2] = Double.NaN;
                return row;
              });
      assertThat(codes(assess(spoiled).cautions())).contains("not-finite");
    }
  }

  @Test
  void aResamplingToTheCohortsRateIsRecordedAsApplied() {
    assertThat(assess(faster()).quality().features().values())
        .hasSize(2)
        .allSatisfy(
            set ->
                assertThat(set.steps())
                    .filteredOn(step -> step.step().equals("resample"))
                    .singleElement()
                    .satisfies(
                        step -> {
                          assertThat(step.applied()).isTrue();
                          assertThat(step.figures())
                              .containsEntry("from_hz", 500.0)
                              .containsEntry("rate_hz", 100.0);
                        }));
  }

  @Test
  void aStatedUnitIsNotCalledUnknownAndAnUnstatedOneIsAskedFor() throws IOException {
    Path file = folder.resolve("bare.edf");
    EdfWriter.write(
        file, faster().pick(patient.header().where(channel -> channel.type() == ChannelType.EEG)));
    Visit visit = Visit.of(file).with("age", 70);
    Assessment whole = model.assess(visit).assessment();
    String bytes = Files.readString(file, StandardCharsets.ISO_8859_1);
    Files.writeString(file, bytes.replace("uV      ", "        "), StandardCharsets.ISO_8859_1);
    assertRefused(model.assess(visit).assessment(), "--set unit=uV");
    Assessment stated = model.assess(visit.withSetting("unit=uV")).assessment();
    assertThat(stated.cautions()).isEqualTo(whole.cautions());
    assertThat(stated.logOdds()).isCloseTo(whole.logOdds(), within(1e-6));
  }

  @Test
  void noiseAWrongScaleAndTooLittleDataGetNoProbability() {
    Draws draws = new Seed(2).draws();
    assertRefused(
        assess(changed(patient, row -> Vectors.scale(draws.normals(row.length), 1e-5))), "");
    assertRefused(assess(changed(patient, row -> Vectors.scale(row, 1000))), "times larger");
    assertRefused(assess(changed(patient, row -> Vectors.scale(row, 0.001))), "times smaller");
    assertRefused(assess(patient.crop(new Span(0, 800))), "too little clean data");
  }

  @Test
  void whiteNoiseThatPassesTheCleaningIsRefusedForItsSpectrum() {
    double[] common = new Seed(4).draws().normals(patient.samples());
    Draws draws = new Seed(5).draws();
    assertRefused(
        assess(
            changed(
                patient,
                row -> {
                  double[] noise = Vectors.scale(draws.normals(row.length), 8e-6);
                  Vectors.addTo(noise, 1e-5, common);
                  return noise;
                })),
        "white noise");
  }

  @Test
  void signalsUnderTheWrongNamesAreFarFromTheCohort() {
    int[] eeg = patient.header().where(channel -> channel.type() == ChannelType.EEG);
    int[] shuffled = eeg.clone();
    new Seed(6).draws().shuffle(shuffled);
    assertRefused(
        assess(patient.withSignal(patient.signal().replace(eeg, patient.signal().pick(shuffled)))),
        "");
  }

  @Test
  void megGetsNoProbabilityButAPage() {
    Path file =
        Simulator.writeRecording(
            new Simulation(SimulationOptions.of(SensorSystem.CTF, 1, 1, 100)).emptyRoom(),
            folder.resolve("meg"));
    AssessmentReport report = model.assess(Visit.of(file));
    assertRefused(report.assessment(), "another sensor system");
    assertThat(report.write(folder.resolve("out")))
        .content(StandardCharsets.UTF_8)
        .contains("No probability is given", "no diagnosis");
  }

  @Test
  void oneMissingElectrodeIsRepairedAndManyAreNot() {
    Assessment one =
        assess(patient.pick(patient.header().where(channel -> !channel.name().equals("Fz"))));
    assertThat(one.quality().badChannels()).contains("Fz");
    assertThat(one.probability()).isCloseTo(usual.probability(), within(0.1));
    assertRefused(assess(patient.pick(IntStream.range(0, 8).toArray())), "cannot be repaired");
  }

  @Test
  void thePageGivesDoubtsBeforeAnyFigureAndNoChangeFromARefusedVisit() {
    Path first = folder.resolve("first");
    model.assess(Visit.of(patientFile).with("age", 20)).write(first);
    AssessmentReport report = model.assess(visit().withPrevious(first));
    assertThat(report.html())
        .containsSubsequence("grey is missing", "Compared with the cohort")
        .doesNotContain("Earlier visit");
    assertThat(report.findings()).last().asString().startsWith("No change is given");
  }

  @Test
  void aTrainingPersonGetsTheFeaturesOfTheStudy() {
    TrainedModel stored = ModelFile.read(shared.resolve("cohort.model")).model();
    Visit visit = Visit.of(study.resolveSibling("sub-004/eeg/sub-004_task-rest_run-1_eeg.edf"));
    PersonData person = visit.observe(stored, new VisitValues(stored, List.of()));
    assertThat(person.features()).containsOnlyKeys("wavelets", "bands");
    person
        .features()
        .forEach(
            (set, features) ->
                features
                    .arrays()
                    .forEach(
                        (name, array) ->
                            assertThat(array.values())
                                .as(name)
                                .containsExactly(
                                    cohort.features(set).read("sub-004", name).values())));
  }

  @Test
  void anAgeOutsideTheCohortWarnsAndThenRefuses() {
    double oldest = model.cohort().ageRange()[1];
    Assessment near = model.assess(Visit.of(patientFile).with("AGE", oldest + 10)).assessment();
    assertThat(near.inDistribution()).isTrue();
    assertThat(near.warnings()).anyMatch(warning -> warning.contains("extrapolation"));
    assertThat(near.cautions())
        .extracting(Caution::code, Caution::severity, Caution::column)
        .contains(tuple("age-outside", Caution.Severity.CHECK, "age"));
    assertRefused(
        model.assess(Visit.of(patientFile).with("Age", (int) (oldest + 10) + ",5")).assessment(),
        "10.5 years outside");
  }

  @Test
  void prevalenceFollowsBayesAndAnEarlierVisitGivesTheChange() throws IOException {
    Path first = folder.resolve("first");
    model.assess(visit()).write(first);
    AssessmentReport report = model.assess(visit().withPrevalence(0.2).withPrevious(first));
    Assessment later = report.assessment();
    assertThat(later.probability() / (1 - later.probability()))
        .isCloseTo(Math.exp(usual.logOdds()) / 4, within(1e-6));
    assertThat(later.change().probability()).isZero();
    assertThat(later.change().deviations().get("theta").values()).containsOnly(0.0);
    assertThat(report.html()).contains("Earlier visit", "&lt;b&gt;simulated");
    assertThatThrownBy(() -> report.write(first)).hasMessageContaining("would be lost");
    Path json = first.resolve("assessment.json");
    Files.writeString(json, Files.readString(json).replace(usual.model(), "0"));
    assertThatThrownBy(() -> model.assess(visit().withPrevious(json)))
        .hasMessageContaining("another model");
  }

  @Test
  void anMriIsReadFromItsFilesOrTypedOrImputed() {
    assertThat(usual.imputed()).containsExactly("sex", "mri.hippocampus_ratio", "grey");
    assertThat(usual.warnings())
        .anyMatch(warning -> warning.startsWith("grey is missing and is imputed"));
    Path mri = study.resolveSibling("derivatives");
    Visit withGrey = visit().with("grey", mri.resolve("grey/sub-001.nii.gz").toString());
    assertThatThrownBy(() -> model.assess(withGrey)).hasMessageContaining("--with grey.atlas=FILE");
    Visit withAtlas = withGrey.with("grey.atlas", mri.resolve("grey/atlas.nii.gz").toString());
    Assessment read =
        model
            .assess(withAtlas.with("MRI", mri.resolve("freesurfer/sub-001").toString()))
            .assessment();
    assertThat(read.imputed()).containsExactly("sex");
    FeatureSet cohorts = cohort.features("mri");
    double ratio =
        cohorts.read("sub-001", "values").get(cohorts.locations().indexOf("hippocampus_ratio"));
    assertThat(model.assess(withAtlas.with("mri.hippocampus_ratio", ratio)).assessment().logOdds())
        .isEqualTo(read.logOdds());
    assertRefused(
        model.assess(visit().with("mri.hippocampus_ratio", 1000 * ratio)).assessment(), "far from");
  }

  @Test
  void faultyValuesAreRefusedBeforeTheRecordingIsRead() {
    Visit visit = Visit.of(folder.resolve("absent.edf"));
    assertThatThrownBy(() -> model.assess(visit.with("agee", 70)))
        .hasMessageContaining("nearest valid name is \"age\"");
    assertThatThrownBy(() -> model.assess(visit.with("age", "old")))
        .hasMessageContaining("not a number");
    assertThatThrownBy(() -> model.assess(visit.with("age", "70,sex=F")))
        .hasMessageContaining("its own --with");
    assertThatThrownBy(() -> Model.load(study))
        .hasMessageContaining("make the study's model first");
    assertThatThrownBy(() -> Model.load(patientFile))
        .hasMessageContaining("and then the recording");
    assertThatThrownBy(() -> model.assess(visit.with("age", "1,250")))
        .hasMessageContaining("thousands");
    assertThatThrownBy(() -> model.assess(visit.with("age", 70).with("Age", 71)))
        .hasMessageContaining("twice");
    assertThatThrownBy(() -> model.assess(visit.with("sex", "X")))
        .hasMessageContaining("nobody in the model's cohort");
    assertThatThrownBy(() -> model.assess(visit.withSetting("filter.order=2")))
        .hasMessageContaining("describe the recording");
    assertThatThrownBy(() -> visit.withPrevalence(20)).hasMessageContaining("0.2 for 20%");
    assertThatThrownBy(() -> model.assess(visit))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("absent.edf");
  }

  @Test
  void faultsInTheModelTableNameTheirLineBeforeAnyRecordingIsRead() {
    Path faulty = study.resolveSibling("faulty.toml");
    for (List<String> fault :
        List.of(
            List.of("covariates = [\"age\"]", "covariates = [\"agee\"]", "line 24", "\"age\""),
            List.of("norms =", "norm =", "line 23", "\"norms\""),
            List.of("[\"bands\",", "[\"mri\",", "line 23", "band-power"),
            List.of("wavelets.power", "wavelets.powr", "line 22", "\"power\""))) {
      TextFiles.write(faulty, STUDY.replace(fault.get(0), fault.get(1)));
      assertThatThrownBy(
              () -> Model.train(Study.read(faulty), RunOptions.cachedIn(folder.resolve("cache"))))
          .hasMessageContainingAll(fault.get(2), fault.get(3));
      assertThat(folder.resolve("cache")).doesNotExist();
    }
  }

  @Test
  void anUnknownKeyOfTheModelStopsEveryUseOfTheStudy() {
    assertThatThrownBy(() -> Study.read(study, List.of("model.fold=3")))
        .hasMessageContaining("\"folds\"");
  }

  @Test
  void theModelNamesNoPersonAndNoPath() {
    assertThat(Json.compact(ModelFile.read(shared.resolve("cohort.model")).model()))
        .doesNotContain("sub-0", "derivatives", shared.getFileName().toString());
  }
}

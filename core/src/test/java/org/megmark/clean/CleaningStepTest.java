package org.megmark.clean;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.megmark.analysis.People;
import org.megmark.base.Key;
import org.megmark.base.SettingException;
import org.megmark.base.Settings;
import org.megmark.clean.artefact.Ssp;
import org.megmark.clean.maxwell.MaxwellInputs;
import org.megmark.clean.step.CleaningStep;
import org.megmark.clean.step.ReadPlan;
import org.megmark.clean.step.Replay;
import org.megmark.clean.step.Review;
import org.megmark.clean.step.StepRun;
import org.megmark.clean.step.WorkingRecording;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;
import org.megmark.recipe.Extraction;
import org.megmark.recipe.FeatureInfo;
import org.megmark.recipe.FeatureOptions;
import org.megmark.recipe.Recipes;
import org.megmark.recording.Channel;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Header;
import org.megmark.recording.Recording;
import org.megmark.recording.RecordingSource;
import org.megmark.recording.Signal;
import org.megmark.report.quality.QualitySection;
import org.megmark.testing.Cohorts;

/** Adds a toy step as a real one is added: its own code, and one entry in the list of steps. */
class CleaningStepTest {
  /** Divides the sensors by a gain that it reads from a calibration lead. */
  private static final CleaningStep<GainOptions> GAIN =
      new CleaningStep<>(
          "gain",
          new GainOptions(1),
          CleaningStepTest::start,
          (options, text) -> text.tell(done -> "Signals were divided by " + done.number("gain")));

  /** The toy's keys. */
  record GainOptions(@Key("What the lead reads at a gain of 1.") double nominal) {}

  private static StepRun start(GainOptions options, ReadPlan plan) {
    plan.carry(plan.header.where(channel -> channel.type() == ChannelType.MISC));
    return work -> {
      int lead = work.header().where(channel -> channel.type() == ChannelType.MISC)[0];
      double gain = work.signal().copy(lead)[0] / options.nominal();
      work.log.applied(GAIN, "divided by " + gain, Map.of("gain", gain));
      Replay<WorkingRecording> divide =
          other -> {
            double[][] rows = Samples.rows(other.recording().pick(other.analysed()));
            for (int c = 0; c < rows.length; c++) {
              rows[c] = Vectors.scale(rows[c], 1 / gain);
            }
            other.set(other.signal().replace(other.analysed(), Signal.wrap(rows)));
          };
      divide.on(work);
      return divide;
    };
  }

  /** The same options in a megmark whose list has the toy before {@code ssp}. */
  private static CleanOptions knowingGain(CleanOptions options) {
    List<CleaningStep<?>> known = new ArrayList<>(CleaningSteps.ALL);
    known.add(known.indexOf(Ssp.STEP), GAIN);
    return new CleanOptions(
        options.selection(),
        options.steps(),
        new StepTables(known, options.tables().stored()),
        Review.NONE);
  }

  private static Recording magnetometers(long seed) {
    List<Channel> channels =
        IntStream.range(0, 3).mapToObj(c -> Channel.of("M" + c, ChannelType.MAG)).toList();
    double[][] rows =
        IntStream.range(0, 3)
            .mapToObj(c -> Vectors.scale(new Seed(seed + c).draws().normals(1000), 1e-12))
            .toArray(double[][]::new);
    return new Recording(Header.of(100, channels), Signal.wrap(rows));
  }

  @Test
  void aNewStepGetsItsLeadRunsInItsPlaceAndIsReplayedOnTheEmptyRoom() {
    CleanOptions options =
        Settings.bind(
            knowingGain(CleanOptions.DEFAULTS),
            Map.of("steps", List.of("ssp", "gain", "crop"), "gain", Map.of("nominal", 2)));
    Recording person = magnetometers(1);
    Recording room = magnetometers(10);
    double[] lead = IntStream.range(0, 1000).mapToDouble(t -> 8).toArray();

    Cleaner.Prepared prepared =
        new Cleaner(options, ChannelType.MAG, MaxwellInputs.NONE)
            .prepare(RecordingSource.of(Samples.withLead(person, ChannelType.MISC, lead)));

    Cleaned cleaned = prepared.cleaned();
    assertThat(cleaned.steps()).extracting(StepRecord::step).containsExactly("crop", "gain", "ssp");
    assertThat(Samples.record(cleaned, "gain").figures()).containsEntry("gain", 4.0);
    assertThat(cleaned.recording().header().names()).containsExactly("M0", "M1", "M2");
    assertThat(cleaned.recording().signal().copy(1))
        .containsExactly(Vectors.scale(person.signal().copy(1), 0.25), within(1e-24));
    assertThat(prepared.emptyRoom().apply(RecordingSource.of(room)).recording().signal().copy(1))
        .containsExactly(Vectors.scale(room.signal().copy(1), 0.25), within(1e-24));
  }

  @Test
  void itsKeysAreDescribedCheckedAndStoredOnceItIsListed() {
    CleanOptions known = knowingGain(CleanOptions.DEFAULTS);
    assertThat(Settings.describe(known))
        .contains(
            new Settings.Entry("gain.nominal", "What the lead reads at a gain of 1.", false, 1.0));
    assertThatThrownBy(() -> Settings.bind(known, Map.of("gain", Map.of("nomnal", 2))))
        .isInstanceOfSatisfying(
            SettingException.class, e -> assertThat(e.key()).isEqualTo("gain.nomnal"));

    CleanOptions listed = known.withSteps(List.of("gain"));
    assertThat(Settings.toMap(listed)).containsEntry("gain", Map.of("nominal", 1.0));
    assertThat(Settings.bind(known, Settings.toMap(listed))).isEqualTo(listed);
  }

  @Test
  void itsSentenceReachesTheMethodsOfTheReport() {
    FeatureOptions options =
        FeatureOptions.defaults("band-covariance")
            .withCleaning(knowingGain(CleanOptions.DEFAULTS).withSteps(List.of("gain")));
    double[] lead = IntStream.range(0, 1000).mapToDouble(t -> 8).toArray();
    FeatureInfo info =
        Extraction.of(options)
            .features(
                RecordingSource.of(Samples.withLead(magnetometers(1), ChannelType.MISC, lead)))
            .info();
    People people = Cohorts.people(2, 2);
    Map<String, FeatureInfo> infos =
        people.ids().stream().collect(Collectors.toMap(id -> id, id -> info));
    assertThat(QualitySection.of("meg", options, people, infos).save().methods())
        .anyMatch(text -> text.contains("Signals were divided by 8.0."));
  }

  @Test
  void itChangesNeitherTheStepsNorTheStoredSettingsOfAnyRecipe() {
    for (var recipe : Recipes.ALL) {
      CleanOptions released = FeatureOptions.defaults(recipe.name()).cleaning();
      CleanOptions known = knowingGain(released);
      assertThat(known.listed()).isEqualTo(released.listed());
      assertThat(Settings.toMap(known)).containsExactlyEntriesOf(Settings.toMap(released));
      assertThat(Settings.bind(known, Settings.toMap(released))).isEqualTo(known);
    }
  }
}

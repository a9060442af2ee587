package org.megmark.recipe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.megmark.base.SettingException;
import org.megmark.base.Settings;
import org.megmark.clean.CleanOptions;
import org.megmark.clean.Cleaned;
import org.megmark.clean.Cleaner;
import org.megmark.clean.Samples;
import org.megmark.clean.maxwell.Maxwell;
import org.megmark.clean.maxwell.MaxwellInputs;
import org.megmark.clean.reject.RejectOptions;
import org.megmark.clean.reject.Rejection;
import org.megmark.format.Recordings;
import org.megmark.numeric.Parallel;
import org.megmark.recording.Annotation;
import org.megmark.recording.RecordingSource;
import org.megmark.stats.Designs;
import org.megmark.testing.SharedData;

class ExtractionTest {
  private static RecordingSource person(String id) {
    return Recordings.open(
        SharedData.path("ad-eeg/" + id + "/eeg/" + id + "_task-eyesclosed_run-1_eeg.edf"));
  }

  private static Extraction wavelet(Object steps) {
    return Extraction.of(FeatureOptions.bind(Map.of("from_hz", 8, "to_hz", 9, "steps", steps)));
  }

  @Test
  void aTableBindsOverItsRecipesDefaultsAndComesBack() {
    FeatureOptions options =
        FeatureOptions.bind(
            Map.of(
                "recipe",
                "band-power",
                "steps",
                List.of("reject", "crop"),
                "reject",
                Map.of("epoch_s", 2)));
    assertThat(options.cleaning().steps()).containsExactly("crop", "reject");
    assertThat(options.cleaning().of(Rejection.STEP).method()).isEqualTo(RejectOptions.Method.MAD);
    assertThat(options.cleaning().of(Rejection.STEP).epochS()).isEqualTo(2);
    assertThat(options.cleaning().of(Maxwell.STEP).windowS()).isEqualTo(6);
    assertThat(FeatureOptions.bind(options.toMap())).isEqualTo(options);
    for (Recipe<?> recipe : Recipes.ALL) {
      FeatureOptions defaults = FeatureOptions.defaults(recipe.name());
      assertThat(FeatureOptions.bind(defaults.toMap())).isEqualTo(defaults);
      assertThat(Settings.describe(defaults)).allMatch(entry -> entry.meaning().endsWith("."));
    }
  }

  @Test
  void aFaultySettingNamesItsKey() {
    Map<String, Map<String, ?>> faults =
        Map.of(
            "recipe", Map.of("recipe", "wavlet"),
            "steps", Map.of("steps", List.of("filtr")),
            "filter.low_pass_hz", Map.of("filter", Map.of("low_pass_hz", 0.2)),
            "space", Map.of("space", "source"),
            "unit", Map.of("unit", "volts"),
            "resample", Map.of("recipe", "spectrum", "resample", Map.of("rate_hz", 60)));
    faults.forEach(
        (key, table) ->
            assertThatThrownBy(() -> FeatureOptions.bind(table))
                .isInstanceOfSatisfying(
                    SettingException.class, e -> assertThat(e.key()).isEqualTo(key)));
  }

  /** The value is from NumPy, equal to meeglet's. */
  @Test
  void withoutStepsThePowerIsThatOfTheStoredSamplesInTheOrderAskedFor() {
    Features features =
        wavelet("none").withChannels(List.of("EEG O1", "t7")).features(person("sub-001"));
    assertThat(features.info().locations()).containsExactly("EEG O1", "t7");
    assertThat(features.array("power").get(0, 0) / 4.5371115e-12).isCloseTo(1, within(1e-7));
    assertThat(features.info().secondsUsed()).isEqualTo(120);
  }

  @Test
  void aCleanedSimulationGivesTheFeaturesOfItsOriginal() {
    RecordingSource source =
        RecordingSource.of(
            Samples.annotated(
                Samples.eeg(Samples.brain(1, 60)), new Annotation(20, 5, "BAD_move")));
    Extraction whole = wavelet(CleanOptions.DEFAULTS.steps());
    Features direct = whole.features(source);
    Features later = wavelet("none").features(RecordingSource.of(whole.clean(source).recording()));
    assertThat(direct.info().secondsUsed()).isLessThan(60).isEqualTo(later.info().secondsUsed());
    assertThat(later.array("power").values()).containsExactly(direct.array("power").values());
  }

  @Test
  void aCleanedRecordingGivesTheFeaturesOfItsOriginal() {
    Extraction whole = wavelet(CleanOptions.DEFAULTS.steps());
    Features direct = whole.features(person("sub-023"));
    Features later =
        wavelet("none").features(RecordingSource.of(whole.clean(person("sub-023")).recording()));
    assertThat(direct.info().secondsUsed()).isLessThan(120).isEqualTo(later.info().secondsUsed());
    assertThat(later.array("power").values()).containsExactly(direct.array("power").values());
  }

  @Test
  void defaultCleaningKeepsAllOfARealCohortRepairsNoChannelAndLeavesItsThetaEffect()
      throws IOException {
    List<String[]> rows =
        Files.readAllLines(SharedData.path("ad-eeg/participants.tsv")).stream()
            .map(line -> line.strip().split("\t", -1))
            .toList();
    int group = List.of(rows.get(0)).indexOf("Group");
    List<String[]> people = rows.subList(1, rows.size());
    assertThat(people).hasSize(49);
    for (Recipe<?> recipe : Recipes.ALL) {
      Cleaner cleaner = new Cleaner(recipe.cleaning(), recipe.meginSensors(), MaxwellInputs.NONE);
      List<Cleaned> cleaned =
          Parallel.map(49, i -> cleaner.prepare(person(people.get(i)[0])).cleaned());
      assertThat(cleaned).allMatch(one -> one.quality().badChannels().isEmpty());
      double kept =
          cleaned.stream().mapToDouble(one -> one.secondsKept() / 120).average().orElseThrow();
      assertThat(kept)
          .as(recipe.name())
          .isGreaterThan(
              recipe.cleaning().of(Rejection.STEP).method() == RejectOptions.Method.MAD
                  ? 0.8
                  : 0.9);
      double[] theta =
          cleaned.stream().mapToDouble(one -> 10 * Math.log10(one.quality().after()[9])).toArray();
      double[] patient =
          people.stream().mapToDouble(row -> row[group].equals("A") ? 1 : 0).toArray();
      assertThat(cleaned.get(0).quality().frequencies()[9]).isEqualTo(5.5);
      assertThat(Designs.fit(theta, patient).last().t()).as(recipe.name()).isGreaterThan(3.5);
    }
  }
}

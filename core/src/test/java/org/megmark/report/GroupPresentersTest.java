package org.megmark.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.megmark.analysis.Cohort;
import org.megmark.analysis.People;
import org.megmark.analysis.Result;
import org.megmark.analysis.spectra.SpectraAnalysis;
import org.megmark.analysis.spectra.SpectraOptions;
import org.megmark.analysis.spectra.WaveletCohorts;
import org.megmark.base.Settings;
import org.megmark.numeric.Seed;
import org.megmark.report.Methods.Method;
import org.megmark.report.page.Section;
import org.megmark.stats.Classes;
import org.megmark.table.Column;
import org.megmark.testing.Cohorts;

class GroupPresentersTest {
  private static final String MARKUP = "<img src=x>";

  private static <O extends Record, R extends Result> Section present(
      Method<O, R> method, Map<String, Object> settings, Cohort cohort) {
    O options = Settings.bind(method.defaults(), settings);
    Section section = new Section("test");
    method
        .presenter()
        .present(options, method.analysis().run(options, cohort, new Seed(1)), cohort, section);
    return section;
  }

  private static People people() {
    People plain =
        Cohorts.people(
            10, 10, Column.of(MARKUP, IntStream.range(0, 20).mapToDouble(i -> 60 + i).toArray()));
    return new People(
        plain.ids(),
        plain.table(),
        plain.source(),
        Classes.of("group", MARKUP, "control", plain.groups().isCase()),
        null);
  }

  @Test
  void spectraTellsThePlantedEffectAndTheRealSettings() {
    Cohort cohort =
        WaveletCohorts.of(
            people(), 1, (person, sensor, f) -> person < 10 && (f == 1 || f == 2) ? 2 : 1);
    Section section =
        present(
            Methods.named("spectra"),
            Map.of("features", "w", "permutations", 499, "draws", 199, "rank", 4),
            cohort);
    assertThat(section.findings().get(0))
        .startsWith("Power")
        .contains("higher at 5.28 to 6.96 Hz", "dB");
    assertThat(String.join(" ", section.save().methods()))
        .contains("499 permutations", "199 draws", "covariance 4");
    assertThat(section.save().html().replaceAll("base64,[^\"]*", ""))
        .contains("9 sensors significant", "µV²", "Neighbouring sensors")
        .doesNotContain(MARKUP, "NaN");
  }

  @Test
  void aManovaThatCouldNotRunIsNotToldAsNoDifference() {
    Cohort cohort = WaveletCohorts.of(people(), 1, (person, sensor, f) -> 1);
    Arrays.fill(cohort.features("w").read("sub-3", "dwpli").values(), 0);
    Map<String, Object> settings =
        Map.of("features", "w", "permutations", 99, "draws", 99, "measures", "dwpli");
    assertThat(present(Methods.named("spectra"), settings, cohort).findings().get(1))
        .contains("could not be tested in dwPLI")
        .doesNotContain("differ");
    assertThat(
            new SpectraAnalysis()
                .run(Settings.bind(SpectraOptions.DEFAULTS, settings), cohort, new Seed(1))
                .notices())
        .singleElement()
        .asString()
        .contains("sub-3", "not positive definite");
  }

  @Test
  void cohortTellsTheDifferencesAndKeepsTextAsText() {
    Section section = present(Methods.named("cohort"), Map.of(), Cohorts.of(people()));
    assertThat(section.findings()).singleElement().asString().contains("mean 64.5 against 74.5");
    assertThat(section.save().html())
        .contains("64.50 (3.03), 60 to 69", "t(18.0) = -7.39")
        .doesNotContain(MARKUP);
  }
}

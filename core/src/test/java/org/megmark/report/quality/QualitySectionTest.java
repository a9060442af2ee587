package org.megmark.report.quality;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.megmark.analysis.People;
import org.megmark.base.Text;
import org.megmark.clean.Quality;
import org.megmark.clean.StepRecord;
import org.megmark.numeric.Draws;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;
import org.megmark.recipe.FeatureInfo;
import org.megmark.recipe.FeatureOptions;
import org.megmark.recipe.Space;
import org.megmark.recording.Channel;
import org.megmark.recording.ChannelType;
import org.megmark.report.page.Section;
import org.megmark.testing.Cohorts;

class QualitySectionTest {
  private static final FeatureOptions OPTIONS = FeatureOptions.defaults("wavelet");

  private static FeatureInfo info(
      double seconds, double level, List<String> bad, List<StepRecord> steps) {
    double[] hz = IntStream.rangeClosed(2, 200).mapToDouble(k -> k / 2.0).toArray();
    double[] after = Arrays.stream(hz).map(f -> level * 1e-11 / f).toArray();
    Quality quality =
        new Quality(120, seconds, bad, 130, null, null, hz, Vectors.scale(after, 3), after);
    List<Channel> sensors = List.of(Channel.of("Cz", ChannelType.EEG));
    return new FeatureInfo(
        "wavelet",
        Space.SENSOR,
        List.of("Cz"),
        sensors,
        List.of(),
        250,
        seconds,
        18,
        steps,
        quality,
        List.of());
  }

  private static Section.Saved section(People people, IntFunction<FeatureInfo> info) {
    Map<String, FeatureInfo> infos = new LinkedHashMap<>();
    IntStream.range(0, people.size()).forEach(i -> infos.put(people.ids().get(i), info.apply(i)));
    return QualitySection.of("eeg", OPTIONS, people, infos).save();
  }

  @Test
  void timeKeptIsComparedBetweenTheGroups() {
    People people = Cohorts.people(10, 10);
    boolean[] isCase = people.classes().isCase();
    assertThat(
            section(people, i -> info(isCase[i] ? 100 - i : 120, 1, List.of(), List.of()))
                .findings()
                .get(0))
        .contains("The time kept differs between the groups");
    Section.Saved alike = section(people, i -> info(120 - i % 2, 1, List.of(), List.of()));
    assertThat(alike.html()).contains("no clear difference");
    assertThat(alike.findings()).isEmpty();
    assertThat(section(people, i -> info(120, 1, List.of(), List.of())).html())
        .contains("the same in both groups.");
  }

  @Test
  void outliersAreNamedWithTheirReasonAndTextStaysText() {
    People people = Cohorts.people(10, 10);
    List<String> bad = List.of("<script>x</script>", "b", "c", "d", "e");
    Section.Saved saved =
        section(
            people,
            i ->
                info(
                    i == 1 ? 30 : 120 - i % 3,
                    i == 2 ? 1e6 : 1,
                    i == 3 ? bad : List.of(),
                    List.of()));
    assertThat(saved.findings().get(0))
        .endsWith(
            "3 recordings stand out in quality: " + Text.and(people.ids().subList(1, 4)) + ".");
    assertThat(saved.html())
        .contains(
            "only 30 s of clean data",
            "power 60 dB above the median",
            "5 bad channels",
            "&lt;script&gt;x")
        .doesNotContain("<script>x");
  }

  @Test
  void theMethodsTellOnlyWhatWasApplied() {
    StepRecord notch =
        StepRecord.applied("notch", "", Map.of("mains_hz", 50, "frequencies_hz", List.of(50, 100)));
    StepRecord mad = StepRecord.applied("reject", "", Map.of("method", "mad", "epoch_s", 10.0));
    StepRecord skipped = StepRecord.skipped("maxwell", "no MEG");
    Section.Saved saved =
        section(
            Cohorts.people(2, 2),
            i ->
                info(
                    120,
                    1,
                    List.of(),
                    i == 0 ? List.of(skipped, notch, mad) : List.of(skipped, mad)));
    assertThat(String.join(" ", saved.methods()))
        .contains(
            "notched at 50 Hz and its harmonics up to 100 Hz, in 1 of 4 recordings.",
            "epochs of 10 s were dropped")
        .doesNotContain("Maxwell", "autoreject");
  }

  @Test
  void aThousandPeopleStaySmall() {
    Draws draws = new Seed(1).draws();
    Section.Saved saved =
        section(
            Cohorts.people(500, 500),
            i ->
                info(
                    120 - 10 * draws.below(3),
                    Math.exp(draws.normal()) * (i % 40 == 0 ? 1e4 : 1),
                    List.of(),
                    List.of()));
    assertThat(saved.html().length()).isLessThan(600_000);
    assertThat(saved.findings().get(0).length()).isLessThan(400);
  }

  @Test
  void aStepThatOneGroupGotMoreOftenIsTold() {
    People people = Cohorts.people(10, 10);
    boolean[] isCase = people.classes().isCase();
    List<StepRecord> projected = List.of(StepRecord.applied("ssp", "", Map.of()));
    List<StepRecord> skipped = List.of(StepRecord.skipped("ssp", "there is no ECG lead"));
    assertThat(
            section(people, i -> info(120, 1, List.of(), isCase[i] ? projected : skipped))
                .findings()
                .get(0))
        .contains("The step “ssp” was applied to 10 of 10 in", "and 0 of 10 in");
    assertThat(
            section(people, i -> info(120, 1, List.of(), i % 2 == 0 ? projected : skipped)).html())
        .doesNotContain("The step “ssp”");
  }
}

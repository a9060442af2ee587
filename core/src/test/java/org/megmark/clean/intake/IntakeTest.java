package org.megmark.clean.intake;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.megmark.base.InputException;
import org.megmark.clean.Cleaned;
import org.megmark.clean.Samples;
import org.megmark.clean.step.SampleScans;
import org.megmark.format.Recordings;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Annotation;
import org.megmark.recording.Channel;
import org.megmark.recording.Recording;
import org.megmark.recording.RecordingSource;
import org.megmark.recording.Span;
import org.megmark.testing.SharedData;

class IntakeTest {
  private final double[][] rows = Samples.brain(1, 30);

  @Test
  void noStepsGiveTheSamplesAsStoredAndTheReferenceOnlyTakesTheMean() {
    SampleScans.shift(rows[2], 0.01);
    Cleaned stored = Samples.through(Samples.eeg(rows));
    assertThat(Samples.rows(stored.recording())).isDeepEqualTo(rows);
    assertThat(stored.epochs()).containsExactly(new Span(0, 3000));
    assertThat(stored.steps()).isEmpty();
    assertThat(stored.notices()).isEmpty();
    double[] expected = rows[2].clone();
    Arrays.stream(rows).forEach(row -> Vectors.addTo(expected, -1.0 / rows.length, row));
    assertThat(Samples.through(Samples.eeg(rows), "reference").recording().signal().copy(2))
        .containsExactly(expected, within(1e-17));
  }

  @Test
  void aNameThatMatchesNoChannelIsTold() {
    assertThat(
            Samples.clean(
                    Samples.eeg(rows), Map.of("steps", List.of(), "exclude", List.of("Fp3", "T7")))
                .notices())
        .containsExactly("exclude names channel Fp3, which the recording does not have");
  }

  @Test
  void theCropCountsGoodTimeAndMovesTheMarks() {
    Recording recording = Samples.annotated(Samples.eeg(rows), new Annotation(8, 1, "BAD_talk"));
    Cleaned cleaned =
        Samples.clean(
            recording, Map.of("steps", "crop", "crop", Map.of("start_s", 5, "duration_s", 10)));
    assertThat(cleaned.recording().signal().copy(0))
        .containsExactly(Arrays.copyOfRange(rows[0], 500, 1600));
    assertThat(cleaned.epochs()).containsExactly(new Span(0, 300), new Span(400, 1100));
    assertThatThrownBy(() -> Samples.clean(recording, Map.of("crop", Map.of("start_s", 31))))
        .hasMessageContaining("lower crop.start_s");
  }

  @Test
  void anUnknownUnitIsAskedForAndAnImpossibleOneIsFlagged() {
    Recording microvolts =
        Samples.eeg(
            Arrays.stream(rows).map(row -> Vectors.scale(row, 1e6)).toArray(double[][]::new));
    Recording blank =
        microvolts.withHeader(
            microvolts
                .header()
                .withChannels(microvolts.channels().stream().map(c -> c.withUnit("")).toList()));
    assertThatThrownBy(() -> Samples.through(blank))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("Fp1")
        .hasMessageContaining("unit = \"uV\"");
    Cleaned stated = Samples.clean(blank, Map.of("steps", List.of(), "unit", "µV"));
    assertThat(stated.recording().signal().copy(3)).containsExactly(rows[3], within(1e-18));
    assertThat(stated.notices()).isEmpty();
    assertThatThrownBy(() -> Samples.clean(blank, Map.of("unit", "fT")))
        .hasMessageContaining("cannot be fT");
    assertThat(Samples.clean(blank, Map.of("steps", List.of(), "unit", "mV")).notices())
        .anyMatch(notice -> notice.contains("no head produces"));
    assertThat(Samples.through(microvolts).notices())
        .anyMatch(notice -> notice.contains("no head produces"));
  }

  @Test
  void withoutRepairAFlatChannelIsRefusedByName() {
    Arrays.fill(rows[4], 3e-5);
    assertThatThrownBy(() -> Samples.through(Samples.eeg(rows), "reference"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("channel C3 is flat");
    assertThat(
            Samples.clean(Samples.eeg(rows), Map.of("steps", List.of(), "exclude", "c3"))
                .recording()
                .channels())
        .hasSize(18);
    Recording all =
        Samples.cleaner(Map.of("steps", List.of()))
            .cleanAll(RecordingSource.of(Samples.eeg(rows)))
            .recording();
    assertThat(all.header().where(Channel::bad)).containsExactly(4);
  }

  @Test
  void valuesThatAreNotFiniteBecomeAGapOrABadChannel() {
    Arrays.fill(rows[1], 1000, 1010, Double.NaN);
    rows[2][2000] = Double.POSITIVE_INFINITY;
    Arrays.fill(rows[7], Double.NaN);
    assertThatThrownBy(() -> Samples.through(Samples.eeg(rows)))
        .hasMessageContaining("channel P4 is flat or not finite");
    Cleaned cleaned = Samples.through(Samples.eeg(rows), "bad-channels", "filter", "reference");
    assertThat(cleaned.epochs())
        .containsExactly(new Span(0, 1000), new Span(1010, 2000), new Span(2001, 3000));
    assertThat(cleaned.quality().badChannels()).containsExactly("P4");
    assertThat(
            Arrays.stream(Samples.rows(cleaned.recording()))
                .flatMapToDouble(Arrays::stream)
                .filter(x -> !Double.isFinite(x)))
        .isEmpty();
    assertThat(cleaned.notices()).anyMatch(notice -> notice.contains("not finite"));
  }

  @Test
  void aDropoutOfAllChannelsIsBadTimeAndNoBadChannel() {
    Arrays.stream(rows).forEach(row -> Arrays.fill(row, 2050, 3000, 0));
    Cleaned cleaned =
        Samples.clean(Samples.eeg(rows), Map.of("reject", Map.of("method", "esd", "epoch_s", 2)));
    assertThat(cleaned.quality().badChannels()).isEmpty();
    assertThat(Samples.keeps(cleaned, 20.5, 30)).isFalse();
    assertThat(cleaned.secondsKept()).isGreaterThanOrEqualTo(18);
  }

  @Test
  void channelsAreChosenByNameAndCollisionsRefused() {
    Cleaned chosen =
        Samples.clean(
            Samples.eeg(rows),
            Map.of("steps", List.of(), "channels", List.of("EEG P8-Ref", "fp1")));
    assertThat(Samples.rows(chosen.recording())).isDeepEqualTo(new double[][] {rows[15], rows[0]});
    Recording twice = Samples.named(100, List.of("T3", "T7", "Cz"), rows[0], rows[1], rows[2]);
    assertThatThrownBy(() -> Samples.through(twice)).hasMessageContaining("name the same sensor");
    assertThat(
            Samples.clean(twice, Map.of("steps", List.of(), "exclude", "T3"))
                .recording()
                .header()
                .names())
        .containsExactly("T7", "Cz");
    assertThatThrownBy(() -> Samples.clean(twice, Map.of("sensors", "grad")))
        .hasMessageContaining("set sensors to eeg");
  }

  @Test
  void maxShieldDataGiveNoFeaturesBeforeSss() {
    Recording shielded =
        Recordings.open(SharedData.path("maxfilter/test_move_anon_erm_raw.fif")).load();
    assertThatThrownBy(() -> Samples.through(shielded, "filter"))
        .hasMessageContaining("MaxShield")
        .hasMessageContaining("add maxwell");
    Cleaned filtered =
        Samples.clean(
            shielded,
            Map.of("steps", "maxwell", "maxwell", Map.of("frame", "device", "window_s", 0)));
    assertThat(filtered.recording().header().meg().maxShield()).isFalse();
    assertThat(filtered.recording().channels()).hasSize(102);
  }

  @Test
  void tooLittleCleanDataIsRefusedInThoseWords() {
    Recording spoiled = Samples.annotated(Samples.eeg(rows), new Annotation(7, 23, "BAD_sleep"));
    assertThatThrownBy(() -> Samples.clean(spoiled, Map.of()))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("too little clean data")
        .hasMessageContaining("of 30 s");
    assertThat(Samples.through(spoiled).notices()).containsExactly("only 7 s of 30 s are clean");
    Recording lost = Samples.annotated(Samples.eeg(rows), new Annotation(0, 30, "BAD_all"));
    assertThatThrownBy(() -> Samples.clean(lost, Map.of()))
        .hasMessageContaining("too little clean data");
    assertThatThrownBy(() -> Samples.through(lost)).hasMessageContaining("too little clean data");
  }
}

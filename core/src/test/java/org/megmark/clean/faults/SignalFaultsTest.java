package org.megmark.clean.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.megmark.base.Caution;
import org.megmark.base.Text;
import org.megmark.clean.Cleaned;
import org.megmark.clean.Samples;
import org.megmark.clean.Stretch;
import org.megmark.numeric.Vectors;
import org.megmark.recording.ChannelNames;
import org.megmark.recording.Recording;
import org.megmark.recording.Signal;
import org.megmark.recording.Span;
import org.megmark.recording.Spans;
import org.megmark.simulate.Artefact;
import org.megmark.simulate.SensorSystem;
import org.megmark.simulate.Simulation;
import org.megmark.simulate.SimulationOptions;

/**
 * Each fault is planted in a simulated EEG, which is then compared with the same EEG without it.
 */
class SignalFaultsTest {
  private static final List<String> STEPS =
      List.of("crop", "bad-channels", "filter", "notch", "reject");
  private static final Recording SOUND = planted();

  private static Recording planted(Artefact... faults) {
    Artefact[] all =
        Stream.concat(Stream.of(Artefact.SENSOR_NOISE, Artefact.MAINS), Stream.of(faults))
            .toArray(Artefact[]::new);
    Simulation simulation =
        new Simulation(SimulationOptions.of(SensorSystem.EEG, 2, 60, 128).withArtefacts(all));
    return simulation.record(simulation.person(1), 1).recording();
  }

  private static Cleaned clean(Recording recording) {
    return Samples.clean(recording, Map.of("steps", STEPS, "reject", Map.of("method", "esd")));
  }

  private static int row(String name) {
    return ChannelNames.meant(name, SOUND.header().names())[0];
  }

  /** The RMS difference from the sound recording over its RMS, for a channel between two times. */
  private static double error(Cleaned cleaned, String name, double fromS, double toS) {
    Span span = Spans.between(fromS, toS, 128, SOUND.samples());
    double[] truth = clean(SOUND).recording().signal().copy(row(name), span);
    return Vectors.sd(Vectors.minus(cleaned.recording().signal().copy(row(name), span), truth))
        / Vectors.sd(truth);
  }

  private static List<String> codes(Cleaned cleaned) {
    return cleaned.cautions().stream().map(Caution::code).toList();
  }

  private static Recording changed(Recording recording, Consumer<double[][]> change) {
    double[][] rows = Samples.rows(recording);
    change.accept(rows);
    return recording.withSignal(Signal.wrap(rows));
  }

  @Test
  void soundEegIsLeftAloneAtAnyGain() {
    for (double gain : new double[] {0.05, 1, 20}) {
      Cleaned cleaned =
          clean(changed(SOUND, rows -> Arrays.setAll(rows, c -> Vectors.scale(rows[c], gain))));
      assertThat(cleaned.cautions()).isEmpty();
      assertThat(cleaned.quality().repairs()).isEmpty();
      assertThat(cleaned.quality().timeline()).containsExactly(Stretch.between(0, 60, "kept", ""));
    }
  }

  @Test
  void aRoutineEegKeepsItsRestAndTellsWhyNotTheOthers() {
    Cleaned cleaned =
        Samples.through(
            planted(
                Artefact.CALIBRATION,
                Artefact.EYES_OPEN,
                Artefact.MARKED_MOVEMENT,
                Artefact.PHOTIC,
                Artefact.IDLE),
            "crop",
            "resample");
    assertThat(cleaned.quality().timeline())
        .extracting(stretch -> stretch.reason() + " " + Text.fixed(stretch.endS(), 1))
        .containsExactly(
            "unstated 6.0",
            "eyes-open 18.0",
            "state-change 19.0",
            "kept 30.0",
            "artefact 33.0",
            "kept 48.0",
            "photic 54.0",
            "idle 60.0");
    Cleaned unmarked = clean(planted(Artefact.CALIBRATION));
    assertThat(unmarked.quality().timeline().get(0))
        .isEqualTo(Stretch.between(0, 6, "calibration", ""));
    assertThat(codes(unmarked)).containsExactly("no-eeg");
  }

  @Test
  void shortHolesAreFilledAndPaddedRecordsRefused() {
    Recording holed = planted(Artefact.DROPOUTS);
    Cleaned cleaned = clean(holed);
    assertThat(codes(cleaned)).containsExactly("dropouts");
    assertThat(cleaned.secondsKept()).isEqualTo(60);
    assertThat(cleaned.quality().repairs().get(0))
        .isEqualTo(Stretch.of(new Span(128, 134), 128, "dropout", ""));
    assertThat(error(cleaned, "O1", 0, 60))
        .isLessThan(error(Samples.through(holed, "filter", "notch"), "O1", 0, 60));
    Recording padded =
        changed(
            SOUND,
            rows ->
                Arrays.stream(rows)
                    .forEach(row -> Arrays.setAll(row, t -> t % 128 < 64 ? row[t] : 0)));
    assertThatThrownBy(() -> clean(padded)).hasMessageContainingAll("60 times", "pads its records");
    assertThat(codes(Samples.through(padded, "filter"))).contains("dropouts");
  }

  @Test
  void predictionCarriesASineAcrossAHole() {
    double[] sine = Samples.sine(10, 100, 4);
    double[] holed = sine.clone();
    Arrays.fill(holed, 200, 215, 0);
    LinearPrediction.fit(Samples.of(100, sine), new int[] {0}, List.of(new Span(0, 200)), 8)
        .fill(holed, new Span(200, 215), new Span(0, 400));
    assertThat(holed).containsExactly(sine, within(0.1));
  }

  @Test
  void aClippedChannelIsBadAndOneClippedBrieflyIsRepairedThere() {
    Cleaned cleaned = clean(planted(Artefact.CLIPPING));
    assertThat(cleaned.cautions())
        .extracting(Caution::code, Caution::channels)
        .containsExactly(tuple("clipping", List.of("O1")));
    assertThat(cleaned.quality().badChannels()).containsExactly("O1");
    Cleaned brief = clean(changed(SOUND, rows -> Arrays.fill(rows[row("C3")], 1280, 1344, 3e-3)));
    assertThat(brief.quality().badChannels()).isEmpty();
    assertThat(brief.quality().repairs())
        .containsExactly(new Stretch(9.75, 1, "clipping", "", List.of("C3")));
    assertThat(error(brief, "C3", 0, 60)).isLessThan(0.2);
  }

  @Test
  void aMarkOnOneChannelCostsTheOthersNothing() {
    Recording marked = planted(Artefact.MARKED_CHANNEL);
    Cleaned cleaned = clean(marked);
    assertThat(cleaned.secondsKept()).isEqualTo(60);
    assertThat(error(cleaned, "C3", 0, 60)).isZero();
    assertThat(error(cleaned, "C4", 36, 42)).isLessThan(1);
    assertThat(error(cleaned, "C4", 0, 30)).isLessThan(1e-3);
    assertThat(Samples.through(marked, "crop").secondsKept()).as("nothing repairs").isEqualTo(54);
    assertThat(Samples.clean(marked, Map.of("steps", "crop", "exclude", "C4")).secondsKept())
        .isEqualTo(60);
  }

  @Test
  void bridgedElectrodesKeepTheirMeanAndGetADifference() {
    Recording bridged = planted(Artefact.BRIDGE);
    Cleaned cleaned = Samples.through(bridged, "bad-channels");
    assertThat(cleaned.cautions())
        .singleElement()
        .matches(
            said ->
                said.code().equals("bridged")
                    && Set.copyOf(said.channels()).equals(Set.of("P4", "O2")));
    assertThat(cleaned.rank()).isEqualTo(18);
    Function<Recording, double[]> difference =
        r -> Vectors.minus(r.signal().copy(row("P4")), r.signal().copy(row("O2")));
    assertThat(Vectors.correlation(difference.apply(cleaned.recording()), difference.apply(SOUND)))
        .isGreaterThan(0.3);
    assertThat(
            cleaned.recording().signal().copy(row("P4"))[9]
                + cleaned.recording().signal().copy(row("O2"))[9])
        .isCloseTo(
            bridged.signal().copy(row("P4"))[9] + bridged.signal().copy(row("O2"))[9],
            within(1e-15));
    Cleaned left =
        Samples.clean(
            bridged, Map.of("steps", "bad-channels", "bad-channels", Map.of("bridges", false)));
    assertThat(left.quality().badChannels()).isEmpty();
    assertThat(codes(left)).containsExactly("bridged");
  }

  @Test
  void coarseStepsAreNamed() {
    assertThat(clean(planted(Artefact.COARSE_STEPS)).cautions())
        .singleElement()
        .matches(
            said -> said.code().equals("coarse-steps") && said.message().contains("steps of 16 "));
  }

  @Test
  void joinsBecomeGapsWhereverTheStretchStarts() {
    Cleaned cleaned =
        Samples.clean(
            planted(Artefact.JOINS),
            Map.of("steps", List.of("crop", "reject"), "crop", Map.of("start_s", 3)));
    assertThat(codes(cleaned)).contains("joins");
    assertThat(cleaned.recording().segments())
        .hasSize(15)
        .startsWith(new Span(0, 128), new Span(128, 640));
  }

  @Test
  void theNotchFollowsTheMains() {
    Cleaned cleaned = clean(planted(Artefact.SLOW_MAINS));
    assertThat(codes(cleaned)).containsExactly("mains");
    assertThat(Samples.record(cleaned, "notch").number("mains_hz")).isCloseTo(49.4, within(0.03));
    assertThat(error(cleaned, "Cz", 5, 55)).isLessThan(0.05);
  }
}

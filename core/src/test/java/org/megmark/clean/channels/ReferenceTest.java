package org.megmark.clean.channels;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.megmark.base.Caution;
import org.megmark.clean.Cleaned;
import org.megmark.clean.Samples;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Vectors;
import org.megmark.recording.ChannelNames;
import org.megmark.recording.Electrodes;
import org.megmark.recording.Header;
import org.megmark.recording.Recording;
import org.megmark.recording.RecordingSource;
import org.megmark.recording.Signal;
import org.megmark.simulate.Artefact;
import org.megmark.simulate.SensorSystem;
import org.megmark.simulate.Simulation;
import org.megmark.simulate.SimulationOptions;

class ReferenceTest {
  private static final double[][] BRAIN = Samples.brain(1, 20);

  private static Cleaned clean(Recording recording) {
    return Samples.through(recording, "bad-channels", "reference");
  }

  private static void assertSameEeg(Cleaned found, Cleaned expected) {
    for (int c = 0; c < 19; c++) {
      Signal own = found.recording().signal();
      assertThat(
              Samples.worst(own.copy(c), expected.recording().signal().copy(c), 0, own.samples()))
          .isLessThan(1e-12);
    }
  }

  private static Recording simulated(Artefact... artefacts) {
    Simulation simulation =
        new Simulation(SimulationOptions.of(SensorSystem.EEG, 2, 12, 100).withArtefacts(artefacts));
    return simulation.record(simulation.person(0), 1).recording();
  }

  private static List<String> ending(String suffix) {
    return Samples.TEN_TWENTY.stream().map(name -> "EEG " + name + suffix).toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"-CPz", "-FCz", "-Nose", "-REF1", "-CMS/DRL", "-Linked Ears", ":Oz"})
  void anyReferenceMayEndTheLabels(String suffix) {
    assertThat(ChannelNames.keys(ending(suffix))).isEqualTo(ChannelNames.keys(Samples.TEN_TWENTY));
    Map<String, Object> settings =
        Map.of("steps", List.of("bad-channels", "reference"), "bad-channels", Map.of("mark", "T7"));
    Cleaned cleaned = Samples.clean(Samples.named(100, ending(suffix), BRAIN), settings);
    assertSameEeg(cleaned, Samples.clean(Samples.eeg(BRAIN), settings));
    assertThat(cleaned.cautions()).isEmpty();
  }

  @Test
  void bipolarPairsKeepBothEndsAndTakeTheirAliases() {
    assertThat(ChannelNames.keys(List.of("F7-T3", "EEG T3-T5", "T5-O1", "P3-O1", "Fz-Cz", "C3-Cz")))
        .containsExactly("F7-T7", "T7-P7", "P7-O1", "P3-O1", "FZ-CZ", "C3-CZ");
  }

  @ParameterizedTest
  @ValueSource(strings = {"Cz", "Fz", "Pz"})
  void aReferenceStoredAsZerosIsNoBadChannel(String name) {
    double[] reference = BRAIN[Samples.TEN_TWENTY.indexOf(name)];
    Cleaned cleaned =
        clean(Samples.eeg(Dense.mapRows(BRAIN, row -> Vectors.minus(row, reference))));
    assertSameEeg(cleaned, clean(Samples.eeg(BRAIN)));
    assertThat(cleaned.quality().badChannels()).isEmpty();
    assertThat(cleaned.rank()).isEqualTo(18);
    assertThat(cleaned.cautions()).extracting(Caution::code).containsExactly("stored-reference");
  }

  @Test
  void zerosAmidLoudNeighboursOrUnderAnotherReferenceAreADeadChannel() {
    double[][] dead = Dense.rows(19, c -> c == 17 ? new double[2000] : BRAIN[c]);
    assertThat(clean(Samples.eeg(dead)).quality().badChannels()).containsExactly("Cz");
    double[][] quiet = Dense.mapRows(BRAIN, row -> Vectors.minus(row, BRAIN[17]));
    assertThat(clean(Samples.named(100, ending("-A1"), quiet)).quality().badChannels()).hasSize(1);
    assertThat(clean(Samples.named(100, ending("-Cz"), quiet)).quality().badChannels()).isEmpty();
  }

  @Test
  void aLeadJoinsTheEarsEvenAroundABadChannel() {
    Recording own = simulated(Artefact.BAD_CHANNELS, Artefact.OWN_EARS);
    Cleaned cleaned = clean(own);
    assertThat(cleaned.recording().channels()).hasSize(19);
    assertThat(cleaned.quality().badChannels()).hasSize(1);
    assertSameEeg(cleaned, clean(simulated(Artefact.BAD_CHANNELS)));
    assertThat(cleaned.cautions()).isEmpty();
    Recording written =
        Samples.cleaner(Map.of("steps", List.of("bad-channels", "reference")))
            .cleanAll(RecordingSource.of(own))
            .recording();
    assertSameEeg(Samples.through(written, "reference"), cleaned);
  }

  @Test
  void twoReferencesWithoutALeadGetACaution() {
    Recording own = simulated(Artefact.OWN_EARS);
    assertThat(clean(own.pick(IntStream.range(0, 19).toArray())).cautions())
        .extracting(Caution::code)
        .containsExactly("two-references");
    Recording eeg = Samples.eeg(BRAIN);
    Header stated =
        eeg.header().mapChannels((c, channel) -> channel.withReference(c % 2 == 0 ? "M1" : "M2"));
    assertThat(clean(eeg.withHeader(stated)).cautions())
        .singleElement()
        .matches(caution -> caution.message().contains("(M1, M2)"));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 19})
  void positionsThatContradictTheNamesGiveWayToThem(int shuffled) {
    Recording eeg = Samples.eeg(BRAIN);
    IntUnaryOperator row = c -> shuffled == 19 ? (c + 7) % 19 : c == 0 ? 8 : c == 8 ? 0 : c;
    Header wrong =
        eeg.header()
            .mapChannels(
                (c, channel) ->
                    channel.withPosition(
                        Electrodes.position(Samples.TEN_TWENTY.get(row.applyAsInt(c)))
                            .orElseThrow()));
    Map<String, Object> settings =
        Map.of("steps", List.of("bad-channels"), "bad-channels", Map.of("mark", "O1"));
    Cleaned cleaned = Samples.clean(eeg.withHeader(wrong), settings);
    assertSameEeg(cleaned, Samples.clean(eeg, settings));
    assertThat(cleaned.cautions())
        .singleElement()
        .matches(caution -> caution.channels().size() == shuffled);
  }
}

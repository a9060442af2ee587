package org.megmark.clean.artefact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.megmark.base.Caution;
import org.megmark.clean.Cleaned;
import org.megmark.clean.Samples;
import org.megmark.clean.step.BadMarks;
import org.megmark.numeric.Butterworth;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Vec3;
import org.megmark.numeric.Vectors;
import org.megmark.recipe.FeatureOptions;
import org.megmark.recipe.Recipes;
import org.megmark.recording.Channel;
import org.megmark.recording.ChannelNames;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Electrodes;
import org.megmark.recording.Header;
import org.megmark.recording.Recording;
import org.megmark.recording.Signal;
import org.megmark.recording.Span;
import org.megmark.simulate.Artefact;
import org.megmark.simulate.SensorSystem;
import org.megmark.simulate.Simulation;
import org.megmark.simulate.SimulationOptions;

class IcaTest {
  private static final List<String> STEPS =
      List.of("bad-channels", "filter", "reference", "ica", "ssp");
  private static final Recording BRAIN = simulated(60);
  private static final Recording BLINKING = simulated(60, Artefact.BLINKS);

  private static Recording simulated(int seconds, Artefact... artefacts) {
    Artefact[] all =
        Stream.concat(Stream.of(Artefact.SENSOR_NOISE), Stream.of(artefacts))
            .toArray(Artefact[]::new);
    Simulation simulation =
        new Simulation(SimulationOptions.of(SensorSystem.EEG, 2, seconds, 100).withArtefacts(all));
    return simulation.record(simulation.person(1), 1).recording();
  }

  private static Recording without(Recording recording, String... names) {
    return recording.pick(recording.header().where(c -> !List.of(names).contains(c.name())));
  }

  private static Recording leadless(Recording recording) {
    return without(recording, "EOG", "ECG");
  }

  private static Cleaned clean(Recording recording, Map<String, ?> ica) {
    return Samples.clean(recording, Map.of("steps", STEPS, "ica", ica));
  }

  private static Cleaned clean(Recording recording) {
    return clean(recording, Map.of());
  }

  private static Cleaned uncorrected(Recording recording) {
    return Samples.through(recording, "bad-channels", "filter", "reference");
  }

  private static List<Object> removed(Cleaned cleaned, String key) {
    List<?> all =
        (List<?>) Samples.record(cleaned, "ica").figures().getOrDefault("removed", List.of());
    return all.stream().<Object>map(one -> ((Map<?, ?>) one).get(key)).toList();
  }

  /** The share of an artefact's power that is left, with any damage to the brain's signal. */
  private static double left(Recording spoiled, Recording sound) {
    return distance(clean(spoiled), uncorrected(sound))
        / distance(uncorrected(spoiled), uncorrected(sound));
  }

  private static double distance(Cleaned a, Cleaned b) {
    return Vectors.sum(
        Vectors.of(
            a.recording().channels().size(),
            c ->
                Math.pow(
                    Vectors.norm(
                        Vectors.minus(
                            a.recording().signal().copy(c), b.recording().signal().copy(c))),
                    2)));
  }

  private static Recording mixed(Recording recording, List<String> names, double[][] weights) {
    return Samples.named(100, names, Dense.multiply(weights, Samples.rows(leadless(recording))));
  }

  @Test
  void blinksGoWithoutALeadAndAreRecorded() {
    Cleaned cleaned = clean(leadless(BLINKING));
    assertThat(left(leadless(BLINKING), leadless(BRAIN))).isLessThan(0.1);
    assertThat(removed(cleaned, "reason")).containsExactly("blinks");
    assertThat(removed(cleaned, "number")).containsExactly(1);
    assertThat(removed(cleaned, "largest_at").get(0)).isIn("Fp1", "Fp2");
    assertThat((List<?>) removed(cleaned, "pattern").get(0)).hasSize(19);
    assertThat((Double) removed(cleaned, "share").get(0)).isBetween(0.2, 0.95);
    assertThat(cleaned.quality().blinks()).isBetween(14, 24);
    assertThat(Samples.record(cleaned, "ssp").note()).isEqualTo("EEG is left to ica");
    assertThat(cleaned.cautions()).isEmpty();
  }

  @Test
  void cleanEegKeepsItsSamplesAndIsNotDecomposed() {
    Cleaned cleaned = clean(BRAIN);
    assertThat(distance(cleaned, uncorrected(BRAIN))).isZero();
    assertThat(Samples.record(cleaned, "ica").applied()).isFalse();
    assertThat(Samples.record(cleaned, "ica").figures()).doesNotContainKey("components");
  }

  @Test
  void glancesGoWhileFrontalDeltaStays() {
    Recording glancing = leadless(simulated(60, Artefact.GLANCES));
    assertThat(removed(clean(glancing), "reason")).containsExactly("sideways");
    assertThat(left(glancing, leadless(BRAIN))).isLessThan(0.15);
    Recording delta = leadless(simulated(60, Artefact.FRONTAL_DELTA));
    for (Recording cap : List.of(delta, without(delta, "Fp1", "Fp2"))) {
      assertThat(Samples.record(clean(cap, Map.of("always", true)), "ica").applied()).isFalse();
    }
    assertThat(removed(clean(delta, Map.of("eog", "Fp1")), "reason")).isEmpty();
    assertThat(left(leadless(simulated(60, Artefact.FRONTAL_DELTA, Artefact.BLINKS)), delta))
        .isLessThan(0.15);
  }

  @ParameterizedTest
  @ValueSource(strings = {"Fp1", "Fp1,Fp2", "Fz,Cz,Pz"})
  void blinksGoWhereElectrodesAreMissingOrBad(String lacking) {
    String[] names = lacking.split(",", -1);
    assertThat(left(without(leadless(BLINKING), names), without(leadless(BRAIN), names)))
        .isLessThan(0.25);
    Function<Recording, Recording> marked =
        own -> leadless(own.withHeader(BadMarks.withBad(own.header(), List.of(names))));
    assertThat(left(marked.apply(BLINKING), marked.apply(BRAIN))).isLessThan(0.25);
  }

  @Test
  void blinksGoFromBipolarChains() {
    List<String> pairs =
        List.of(
            ("Fp1-F7 F7-T3 T3-T5 T5-O1 Fp1-F3 F3-C3 C3-P3 P3-O1 Fp2-F4 F4-C4 C4-P4 P4-O2 Fp2-F8 F8-T4 T4-T6 T6-O2 Fz-Cz Cz-Pz")
                .split(" ", -1));
    double[][] weights =
        Dense.rows(
            pairs,
            pair -> {
              int[] ends = ChannelNames.find(List.of(pair.split("-", -1)), BRAIN.header().names());
              return Vectors.of(19, c -> c == ends[0] ? 1 : c == ends[1] ? -1 : 0);
            });
    assertThat(left(mixed(BLINKING, pairs, weights), mixed(BRAIN, pairs, weights)))
        .isLessThan(0.15);
  }

  @Test
  void blinksGoFromANetOf256() {
    List<Channel> net = new ArrayList<>(leadless(BRAIN).channels());
    for (int k = 0; k < 256; k++) {
      double z = 1 - 1.2 * (k + 0.5) / 256;
      Vec3 direction =
          new Vec3(Math.cos(2.4 * k), Math.sin(2.4 * k), 0)
              .times(Math.sqrt(1 - z * z))
              .plus(new Vec3(0, 0, z));
      net.add(
          Channel.of("E" + k, ChannelType.EEG)
              .withPosition(Electrodes.CENTRE.plus(direction.times(Electrodes.RADIUS))));
    }
    List<Vec3> places = Electrodes.of(net).stream().map(Optional::orElseThrow).toList();
    double[][] weights =
        Dense.rows(
            256,
            k -> {
              double[] near =
                  Vectors.of(
                      19,
                      c ->
                          Math.exp(
                              -Math.pow(places.get(19 + k).distance(places.get(c)) / 0.035, 2)));
              return Vectors.scale(near, 1 / Vectors.sum(near));
            });
    Function<Recording, Recording> onNet =
        own ->
            new Recording(
                Header.of(100, net.subList(19, net.size())),
                Signal.wrap(Dense.multiply(weights, Samples.rows(leadless(own)))));
    assertThat(left(onNet.apply(BLINKING), onNet.apply(BRAIN))).isLessThan(0.1);
  }

  @Test
  void anEogLeadServesWhereNoElectrodeHasAPosition() {
    Function<Recording, Recording> numbered =
        own ->
            own.withHeader(
                own.header()
                    .mapChannels((c, channel) -> c < 19 ? channel.withName("E" + c) : channel));
    Cleaned cleaned = clean(numbered.apply(BLINKING));
    assertThat(removed(cleaned, "reason")).containsExactly("eog");
    assertThat(Samples.record(cleaned, "ica").figures()).containsEntry("eyes_lead", "EOG");
    assertThat(clean(leadless(numbered.apply(BLINKING))).cautions())
        .anyMatch(
            caution ->
                caution.code().equals("eyes-uncorrected") && caution.remedy().contains("montage"));
  }

  @Test
  void fiveSecondsAreSkippedAndSaySo() {
    Cleaned cleaned = clean(leadless(BLINKING).crop(new Span(0, 500)));
    assertThat(Samples.record(cleaned, "ica").applied()).isFalse();
    assertThat(Samples.record(cleaned, "ica").note()).contains("too short to learn from");
    assertThat(cleaned.cautions()).extracting(Caution::code).containsExactly("eyes-uncorrected");
  }

  @Test
  void neitherGainNorChannelOrderMatters() {
    Recording eeg = leadless(BLINKING);
    Recording other =
        Samples.named(
                100,
                eeg.header().names(),
                Dense.mapRows(Samples.rows(eeg), row -> Vectors.scale(row, 0.1)))
            .pick(IntStream.range(0, 19).map(c -> 18 - c).toArray());
    double[] back = Vectors.scale(clean(other).recording().signal().copy(18), 10);
    assertThat(Samples.worst(back, clean(eeg).recording().signal().copy(0), 0, back.length))
        .isLessThan(1e-9);
  }

  /** A projection, or the whole component, would make the smallest ratio zero. */
  @ParameterizedTest
  @CsvSource({"1,2", "2,4", "8,13"})
  void theCovarianceKeepsEveryDimensionInEachBand(double fromHz, double toHz) {
    Function<Cleaned, double[][]> covariance =
        cleaned -> {
          double[][] rows = Arrays.copyOf(Samples.rows(cleaned.recording()), 18);
          Butterworth.bandPass(4, fromHz, toHz, 100).filter(rows);
          return Dense.gram(rows);
        };
    Cleaned cleaned = clean(leadless(BLINKING));
    double[][] whitener =
        Dense.eigen(covariance.apply(clean(leadless(BRAIN)))).map(value -> 1 / Math.sqrt(value));
    double[] ratios =
        Dense.eigen(Dense.multiply(whitener, Dense.multiply(covariance.apply(cleaned), whitener)))
            .values();
    assertThat(ratios[17]).isGreaterThan(0.25);
    assertThat(ratios[0]).isLessThan(4);
    assertThat(cleaned.rank()).isEqualTo(18);
  }

  @Test
  void componentsAreKeptAndRemovedByNumber() {
    Recording eeg = leadless(BLINKING);
    assertThat(distance(clean(eeg, Map.of("keep", 1)), uncorrected(eeg))).isZero();
    Cleaned cleaned = clean(eeg, Map.of("keep", 1, "remove", 2));
    assertThat(removed(cleaned, "reason")).containsExactly("asked");
    double[][] filter = {
      ((List<?>) removed(cleaned, "filter").get(0)).stream().mapToDouble(w -> (Double) w).toArray()
    };
    ToDoubleFunction<Cleaned> size =
        own -> Vectors.norm(Dense.multiply(filter, Samples.rows(own.recording()))[0]);
    assertThat(size.applyAsDouble(cleaned) / size.applyAsDouble(uncorrected(eeg)))
        .isBetween(0.01, 0.1001);
    assertThat(cleaned.rank()).isEqualTo(18);
    assertThatThrownBy(() -> clean(eeg, Map.of("remove", 25)))
        .hasMessageContaining("no component 25")
        .hasMessageContaining("18 components");
    assertThatThrownBy(() -> clean(eeg, Map.of("remove", 0))).hasMessageContaining("from 1 to 32");
  }

  @Test
  void theHeartbeatGoesAndLittleElse() {
    Recording beating = simulated(60, Artefact.HEART);
    double[] lead = beating.signal().copy(20);
    double[][] rows = Samples.rows(leadless(BRAIN));
    Function<Double, Recording> withBeat =
        size ->
            Samples.withLead(
                Samples.named(
                    100,
                    leadless(BRAIN).header().names(),
                    Dense.rows(
                        19, c -> Vectors.minus(rows[c], Vectors.scale(lead, size * Math.sin(c))))),
                ChannelType.ECG,
                lead);
    assertThat(left(withBeat.apply(0.1), withBeat.apply(0.0))).isLessThan(0.1);
    Cleaned idle = clean(withBeat.apply(0.0));
    assertThat(Samples.record(idle, "ica").applied()).isFalse();
    assertThat(idle.quality().beats()).isBetween(62, 68);
  }

  @Test
  void everyRecipeHasTheStepUnlessTheStudyAsksForProjection() {
    for (String recipe : Recipes.names()) {
      assertThat(FeatureOptions.defaults(recipe).cleaning().steps()).contains("ica");
    }
    Map<String, Object> heart = Map.of("heart", true);
    assertThat(FeatureOptions.bind(Map.of("ssp", heart)).cleaning().steps())
        .contains("ssp")
        .doesNotContain("ica");
    assertThat(FeatureOptions.bind(Map.of("ssp", heart, "ica", heart)).cleaning().steps())
        .contains("ssp", "ica");
    assertThat(Samples.through(BLINKING, "filter", "reference", "ssp").rank()).isEqualTo(17);
  }
}

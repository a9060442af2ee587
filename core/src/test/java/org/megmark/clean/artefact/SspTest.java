package org.megmark.clean.artefact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.megmark.clean.Cleaned;
import org.megmark.clean.Samples;
import org.megmark.clean.step.CleaningLog;
import org.megmark.clean.step.MeanSpectrum;
import org.megmark.clean.step.WorkingRecording;
import org.megmark.format.Recordings;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Draws;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Channel;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Header;
import org.megmark.recording.Projections;
import org.megmark.recording.Projector;
import org.megmark.recording.Recording;
import org.megmark.recording.Signal;
import org.megmark.simulate.Artefact;
import org.megmark.simulate.SensorSystem;
import org.megmark.simulate.SimulatedRecording;
import org.megmark.simulate.Simulation;
import org.megmark.simulate.SimulationOptions;
import org.megmark.testing.SharedData;

class SspTest {
  private static final List<String> METHODS = List.of("average", "segments");

  /** MNE-Python 1.3.0's find_ecg_events gives 99 beats; it misses the one near sample 17073. */
  private static final int[] MNE_BEATS = {
    146, 446, 755, 1080, 1416, 1730, 2040, 2357, 2684, 2992, 3293, 3602, 3923, 4237, 4534, 4835,
    5142, 5452, 5749, 6042, 6345, 6660, 6961, 7253, 7553, 7859, 8171, 8467, 8766, 9072, 9382, 9669,
    9958, 10258, 10569, 10867, 11154, 11441, 11735, 12031, 12313, 12596, 12885, 13186, 13481, 13770,
    14066, 14376, 14687, 14979, 15272, 15572, 15879, 16173, 16466, 16766, 17367, 17650, 17936,
    18230, 18537, 18830, 19115, 19413, 19717, 20012, 20290, 20563, 20835, 21113, 21404, 21693,
    21972, 22259, 22555, 22861, 23151, 23437, 23730, 24037, 24343, 24633, 24930, 25239, 25554,
    25852, 26149, 26454, 26766, 27067, 27356, 27652, 27957, 28272, 28576, 28871, 29171, 29481, 29794
  };

  @Test
  void heartbeatsInARealEcgAgreeWithMnes() {
    Recording real = Recordings.open(SharedData.path("formats/edf/Subject00_2.edf")).load();
    WorkingRecording work =
        new WorkingRecording(
            real, new int[] {0}, List.of(), MeanSpectrum.NONE, new CleaningLog(true));
    int[] peaks = new ArtefactLeads(work, SspOptions.DEFAULTS).beats().trusted();
    assertThat(unmatched(MNE_BEATS, peaks)).isEmpty();
    assertThat(unmatched(peaks, MNE_BEATS)).containsExactly(17_073);
    int[] crossings =
        new ArtefactLeads(work, SspOptions.DEFAULTS.withMethod(SspOptions.Method.SEGMENTS))
            .beats()
            .trusted();
    assertThat(unmatched(crossings, MNE_BEATS)).isEmpty();
    assertThat(crossings.length).isGreaterThanOrEqualTo(95);
  }

  /** Those with no partner within 4 ms. */
  private static int[] unmatched(int[] events, int[] others) {
    return Arrays.stream(events)
        .filter(t -> Arrays.stream(others).noneMatch(other -> Math.abs(other - t) <= 2))
        .toArray();
  }

  @Test
  void bothVariantsRemovePlantedBeatsAndBlinks() {
    double[][] rows = Samples.brain(1, 60);
    double[] ecg = pulses(0.9, 0.012, 60, 1e-3);
    double[] eog = pulses(3.7, 0.06, 60, -3e-4);
    double[] heart = new Seed(1).draws().normals(19);
    double[] eyes = new Seed(2).draws().normals(19);
    for (int c = 0; c < 19; c++) {
      Vectors.addTo(rows[c], 0.2 * heart[c], ecg);
      Vectors.addTo(rows[c], 0.3 * eyes[c], eog);
    }
    Recording recording =
        Samples.withLead(
            Samples.withLead(Samples.eeg(rows), ChannelType.ECG, ecg), ChannelType.EOG, eog);
    for (String method : METHODS) {
      Cleaned cleaned = ssp(recording, method);
      assertThat(cleaned.quality().beats()).isBetween(64, 67);
      assertThat(cleaned.quality().blinks()).isBetween(15, 16);
      assertThat(cleaned.rank()).isEqualTo(17);
      assertThat(Samples.record(cleaned, "ssp").figures())
          .containsEntry("heart_from", method)
          .containsEntry("eyes_from", method);
      List<Projector> projectors = cleaned.recording().header().projectors();
      assertThat(projectors).hasSize(2).allMatch(Projector::applied);
      double[][] basis = Projections.basis(projectors, Samples.TEN_TWENTY);
      for (double[] pattern : List.of(heart, eyes)) {
        assertThat(Vectors.norm(Dense.multiply(basis, pattern)) / Vectors.norm(pattern))
            .as(method)
            .isGreaterThan(0.99);
      }
      assertThat(Dense.multiply(basis, Samples.rows(cleaned.recording()))[0])
          .containsExactly(new double[6000], within(1e-17));
    }
  }

  @Test
  void withoutLeadsOrPlausibleEventsNothingIsProjectedAndTheRecordSaysWhy() {
    Recording eeg = Samples.eeg(Samples.brain(2, 60));
    double[] noise = new Seed(1).draws().normals(6000);
    Map<String, Recording> cases = new LinkedHashMap<>();
    cases.put("there is no ECG lead", eeg);
    cases.put("fewer than 5", Samples.withLead(eeg, ChannelType.EOG, pulses(17, 0.06, 60, 3e-4)));
    cases.put("in ECG, but", Samples.withLead(eeg, ChannelType.ECG, noise));
    cases.put(
        "do not stand out", Samples.withLead(eeg, ChannelType.ECG, Samples.sine(10, 100, 60)));
    cases.put("in EOG, but", Samples.withLead(eeg, ChannelType.EOG, noise));
    cases.put("too brief", Samples.withLead(eeg, ChannelType.EOG, pulses(1.1, 0.012, 60, 1e-3)));
    cases.put("there is no EOG lead", Samples.withLead(eeg, ChannelType.EOG, new double[6000]));
    cases.forEach(
        (reason, recording) -> {
          for (String method : METHODS) {
            Cleaned cleaned = ssp(recording, method);
            assertThat(Samples.record(cleaned, "ssp").applied())
                .as("%s, %s", reason, method)
                .isFalse();
            assertThat(Samples.rows(cleaned.recording())).isDeepEqualTo(Samples.rows(eeg));
          }
          assertThat(Samples.record(ssp(recording, "average"), "ssp").note()).contains(reason);
        });
  }

  @Test
  void theMagnetometersMeanStandsInForAnEcgLead() {
    Simulation simulation =
        new Simulation(
            SimulationOptions.of(SensorSystem.VECTORVIEW, 1, 20, 100)
                .withArtefacts(Artefact.SENSOR_NOISE, Artefact.HEART));
    SimulatedRecording planted = simulation.record(simulation.person(0), 1);
    Recording meg =
        planted
            .recording()
            .pick(planted.recording().header().where(channel -> channel.type().isMeg()));
    Cleaned cleaned = Samples.clean(meg, Map.of("steps", "ssp", "sensors", "grad"));
    assertThat(Samples.record(cleaned, "ssp").figures())
        .containsEntry("heart_lead", "the magnetometers' mean");
    assertThat(cleaned.quality().beats()).isCloseTo(planted.planted().beatsS().length, within(1));
    assertThat(cleaned.recording().channels()).hasSize(204);
    assertThat(cleaned.rank()).isEqualTo(203);
  }

  @Test
  void aProjectionThatMayHoldOnlyBrainActivityIsTold() {
    Recording recording =
        Samples.withLead(
            Samples.eeg(Samples.brain(1, 60)), ChannelType.ECG, pulses(0.9, 0.012, 60, 1e-3));
    assertThat(ssp(recording, "average").notices())
        .anyMatch(notice -> notice.contains("ssp.heart = false"));
  }

  @Test
  void aFilesOwnProjectorsAreAppliedBySspAloneAndElseTold() {
    Draws draws = new Seed(1).draws();
    List<Channel> channels =
        IntStream.range(0, 12).mapToObj(c -> Channel.of("MEG" + c, ChannelType.MAG)).toList();
    Header header = Header.of(100, channels);
    double[] pattern = draws.normals(12);
    Recording recording =
        new Recording(
            header.withProjectors(
                List.of(new Projector("PCA-v1", header.names(), new double[][] {pattern}, false))),
            Signal.wrap(
                Stream.generate(() -> Vectors.scale(draws.normals(2000), 1e-13))
                    .limit(12)
                    .toArray(double[][]::new)));
    Cleaned stored = Samples.through(recording);
    assertThat(Samples.rows(stored.recording())).isDeepEqualTo(Samples.rows(recording));
    assertThat(stored.notices())
        .anyMatch(notice -> notice.contains("own projectors are not applied"));
    Cleaned projected = Samples.through(recording, "ssp");
    assertThat(projected.recording().header().projectors())
        .singleElement()
        .matches(Projector::applied);
    assertThat(Dense.multiply(Dense.transpose(Samples.rows(projected.recording())), pattern))
        .containsExactly(new double[2000], within(1e-26));
    assertThat(projected.rank()).isEqualTo(11);
  }

  private static Cleaned ssp(Recording recording, String method) {
    return Samples.clean(recording, Map.of("steps", "ssp", "ssp", Map.of("method", method)));
  }

  /** Gaussian pulses at 100 Hz, over a little noise. */
  private static double[] pulses(double everyS, double widthS, int seconds, double height) {
    double[] noise = new Seed(Math.round(100 * everyS)).draws().normals(100 * seconds);
    return IntStream.range(0, noise.length)
        .mapToDouble(
            t ->
                height
                    * (0.01 * noise[t]
                        + Math.exp(
                            -Math.pow(((t / 100.0 + 0.2) % everyS - 0.7 * everyS) / widthS, 2)
                                / 2)))
        .toArray();
  }

  /** End to end, the events' first singular vector is the brain's unless the heart outweighs it. */
  @Test
  void segmentsNeverTakeTheBrainsStrongestPatternForAWeakOrAbsentHeart() {
    double[] ecg = pulses(0.9, 0.012, 60, 1e-3);
    double[] heart = new Seed(1).draws().normals(19);
    Set<String> origins = new TreeSet<>();
    for (int seed = 1; seed <= 5; seed++) {
      double[][] rows = Samples.brain(seed, 60);
      Cleaned absent = ssp(Samples.withLead(Samples.eeg(rows), ChannelType.ECG, ecg), "segments");
      assertThat(Samples.rows(absent.recording())).isDeepEqualTo(rows);
      assertThat(Samples.record(absent, "ssp").note()).contains("no more than brain activity");

      for (int size = 1; size <= 5; size++) {
        IntStream.range(0, 19).forEach(c -> Vectors.addTo(rows[c], 0.02 * heart[c], ecg));
        Cleaned weak = ssp(Samples.withLead(Samples.eeg(rows), ChannelType.ECG, ecg), "segments");
        origins.add(String.valueOf(Samples.record(weak, "ssp").figures().get("heart_from")));
        double[] found = weak.recording().header().projectors().get(0).vectors()[0];
        assertThat(Math.abs(Vectors.dot(found, heart)) / Vectors.norm(heart)).isGreaterThan(0.95);
      }
    }
    assertThat(origins).contains("average", "segments");
  }
}

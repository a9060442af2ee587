package org.megmark.recipe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.megmark.anatomy.Brain;
import org.megmark.base.InputException;
import org.megmark.base.SettingException;
import org.megmark.format.Recordings;
import org.megmark.format.table.Tables;
import org.megmark.numeric.Dense;
import org.megmark.numeric.NdArray;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Band;
import org.megmark.recording.Channel;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Header;
import org.megmark.recording.Recording;
import org.megmark.recording.RecordingSource;
import org.megmark.recording.Signal;
import org.megmark.simulate.Artefact;
import org.megmark.simulate.GeneratedAnatomy;
import org.megmark.simulate.GeneratedHead;
import org.megmark.simulate.SensorSystem;
import org.megmark.simulate.SimulatedPerson;
import org.megmark.simulate.Simulation;
import org.megmark.simulate.SimulationOptions;
import org.megmark.source.SourceInputs;
import org.megmark.table.Table;
import org.megmark.testing.SharedData;

class WelchRecipesTest {
  private static Features extract(RecordingSource source, String recipe, Map<String, Object> keys) {
    Map<String, Object> table = new HashMap<>(keys);
    table.put("recipe", recipe);
    return Extraction.of(FeatureOptions.bind(table))
        .withSources(GeneratedAnatomy.INPUTS)
        .features(source);
  }

  private static Features stored(Recording recording, String recipe, Map<String, Object> keys) {
    Map<String, Object> table = new HashMap<>(keys);
    table.put("steps", List.of());
    return extract(RecordingSource.of(recording), recipe, table);
  }

  /** The arrays of ad-eeg's 27 cases and then its 22 controls. */
  private static List<NdArray> adEeg(String recipe, String array, int run, List<String> steps)
      throws IOException {
    Path root = SharedData.path("ad-eeg");
    Table people = Tables.read(root.resolve("participants.tsv"), "participant_id").table();
    return IntStream.range(0, people.rows())
        .boxed()
        .sorted(Comparator.comparing(people.column("Group")::text))
        .map(people.column("participant_id")::text)
        .map(id -> root.resolve(id + "/eeg/" + id + "_task-eyesclosed_run-" + run + "_eeg.edf"))
        .map(file -> extract(Recordings.open(file), recipe, Map.of("steps", steps)).array(array))
        .toList();
  }

  /** Each case's mean over sensors of the slope of z over the band centres. */
  private static double[] posi(List<NdArray> people) {
    double[] slope = {-7.25 / 208.75, -4.25 / 208.75, -0.25 / 208.75, 11.75 / 208.75};
    double[] posi = new double[27];
    for (int k = 0; k < 19 * 4; k++) {
      int entry = k;
      double[] norm =
          people.stream().skip(27).mapToDouble(person -> person.values()[entry]).toArray();
      for (int i = 0; i < 27; i++) {
        posi[i] +=
            slope[k % 4] * (people.get(i).values()[k] - Vectors.mean(norm)) / Vectors.sd(norm) / 19;
      }
    }
    return posi;
  }

  /** Rhythms of amplitude 3 at 10 Hz and 1 at 20 Hz, and strong mains where the rate holds it. */
  private static Recording rhythms(double rate) {
    double[] samples = new double[(int) (20 * rate)];
    Arrays.setAll(
        samples,
        t ->
            1e-6
                * (3 * Math.sin(20 * Math.PI * t / rate)
                    + Math.sin(40 * Math.PI * t / rate)
                    + (rate > 120 ? 9 * Math.sin(100 * Math.PI * t / rate) : 0)));
    return new Recording(
        Header.of(rate, List.of(Channel.of("O1", ChannelType.EEG))),
        Signal.wrap(new double[][] {samples}));
  }

  /** The values are those of NumPy in the data's README. */
  @Test
  void bandPowerGivesThePublishedPosi() throws IOException {
    double[] posi = posi(adEeg("band-power", "relative_power", 1, List.of("reference")));
    assertThat(Vectors.mean(posi)).isCloseTo(-0.1177, within(5e-5));
    assertThat(Vectors.mean(posi) / Vectors.sd(posi) * Math.sqrt(27))
        .isCloseTo(-6.00, within(0.005));
    assertThat(Vectors.mean(posi(adEeg("band-power", "relative_power", 1, List.of()))))
        .isCloseTo(-0.0525, within(5e-5));
  }

  @Test
  void spectraGiveThePublishedFingerprints() throws IOException {
    List<NdArray> first = adEeg("spectrum", "log_power", 1, List.of("reference"));
    List<NdArray> second = adEeg("spectrum", "log_power", 2, List.of("reference"));
    double[][] r =
        first.stream()
            .map(
                a ->
                    second.stream()
                        .mapToDouble(b -> Vectors.correlation(a.values(), b.values()))
                        .toArray())
            .toArray(double[][]::new);
    assertThat(first.get(0).shape()).containsExactly(19, 81);
    assertThat(IntStream.range(0, 49).mapToDouble(i -> r[i][i]).average().orElseThrow())
        .isCloseTo(0.9390, within(5e-5));
    assertThat(
            IntStream.range(0, 49)
                .filter(i -> IntStream.range(0, 49).allMatch(j -> r[i][j] <= r[i][i])))
        .hasSize(48);
    assertThat(
            IntStream.range(0, 49)
                .filter(i -> IntStream.range(0, 49).allMatch(j -> r[j][i] <= r[i][i])))
        .hasSize(46);
  }

  /** These spectra fall steeply past a broad beta rhythm, with no filter there. */
  @Test
  void aRealSteepSpectrumIsNotTakenForAFilter() {
    for (String id : List.of("sub-046", "sub-054")) {
      Path file = SharedData.path("ad-eeg/" + id + "/eeg/" + id + "_task-eyesclosed_run-1_eeg.edf");
      FeatureInfo info =
          extract(Recordings.open(file), "spectrum", Map.of("steps", List.of("reference"))).info();
      assertThat(info.steps().get(info.steps().size() - 1).figures())
          .containsEntry("fit_hz", List.of(2.0, 40.0));
    }
  }

  @Test
  void relativePowerIsTheSameAtAnyRateAndWithMains() {
    for (double rate : new double[] {95, 250, 600.615, 2400}) {
      assertThat(stored(rhythms(rate), "band-power", Map.of()).array("relative_power").values())
          .containsExactly(new double[] {0, 0, 0.9 / 5, 0.1 / 15}, within(1e-4));
    }
    assertThat(
            Vectors.sum(
                stored(rhythms(250), "band-power", Map.of("divisor", "bands"))
                    .array("relative_power")
                    .values()))
        .isCloseTo(1, within(1e-12));
  }

  @Test
  void whatLiesPastNyquistIsLeftOutWithANotice() {
    Features bands = stored(rhythms(50), "band-power", Map.of());
    assertThat(bands.info().bands()).map(Band::name).containsExactly("delta", "theta", "alpha");
    assertThat(bands.info().notices())
        .anyMatch(notice -> notice.contains("beta is left out"))
        .anyMatch(notice -> notice.contains("total power ends at Nyquist"));
    assertThat(stored(rhythms(50), "spectrum", Map.of()).array("frequencies").values()).hasSize(51);
    assertThatThrownBy(() -> stored(rhythms(50), "band-power", Map.of("total_hz", List.of(1, 40))))
        .hasMessageContaining("total_hz reaches past this recording's Nyquist");
  }

  @Test
  void faultyKeysAndFlatChannelsAreRefused() {
    assertThatThrownBy(
            () ->
                FeatureOptions.bind(
                    Map.of("recipe", "band-power", "bands", Map.of("thin", List.of(8.2, 8.7)))))
        .isInstanceOf(SettingException.class)
        .hasMessageContaining("bands.thin");
    assertThatThrownBy(() -> FeatureOptions.bind(Map.of("recipe", "spectrum", "cerebellum", true)))
        .hasMessageContaining("parcels are cortical");
    assertThatThrownBy(
            () ->
                FeatureOptions.bind(
                    Map.of("recipe", "spectrum", "parcels", "pca", "inverse", "lcmv")))
        .hasMessageContaining("unless inverse is dspm");
    Recording live = rhythms(100);
    Recording flat =
        new Recording(
            Header.of(100, List.of(live.channels().get(0), Channel.of("Cz", ChannelType.EEG))),
            Signal.wrap(
                new double[][] {
                  live.signal().copy(0), DoubleStream.generate(() -> 3.3e-5).limit(2000).toArray()
                }));
    for (String recipe : List.of("band-power", "spectrum")) {
      assertThatThrownBy(() -> stored(flat, recipe, Map.of()))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("Cz");
    }
    assertThatThrownBy(() -> stored(live, "spectrum", Map.of("space", "source")))
        .hasMessageContaining("needs at least 12 good electrodes");
  }

  @Test
  void dspmOfRawCtfRecordingsGivesThePlantedExponentAndPeak() {
    Simulation simulation =
        new Simulation(SimulationOptions.of(SensorSystem.CTF, 2, 60, 150).withEffect(0));
    SimulatedPerson person = simulation.person(1);
    SourceInputs inputs =
        new SourceInputs(
            GeneratedAnatomy.TEMPLATE,
            null,
            null,
            RecordingSource.of(simulation.emptyRoom()),
            List.of());
    Features features =
        Extraction.of(FeatureOptions.bind(Map.of("recipe", "spectrum", "space", "source")))
            .withSources(inputs)
            .features(RecordingSource.of(simulation.record(person, 1).recording()));
    assertThat(features.info().locations())
        .isEqualTo(GeneratedHead.brain().atlas(Brain.DESIKAN).orElseThrow().names());
    assertThat(Vectors.median(Dense.transpose(features.array("aperiodic").toRows())[1]))
        .isCloseTo(person.exponent(), within(0.1));
    assertThat(Vectors.median(features.array("peak_hz").values()))
        .isCloseTo(person.peakHz(), within(0.25));
  }

  @Test
  void aBeamformerOfRawMeginRecordingsPeaksInTheSlowedRegion() {
    SimulationOptions options = SimulationOptions.of(SensorSystem.VECTORVIEW, 1, 30, 100);
    double[][] theta = new double[2][];
    for (int effect = 0; effect < 2; effect++) {
      Simulation simulation = new Simulation(options.withEffect(effect));
      Recording raw = simulation.record(simulation.person(0), 1).recording();
      Features features = extract(RecordingSource.of(raw), "band-power", Map.of("space", "source"));
      assertThat(features.info().locations())
          .hasSize(GeneratedHead.brain().size())
          .startsWith("lh.0");
      theta[effect] = Dense.transpose(features.array("relative_power").toRows())[1];
    }
    int peak =
        IntStream.range(0, theta[0].length)
            .boxed()
            .max(Comparator.comparingDouble(v -> theta[1][v] / theta[0][v]))
            .orElseThrow();
    assertThat(GeneratedHead.slowed()[peak]).isTrue();
  }

  @Test
  void aWindowLongerThanAnEpochSpansEpochsThatTouch() {
    Recording recording = rhythms(100);
    Features joined =
        extract(
            RecordingSource.of(recording),
            "spectrum",
            Map.of("steps", List.of("reject"), "window_s", 8));
    assertThat(joined.array("log_power").values())
        .containsExactly(
            stored(recording, "spectrum", Map.of("window_s", 8)).array("log_power").values());
  }

  @Test
  void theFitAvoidsTheNotchThatWasAppliedAndNotTheOneThatTheFileStates() {
    Header header = Header.of(250, List.of(Channel.of("O1", ChannelType.EEG)));
    Recording white =
        new Recording(
            header.withAcquisition(header.acquisition().withMainsHz(50.0)),
            Signal.wrap(
                new double[][] {Vectors.scale(new Seed(1).draws().normals(250 * 240), 1e-5)}));
    Features notched =
        extract(
            RecordingSource.of(white),
            "spectrum",
            Map.of(
                "steps",
                List.of("notch"),
                "notch",
                Map.of("mains_hz", 60),
                "to_hz",
                62,
                "fit_hz",
                List.of(20, 62)));
    assertThat(notched.info().steps().get(2).figures())
        .containsEntry("fit_hz", List.of(20.0, 56.5));
    assertThat(notched.array("peak_hz").get(0)).isNaN();
    assertThat(notched.info().notices()).anyMatch(notice -> notice.contains("peak_hz is missing"));
    assertThat(notched.array("aperiodic").get(0, 1)).isCloseTo(0, within(0.1));
  }

  @Test
  void dspmFindsThePlantedPeakInEveryParcelMode() {
    Simulation simulation =
        new Simulation(
            SimulationOptions.of(SensorSystem.CTF, 1, 30, 100)
                .withEffect(0)
                .withArtefacts(Artefact.SENSOR_NOISE));
    Recording raw = simulation.record(simulation.person(0), 1).recording();
    for (String mode : List.of("mean", "pca")) {
      Features features = stored(raw, "spectrum", Map.of("space", "source", "parcels", mode));
      assertThat(features.info().steps().get(1).figures()).containsEntry("parcels", mode);
      double[] peaks =
          Arrays.stream(features.array("peak_hz").values()).filter(Double::isFinite).toArray();
      assertThat(Vectors.median(peaks)).isCloseTo(simulation.person(0).peakHz(), within(0.25));
    }
  }
}

package org.megmark.source;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.megmark.recording.ChannelType.GRAD;
import static org.megmark.recording.ChannelType.MAG;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.megmark.anatomy.Brain;
import org.megmark.anatomy.Parcellation;
import org.megmark.anatomy.Surface;
import org.megmark.assess.RecordingSet;
import org.megmark.base.Caution;
import org.megmark.base.InputException;
import org.megmark.base.Settings;
import org.megmark.clean.maxwell.MaxwellInputs;
import org.megmark.numeric.Affine;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Draws;
import org.megmark.numeric.Fft;
import org.megmark.numeric.Parallel;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vec3;
import org.megmark.numeric.Vectors;
import org.megmark.recipe.FeatureOptions;
import org.megmark.recording.Channel;
import org.megmark.recording.ChannelNames;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Header;
import org.megmark.recording.MegSetup;
import org.megmark.recording.Projector;
import org.megmark.recording.Recording;
import org.megmark.recording.Signal;
import org.megmark.recording.Span;
import org.megmark.simulate.GeneratedAnatomy;
import org.megmark.simulate.SensorSystem;
import org.megmark.simulate.Simulation;
import org.megmark.simulate.SimulationOptions;
import org.megmark.source.SourceOptions.Inverse;
import org.megmark.source.geometry.RadialSurface;
import org.megmark.spectral.Welch;

class ImagingTest {
  private static final Anatomy HEAD = small();
  private static final Affine HEAD_TO_MRI = requireNonNull(HEAD.landmarks()).headFrame();
  private static final SourceInputs PLACED =
      new SourceInputs(HEAD, HEAD, HEAD_TO_MRI, null, List.of());
  private static final SourceOptions LCMV = SourceOptions.DEFAULTS;
  private static final SourceOptions DSPM = LCMV.withInverse(Inverse.DSPM);
  private static final Phantom MEGIN = phantom(SensorSystem.VECTORVIEW);
  private static final Phantom CTF = phantom(SensorSystem.CTF);
  private static final Recording RAW = MEGIN.record(new Seed(1)).crop(new Span(0, 2000));
  private static final Recording ROOM = MEGIN.emptyRoom(new Seed(2)).crop(new Span(0, 2000));

  private static Anatomy small() {
    Anatomy whole = GeneratedAnatomy.TEMPLATE;
    return Anatomy.of("small", whole.brain().left(), whole.brain().right(), 1000)
        .withHead(whole.scalp(), null)
        .withLandmarks(whole.landmarks());
  }

  private static Phantom phantom(SensorSystem system) {
    Simulation simulation =
        new Simulation(SimulationOptions.of(system, 1, 1, 100).withSignature(0).withArtefacts());
    Header header = simulation.record(simulation.person(0), 1).recording().header();
    return new Phantom(header, HEAD, HEAD_TO_MRI, 5, new Seed(0));
  }

  private static double[] map(Measurement data, @Nullable Measurement room, SourceOptions options) {
    try (Imaging imaging = new Imaging(data, room, PLACED, options)) {
      Recording recording = data.recording();
      return imaging.power(
          new Welch(recording.rateHz(), 1)
              .crossSpectra(imaging.signal(), recording.goodSpans(), 9)[8]);
    }
  }

  private static int[] byName(Recording recording, ChannelType... types) {
    Header header = recording.header();
    return ChannelNames.match(
        header.pick(Phantom.whole(recording, types).channels()).names().stream().sorted().toList(),
        header.names());
  }

  private static double[][] inBand(Recording recording) {
    Measurement all = Phantom.whole(recording, GRAD, MAG);
    return Covariance.of(all, all.channels(), 40);
  }

  private static double largestChange(double[] a, double[] b) {
    return IntStream.range(0, a.length)
        .mapToDouble(i -> Math.abs(a[i] / b[i] - 1))
        .max()
        .orElseThrow();
  }

  /** The recording without some patterns, which leaves it with less rank. */
  private static Recording projected(Recording raw, int count, boolean recorded) {
    Recording grads = raw.pick(raw.header().where(c -> c.type() == GRAD));
    Draws draws = new Seed(3).draws();
    double[][] vectors =
        Dense.svd(Stream.generate(() -> draws.normals(204)).limit(count).toArray(double[][]::new))
            .vt();
    double[][] rows = Phantom.rows(grads);
    double[][] removed = Dense.multiply(vectors, true, Dense.multiply(vectors, rows), false);
    IntStream.range(0, 204).forEach(c -> Vectors.addTo(rows[c], -1, removed[c]));
    List<Projector> projectors =
        recorded
            ? List.of(new Projector("test", grads.header().names(), vectors, true))
            : List.of();
    return new Recording(grads.header().withProjectors(projectors), Signal.wrap(rows));
  }

  @Test
  void anUnregularisedBeamformerGivesEachOrientationUnitVariance() {
    SourceOptions plain = Settings.bind(LCMV, Map.of("regularization", "none"));
    try (Imaging imaging = new Imaging(Phantom.whole(RAW, GRAD, MAG), null, PLACED, plain)) {
      double[] power = imaging.power(inBand(RAW.pick(byName(RAW, GRAD, MAG))));
      assertThat(Arrays.stream(power)).allMatch(value -> Math.abs(value - 3) < 1e-6);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"constrained", "loose", "unconstrained"})
  void dspmGivesTheEmptyRoomUnitVarianceAndFindsTheRhythms(String orientation) {
    SourceOptions plain =
        Settings.bind(DSPM, Map.of("regularization", "none", "orientation", orientation));
    try (Imaging imaging =
        new Imaging(Phantom.whole(RAW, GRAD), Phantom.whole(ROOM, GRAD), PLACED, plain)) {
      double[] power = imaging.power(inBand(ROOM.pick(byName(ROOM, GRAD))));
      assertThat(Arrays.stream(power)).allMatch(value -> Math.abs(value - 1) < 1e-8);
      assertThat(Vectors.median(MEGIN.errors(imaging, HEAD.brain()))).isLessThan(15);
    }
  }

  /** The same samples at a higher rate, under white noise above their own Nyquist frequency. */
  private static Recording faster(Recording slow, int factor, Seed seed) {
    Recording grads = slow.pick(slow.header().where(c -> c.type() == GRAD));
    Draws draws = seed.draws();
    int length = factor * slow.samples();
    Fft fft = Fft.of(length);
    double[][] rows = new double[grads.channels().size()][length];
    for (int c = 0; c < rows.length; c++) {
      double[] re = Vectors.scale(draws.normals(fft.bins()), 1.5e-12 * Math.sqrt(factor * length));
      double[] im = Vectors.scale(draws.normals(fft.bins()), 1.5e-12 * Math.sqrt(factor * length));
      Fft.of(slow.samples()).forward(Vectors.scale(grads.signal().copy(c), factor), re, im);
      fft.inverse(re, im, rows[c]);
    }
    return new Recording(grads.header().withRateHz(factor * Phantom.RATE), Signal.wrap(rows));
  }

  @Test
  void aModelFromBeforeTheBandKeepsTheWholeCovariance() {
    Map<String, Object> before = Map.of("recipe", "spectrum", "space", "source");
    for (Map<String, Object> settings : List.of(before, FeatureOptions.bind(before).toMap())) {
      var setup =
          new RecordingSet.Setup(
              settings, List.of(), HEAD, MaxwellInputs.NONE, List.of(), null, List.of());
      assertThat(setup.options().imaging().orElseThrow().chosenCovarianceHz())
          .isEqualTo(settings.equals(before) ? 0 : 40);
    }
  }

  @Test
  void powerDoesNotDependOnTheSamplingRateUnlessTheCovariancesTakeAllFrequencies() {
    Measurement data = Phantom.whole(faster(RAW, 4, new Seed(7)), GRAD);
    Measurement room = Phantom.whole(faster(ROOM, 4, new Seed(8)), GRAD);
    for (SourceOptions options : List.of(LCMV, DSPM)) {
      double[] slow = map(Phantom.whole(RAW, GRAD), Phantom.whole(ROOM, GRAD), options);
      assertThat(largestChange(map(data, room, options), slow)).isLessThan(0.03);
      SourceOptions whole = Settings.bind(options, Map.of("covariance_to_hz", 0));
      assertThat(largestChange(map(data, room, whole), slow)).isGreaterThan(0.5);
    }
  }

  @Test
  void eloretaAndTheOneLayerModelFindTheRhythms() {
    Surface ball = RadialSurface.mesh(Vec3.ZERO, 3, ray -> 0.09);
    Anatomy head = HEAD.withHead(HEAD.scalp(), ball);
    for (Map<String, String> keys :
        List.of(Map.of("inverse", "eloreta"), Map.of("head_model", "bem"))) {
      SourceInputs inputs = new SourceInputs(head, head, HEAD_TO_MRI, null, List.of());
      try (Imaging imaging =
          new Imaging(
              Phantom.whole(RAW, GRAD),
              Phantom.whole(ROOM, GRAD),
              inputs,
              Settings.bind(LCMV, keys))) {
        assertThat(imaging.inverseFigures()).containsAllEntriesOf(keys);
        assertThat(Vectors.median(MEGIN.errors(imaging, HEAD.brain()))).isLessThan(10);
      }
    }
  }

  @Test
  void aParcelsPowerIsTheMeanOfItsSources() {
    try (Imaging imaging = new Imaging(Phantom.whole(RAW, GRAD), null, PLACED, DSPM)) {
      double[][][] cross = Phantom.crossSpectra(imaging, 9);
      double[] sources = imaging.power(cross[8]);
      double[][] parcels = imaging.parcelPower(cross, ParcelMode.POWER);
      Parcellation atlas = HEAD.brain().atlas(Brain.DESIKAN).orElseThrow();
      assertThat(imaging.parcels()).isEqualTo(atlas.names());
      for (int p = 0; p < parcels.length; p++) {
        int parcel = p;
        int[] members =
            IntStream.range(0, sources.length).filter(v -> atlas.labels()[v] == parcel).toArray();
        assertThat(parcels[p][8] / Vectors.mean(Vectors.pick(sources, members)))
            .isCloseTo(1, within(1e-9));
      }
      assertThat(Caution.texts(imaging.cautions()))
          .anyMatch(notice -> notice.contains("no empty room"));
    }
  }

  @Test
  void channelOrderAndThreadsChangeNoBit() {
    int threads = Parallel.threads();
    int[] order = new Seed(4).draws().permutation(RAW.channels().size());
    try {
      for (SourceOptions options : List.of(LCMV, DSPM)) {
        Parallel.setThreads(1);
        double[] expected = map(Phantom.whole(RAW, GRAD), Phantom.whole(ROOM, GRAD), options);
        Parallel.setThreads(3);
        assertThat(map(Phantom.whole(RAW.pick(order), GRAD), Phantom.whole(ROOM, GRAD), options))
            .isEqualTo(expected);
      }
    } finally {
      Parallel.setThreads(threads);
    }
  }

  @Test
  void recordingEmptyRoomAndLeadFieldShareOneGrade() {
    Recording data = Phantom.compensated(CTF.record(new Seed(5)).crop(new Span(0, 1500)), 3);
    Recording room = CTF.emptyRoom(new Seed(6)).crop(new Span(0, 1500));
    double[] same =
        map(Phantom.whole(data, MAG), Phantom.whole(Phantom.compensated(room, 3), MAG), DSPM);
    assertThat(largestChange(map(Phantom.whole(data, MAG), Phantom.whole(room, MAG), DSPM), same))
        .isLessThan(1e-8);

    Recording stripped = data.pick(data.header().where(c -> c.type() == MAG));
    assertThatThrownBy(() -> map(Phantom.whole(stripped, MAG), null, LCMV))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("lacks the reference sensors");
  }

  @Test
  void theEmptyRoomTakesTheRecordingsProjectorsAndBadChannels() {
    Recording data = projected(RAW, 3, true);
    double[] same =
        map(Phantom.whole(data, GRAD), Phantom.whole(projected(ROOM, 3, true), GRAD), DSPM);
    assertThat(largestChange(map(Phantom.whole(data, GRAD), Phantom.whole(ROOM, GRAD), DSPM), same))
        .isLessThan(1e-8);

    List<Channel> channels = new ArrayList<>(RAW.channels());
    int bad = RAW.header().where(c -> c.type() == GRAD)[7];
    channels.set(bad, channels.get(bad).withBad(true));
    Recording marked = RAW.withHeader(RAW.header().withChannels(channels));
    double[][] rows = Phantom.rows(ROOM);
    Arrays.fill(rows[bad], Double.NaN);
    assertThat(
            map(
                Phantom.whole(marked, GRAD),
                Phantom.whole(ROOM.withSignal(Signal.wrap(rows)), GRAD),
                DSPM))
        .isEqualTo(map(Phantom.whole(marked, GRAD), Phantom.whole(ROOM, GRAD), DSPM));

    assertThatThrownBy(
            () ->
                map(
                    Phantom.whole(RAW, GRAD),
                    Phantom.whole(projected(ROOM, 135, false), GRAD),
                    DSPM))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("the empty room has rank 69 where the recording has 204");
  }

  @Test
  void onlyTheTrueSubspaceIsInverted() {
    Recording low = projected(RAW, 135, false);
    try (Imaging untracked = new Imaging(Phantom.whole(low, GRAD), null, PLACED, LCMV)) {
      assertThat(untracked.inverseFigures()).containsEntry("rank", 69);
      assertThat(Caution.texts(untracked.cautions()))
          .anyMatch(notice -> notice.contains("span 69 components"));
    }
    // Stored in few bits, the lost components hold rounding noise that looks like rank.
    double[][] rounded =
        Arrays.stream(Phantom.rows(low))
            .map(row -> Arrays.stream(row).map(value -> Math.rint(value / 5e-13) * 5e-13).toArray())
            .toArray(double[][]::new);
    Measurement stored = Phantom.whole(low.withSignal(Signal.wrap(rounded)), GRAD);
    Measurement tracked =
        new Measurement(stored.recording(), stored.channels(), stored.epochs(), 69);
    try (Imaging imaging = new Imaging(tracked, null, PLACED, LCMV)) {
      assertThat(imaging.inverseFigures()).containsEntry("rank", 69);
      assertThat(Vectors.median(MEGIN.errors(imaging, HEAD.brain()))).isLessThan(10);
    }
  }

  @Test
  void aHugeArtefactIsRefusedRatherThanLeavingRankOne() {
    double[][] rows = Phantom.rows(RAW);
    rows[RAW.header().where(c -> c.type() == GRAD)[0]][100] = 1e-2;
    assertThatThrownBy(
            () -> map(Phantom.whole(RAW.withSignal(Signal.wrap(rows)), GRAD), null, LCMV))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("span only 1 component");
  }

  @Test
  void sensorsInsideTheHeadOrFarFromItAreRefused() {
    assertThatThrownBy(() -> map(Phantom.whole(shifted(-0.05), GRAD), null, LCMV))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("sensors lie inside the head");
    assertThatThrownBy(() -> map(Phantom.whole(shifted(0.25), GRAD), null, LCMV))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("outside the helmet");
    Recording lost = RAW.withHeader(RAW.header().withMeg(MegSetup.NONE));
    assertThatThrownBy(() -> map(Phantom.whole(lost, GRAD), null, LCMV))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("where the head was");
  }

  private static Recording shifted(double up) {
    MegSetup meg = RAW.header().meg();
    Affine moved =
        requireNonNull(meg.deviceToHead()).then(Affine.rigid(Vec3.ZERO, new Vec3(0, 0, up)));
    return RAW.withHeader(RAW.header().withMeg(meg.withDeviceToHead(moved)));
  }

  /** A mean is one direction among the sources, the component the best, and power their total. */
  @ParameterizedTest
  @ValueSource(strings = {"constrained", "unconstrained"})
  void aParcelsFirstComponentHoldsMoreThanItsMeanSignalAndLessThanAllItsSources(
      String orientation) {
    SourceOptions options = Settings.bind(DSPM, Map.of("orientation", orientation));
    try (Imaging imaging = new Imaging(Phantom.whole(RAW, GRAD), null, PLACED, options)) {
      double[][][] all = {inBand(RAW.pick(byName(RAW, GRAD)))};
      double[][] mean = imaging.parcelPower(all, ParcelMode.MEAN);
      double[][] first = imaging.parcelPower(all, ParcelMode.PCA);
      double[][] power = imaging.parcelPower(all, ParcelMode.POWER);
      for (int p = 0; p < power.length; p++) {
        assertThat(mean[p][0]).isPositive();
        assertThat(first[p][0]).isStrictlyBetween(mean[p][0], power[p][0]);
      }
    }
  }
}

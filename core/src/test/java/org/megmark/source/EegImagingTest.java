package org.megmark.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.megmark.anatomy.Surface;
import org.megmark.base.InputException;
import org.megmark.base.Settings;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Draws;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Matrix;
import org.megmark.numeric.Parallel;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vec3;
import org.megmark.numeric.Vectors;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Recording;
import org.megmark.recording.Signal;
import org.megmark.simulate.Artefact;
import org.megmark.simulate.GeneratedAnatomy;
import org.megmark.simulate.SensorSystem;
import org.megmark.simulate.Simulation;
import org.megmark.simulate.SimulationOptions;
import org.megmark.source.forward.HeadModel;
import org.megmark.source.forward.SensorArray;
import org.megmark.source.geometry.RadialSurface;
import org.megmark.source.geometry.Scale;
import org.megmark.spectral.markers.Region;

class EegImagingTest {
  private static final Anatomy HEAD = small();
  private static final SourceInputs INPUTS = new SourceInputs(HEAD, null, null, null, List.of());
  private static final SourceOptions ELORETA =
      SourceOptions.DEFAULTS.withInverse(SourceOptions.Inverse.ELORETA);
  private static final Recording RAW = record();

  /** With coarse layers of its own, which are solved in a moment. */
  private static Anatomy small() {
    Anatomy whole = GeneratedAnatomy.TEMPLATE;
    List<Surface> layers =
        DoubleStream.of(1, 1.06, 1.12)
            .mapToObj(
                share ->
                    RadialSurface.mesh(
                        Vec3.ZERO,
                        2,
                        ray -> share / new Scale(0.078, 0.095, 0.088).undo(ray).norm()))
            .toList();
    return Anatomy.of("small", whole.brain().left(), whole.brain().right(), 1000)
        .withHead(null, layers.get(0))
        .withOuterLayers(layers.get(1), layers.get(2))
        .withLandmarks(whole.landmarks());
  }

  private static Recording record() {
    Simulation simulation =
        new Simulation(
            SimulationOptions.of(SensorSystem.EEG, 1, 20, 100)
                .withArtefacts(Artefact.SENSOR_NOISE));
    return simulation.record(simulation.person(0), 1).recording();
  }

  private static Measurement eeg(Recording recording) {
    return Phantom.whole(recording, ChannelType.EEG);
  }

  private static double[] map(Recording recording, SourceInputs inputs, SourceOptions options) {
    try (Imaging imaging = new Imaging(eeg(recording), null, inputs, options)) {
      return imaging.power(Phantom.crossSpectra(imaging, 9)[8]);
    }
  }

  /** The property that gives the method its name, and that holds at any regularisation. */
  @ParameterizedTest
  @ValueSource(doubles = {1, 3, 30})
  void eloretaPutsThePeakOfEveryLoneSourceAtItsPlace(double snr) {
    SensorArray array = new SensorArray(eeg(RAW), null);
    HeadModel head = Forward.of(RAW.header(), array, INPUTS, ELORETA).head();
    Draws draws = new Seed(1).draws();
    try (Imaging imaging =
        new Imaging(eeg(RAW), null, INPUTS, Settings.bind(ELORETA, Map.of("snr", snr)))) {
      for (int source = 0; source < head.sources().size(); source += 13) {
        try (Matrix lead = head.leadField(source, source + 1)) {
          double[] field = Dense.multiply(lead.toArray(), draws.normals(3));
          double[] power =
              imaging.power(Dense.of(field.length, field.length, (i, j) -> field[i] * field[j]));
          assertThat(Indices.best(power.length, v -> power[v])).isEqualTo(source);
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"lcmv", "dspm", "eloreta"})
  void neitherTheStoredReferenceNorChannelOrderNorThreadsMatter(String inverse) {
    SourceOptions options = Settings.bind(ELORETA, Map.of("inverse", inverse));
    double[] expected = map(RAW, INPUTS, options);
    double[] common = Vectors.scale(new Seed(2).draws().normals(RAW.samples()), 1e-4);
    double[] moved =
        map(
            RAW.withSignal(
                Signal.wrap(Dense.mapRows(Phantom.rows(RAW), row -> Vectors.minus(row, common)))),
            INPUTS,
            options);
    assertThat(Vectors.of(moved.length, v -> moved[v] / expected[v]))
        .containsExactly(Vectors.constant(moved.length, 1), within(1e-6));
    int threads = Parallel.threads();
    try {
      Parallel.setThreads(threads + 2);
      assertThat(
              map(
                  RAW.pick(new Seed(3).draws().permutation(RAW.channels().size())),
                  INPUTS,
                  options))
          .isEqualTo(expected);
    } finally {
      Parallel.setThreads(threads);
    }
  }

  @Test
  void aTemplateIsSolvedOnceForAllThreadsAndAnOwnAnatomyGivesTheSame() {
    List<double[][]> solved = Collections.synchronizedList(new ArrayList<>());
    SourceInputs counted =
        new SourceInputs(HEAD.withName("fresh"), null, null, null, List.of())
            .withStore(
                (from, solve) -> {
                  solved.add(solve.get());
                  return solved.get(0);
                });
    List<double[]> maps = Parallel.map(4, person -> map(RAW, counted, ELORETA));
    assertThat(solved).hasSize(1);
    assertThat(map(RAW, new SourceInputs(HEAD, HEAD, null, null, List.of()), ELORETA))
        .isEqualTo(maps.get(3));
  }

  @Test
  void aParcelsSignalHoldsAtLeastAThirdOfWhatItsBestOrientationsHoldAndLessThanAllItsSources() {
    try (Imaging imaging =
        new Imaging(
            eeg(RAW), null, INPUTS, Settings.bind(ELORETA, Map.of("covariance_to_hz", 0)))) {
      double[][][] all = {Covariance.of(imaging.signal(), RAW.goodSpans())};
      double[][] byAxis = imaging.parcelPower(all, ParcelMode.PCA);
      double[][] power = imaging.parcelPower(all, ParcelMode.POWER);
      Signal signals = imaging.parcelSignals();
      for (int p = 0; p < power.length; p++) {
        assertThat(Vectors.variance(signals.copy(p)))
            .isStrictlyBetween(byAxis[p][0] / 3, power[p][0]);
      }
      assertThat(
              Indices.select(
                  imaging.parcels(), p -> Region.ofParcel(imaging.parcels().get(p)).isEmpty()))
          .containsExactly("lh.insula", "rh.insula");
    }
  }

  @Test
  void aFewElectrodesAreRefused() {
    assertThatThrownBy(() -> map(RAW.pick(IntStream.range(0, 8).toArray()), INPUTS, ELORETA))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("at least 12 good electrodes");
  }
}

package org.megmark.recipe;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.megmark.base.Caution;
import org.megmark.clean.maxwell.MaxwellInputs;
import org.megmark.numeric.Affine;
import org.megmark.numeric.Vec3;
import org.megmark.numeric.Vectors;
import org.megmark.recording.HeadPosition;
import org.megmark.recording.Recording;
import org.megmark.recording.RecordingSource;
import org.megmark.simulate.Artefact;
import org.megmark.simulate.GeneratedAnatomy;
import org.megmark.simulate.SensorSystem;
import org.megmark.simulate.Simulation;
import org.megmark.simulate.SimulationOptions;
import org.megmark.source.Anatomy;

class HeadConfoundsTest {
  private static final Recording RAW = record();
  private static final Affine STILL = requireNonNull(RAW.header().meg().deviceToHead());

  private static Recording record() {
    Simulation simulation =
        new Simulation(
            SimulationOptions.of(SensorSystem.VECTORVIEW, 1, 8, 100)
                .withSignature(0)
                .withArtefacts(Artefact.SENSOR_NOISE));
    return simulation.record(simulation.person(0), 1).recording();
  }

  private static Extraction extraction(Map<String, Object> more) {
    Map<String, Object> keys = new HashMap<>(more);
    keys.putAll(Map.of("recipe", "band-covariance", "bands", Map.of("beta", List.of(12, 30))));
    return Extraction.of(FeatureOptions.bind(keys));
  }

  private static double value(Features features, String array) {
    return features.array(array).values()[0];
  }

  /** A quarter of the time at 4 mm has a mean of 1 and a variance of 3. */
  @Test
  void translationIsTheDistanceFromTheFirstPositionWhetherOrNotTheFileCameFiltered() {
    List<HeadPosition> moves =
        List.of(
            new HeadPosition(0, STILL, 1),
            new HeadPosition(6, STILL.then(Affine.rigid(Vec3.ZERO, new Vec3(0, 0.004, 0))), 1));
    Extraction plain = extraction(Map.of("steps", "maxwell", "maxwell", Map.of("window_s", 0)));
    for (Recording recording : List.of(RAW, plain.clean(RecordingSource.of(RAW)).recording())) {
      Features features =
          plain
              .withMaxwell(new MaxwellInputs(null, null, moves, null))
              .features(RecordingSource.of(recording));
      assertThat(value(features, "translation_mean_mm")).isCloseTo(1, within(1e-6));
      assertThat(value(features, "translation_sd_mm")).isCloseTo(Math.sqrt(3), within(1e-6));
      assertThat(value(features, "sensor_distance_mm")).isNaN();
    }
  }

  /** Of Gaussian samples, 4.55% lie beyond two standard deviations. */
  @Test
  void spikesAreTheSamplesBeyondTheLimit() {
    Features features =
        extraction(Map.of("steps", "none", "clip_sd", 2)).features(RecordingSource.of(RAW));
    assertThat(value(features, "spike_share")).isCloseTo(0.0455, within(0.006));
    assertThat(value(features, "spikes"))
        .isCloseTo(value(features, "spike_share") * 204 * 800, within(1e-6));
    assertThat(
            value(
                extraction(Map.of("steps", "none", "clip_sd", 0)).features(RecordingSource.of(RAW)),
                "spikes"))
        .isZero();
  }

  /** The mean squared distance of two clouds is that of their centroids plus their variances. */
  @Test
  void theDistanceIsThatBetweenTheCoregisteredCortexAndTheSensors() {
    Anatomy head = GeneratedAnatomy.TEMPLATE;
    Extraction measuring =
        extraction(Map.of("steps", "none", "sensor_distance", true))
            .withSources(GeneratedAnatomy.INPUTS);
    Features features = measuring.features(RecordingSource.of(RAW));
    List<Vec3> sensors =
        features.info().sensors().stream()
            .map(c -> STILL.then(head.landmarks().headFrame()).apply(c.coil().placement().shift()))
            .toList();
    double expected =
        Math.pow(Vec3.centroid(sensors).distance(Vec3.centroid(head.positions())), 2)
            + variance(sensors)
            + variance(head.positions());
    assertThat(value(features, "squared_distance_mm2"))
        .isCloseTo(1e6 * expected, withinPercentage(1));

    Features unplaced =
        measuring.features(
            RecordingSource.of(RAW.withHeader(RAW.header().withHeadPoints(List.of()))));
    assertThat(value(unplaced, "squared_distance_mm2")).isNaN();
    assertThat(unplaced.info().cautions()).extracting(Caution::code).contains("no-sensor-distance");
  }

  private static double variance(List<Vec3> points) {
    Vec3 centre = Vec3.centroid(points);
    return Vectors.mean(Vectors.of(points, point -> Math.pow(point.distance(centre), 2)));
  }
}

package org.megmark.clean.maxwell;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.megmark.base.InputException;
import org.megmark.numeric.Affine;
import org.megmark.numeric.Matrix;
import org.megmark.numeric.Vec3;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Acquisition;
import org.megmark.recording.HeadPoint;
import org.megmark.recording.HeadPosition;
import org.megmark.recording.Header;
import org.megmark.recording.Recording;
import org.megmark.recording.Span;
import org.megmark.simulate.Artefact;
import org.megmark.simulate.SimulatedRecording;

class MovementTest {
  private static final double RATE = 700;
  private static final SimulatedRecording MOVING =
      Scenes.simulate(
          12,
          RATE,
          Artefact.SENSOR_NOISE,
          Artefact.DISTANT,
          Artefact.MAINS,
          Artefact.NEARBY,
          Artefact.MOVEMENT);
  private static final Recording RECORDING = MOVING.recording();
  private static final Vec3 CENTRE = new Vec3(0, 0, 0.04);

  /** Checks every half second, except where the head jumps. */
  private static void assertTracked(List<HeadPosition> found) {
    HeadTrack ours = new HeadTrack(Affine.IDENTITY, found, RATE);
    HeadTrack truth = new HeadTrack(Affine.IDENTITY, MOVING.planted().headPositions(), RATE);
    for (int at = 0; at < RECORDING.samples(); at += (int) RATE / 2) {
      if (at != 8 * RATE) {
        Span now = new Span(at, at + 1);
        Affine error =
            truth
                .stays(now)
                .get(0)
                .deviceToHead()
                .inverse()
                .then(ours.stays(now).get(0).deviceToHead());
        assertThat(error.apply(CENTRE).distance(CENTRE)).isLessThan(0.001);
        assertThat(Math.toDegrees(error.angle())).isLessThan(1);
      }
    }
  }

  private static Recording withCoils(UnaryOperator<List<HeadPoint>> change) {
    Header header = RECORDING.header();
    List<HeadPoint> coils =
        header.headPoints().stream().filter(p -> p.kind() == HeadPoint.Kind.HEAD_COIL).toList();
    List<HeadPoint> points = new ArrayList<>(header.headPoints());
    points.removeAll(coils);
    points.addAll(change.apply(new ArrayList<>(coils)));
    return RECORDING.withHeader(header.withHeadPoints(points));
  }

  @Test
  void fittedPositionsAreWithinAMillimetreAndADegree() {
    MaxwellOutcome outcome = Scenes.maxwell().filter(RECORDING);
    assertTracked(outcome.headPositions());
    assertThat(outcome.figures()).containsEntry("head_positions_from", "coils");
    List<HeadPosition> planted = MOVING.planted().headPositions();
    double stepMm =
        1000
            * planted
                .get(0)
                .deviceToHead()
                .inverse()
                .apply(CENTRE)
                .distance(planted.get(1).deviceToHead().inverse().apply(CENTRE));
    assertThat((Double) outcome.figures().get("movement_mm"))
        .isCloseTo(stepMm * 8 / 12, within(0.2));
  }

  @Test
  void coilsMayBeDigitisedInAnyOrderWronglyOrNotAtAll() {
    Recording misplaced =
        withCoils(
            coils -> {
              HeadPoint first = coils.remove(0);
              coils.add(
                  new HeadPoint(first.kind(), 9, first.position().plus(new Vec3(0.02, 0, 0))));
              return coils;
            });
    assertTracked(Scenes.maxwell("window_s", 0).filter(misplaced).headPositions());
    assertTracked(
        Scenes.maxwell("window_s", 0).filter(withCoils(coils -> List.of())).headPositions());
  }

  @Test
  void coilsAreFoundFarFromWhereTheHeaderPutsTheHead() {
    Affine stale =
        requireNonNull(RECORDING.header().meg().deviceToHead())
            .then(Affine.rigid(new Vec3(0.1, 0, 0.1), new Vec3(0, 0.01, 0.02)));
    assertTracked(
        Scenes.maxwell("window_s", 0).filter(Scenes.withHead(RECORDING, stale)).headPositions());
  }

  @Test
  void compensationGivesWhatAStillHeadWithoutCoilsWould() {
    Recording moving = Scenes.simulate(12, RATE, Artefact.MOVEMENT).recording();
    Span after = new Span((int) (8.5 * RATE), moving.samples());
    Recording expected =
        Scenes.maxwell("window_s", 0).filter(Scenes.simulate(12, RATE).recording()).recording();
    Recording compensated = Scenes.maxwell("window_s", 0).filter(moving).recording();
    Recording left =
        Scenes.maxwell("window_s", 0, "head_positions", "none").filter(moving).recording();
    double error = Scenes.error(compensated.crop(after), expected.crop(after));
    assertThat(error)
        .isLessThan(0.05)
        .isLessThan(Scenes.error(left.crop(after), expected.crop(after)) / 2);
  }

  @Test
  void coilSignalsFallAThousandfoldAndNothingElseChanges() {
    Header header =
        Header.of(1000, List.of()).withAcquisition(Acquisition.UNKNOWN.withMainsHz(50.0));
    double[] rest = new double[2345];
    Arrays.setAll(rest, t -> 100 + Math.sin(t * 0.063) + Math.cos(2 * Math.PI * 0.3 * t));
    double[] coils = new double[rest.length];
    Arrays.setAll(
        coils, t -> Math.sin(2 * Math.PI * 0.293 * t + 1) + 2 * Math.cos(2 * Math.PI * 0.307 * t));
    try (Matrix samples = Matrix.of(new double[][] {Scenes.minus(rest, coils)})) {
      new CoilSignals(List.of(293.0, 307.0, 314.0), header).subtract(samples);
      assertThat(samples.row(0)).containsExactly(rest, within(1e-3));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {400, 600, 1000})
  void theCoilsOfAGlidingHeadLeaveNoBurstAtTheEndsOfAWindow(double rate) {
    List<Double> hertz = List.of(113.0, 133.0, 163.0, 183.0);
    double[] coils =
        Vectors.of(
            (int) (3 * rate),
            t ->
                hertz.stream()
                    .mapToDouble(
                        hz -> (1 + 0.1 * t / rate) * Math.sin(2 * Math.PI * hz * t / rate + hz))
                    .sum());
    try (Matrix samples = Matrix.of(new double[][] {coils})) {
      new CoilSignals(hertz, Header.of(rate, List.of())).subtract(samples);
      // Amplitudes held over the outer tenth of a second would leave up to 0.04.
      assertThat(samples.row(0)).containsExactly(new double[coils.length], within(0.002));
    }
  }

  @Test
  void coilsThatTheHeaderListsButThatAreOffChangeNothing() {
    Recording still = Scenes.simulate(3, RATE, Artefact.SENSOR_NOISE, Artefact.MAINS).recording();
    Recording listed = still.withHeader(still.header().withMeg(RECORDING.header().meg()));
    MaxwellOutcome outcome = Scenes.maxwell().filter(listed);
    assertThat((Double) outcome.figures().get("movement_mm")).isNull();
    assertThat(Scenes.error(outcome.recording(), Scenes.maxwell().filter(still).recording()))
        .isZero();
    assertThatThrownBy(() -> Scenes.maxwell("head_positions", "coils").filter(listed))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("0 coils are on");
  }

  @Test
  void positionsOfAFileFollowTheScannersClockThroughACrop() {
    Recording late =
        RECORDING.withHeader(
            RECORDING.header().withAcquisition(Acquisition.UNKNOWN.withFirstSample(70_000)));
    List<HeadPosition> listed =
        MOVING.planted().headPositions().stream()
            .map(p -> new HeadPosition(100 + p.timeS(), p.deviceToHead(), 1))
            .toList();
    Maxwell maxwell =
        new Maxwell(Scenes.options("window_s", 0), new MaxwellInputs(null, null, listed, null));
    assertThat(maxwell.filter(late.crop(new Span(4200, 7000))).headPositions())
        .containsExactly(
            new HeadPosition(0, listed.get(0).deviceToHead(), 1),
            new HeadPosition(2, listed.get(1).deviceToHead(), 1));
    assertThatThrownBy(() -> maxwell.filter(RECORDING))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("100.0 to 108.0 s", "0.0 to 12.0 s");
  }

  @Test
  void onePositionFromTheStartReplacesTheHeadersInTheFit() {
    Recording still = Scenes.record(3, Artefact.SENSOR_NOISE);
    Affine truth = requireNonNull(still.header().meg().deviceToHead());
    Recording stale =
        Scenes.withHead(still, truth.then(Affine.rigid(Vec3.ZERO, new Vec3(0, 0, 0.01))));
    MaxwellInputs inputs =
        new MaxwellInputs(null, null, List.of(new HeadPosition(0, truth, 1)), null);
    Recording found =
        new Maxwell(Scenes.options("destination", "mean"), inputs).filter(stale).recording();
    assertThat(Scenes.error(found, Scenes.maxwell().filter(still).recording())).isLessThan(1e-12);
  }
}

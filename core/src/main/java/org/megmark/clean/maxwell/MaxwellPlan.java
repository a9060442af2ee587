package org.megmark.clean.maxwell;

import java.util.Arrays;
import java.util.List;
import org.megmark.base.Caution;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.base.Text;
import org.megmark.numeric.Affine;
import org.megmark.numeric.Vec3;
import org.megmark.numeric.Vectors;

/**
 * How one recording was filtered, so that its empty room can be filtered alike.
 *
 * @param mean the head's mean position
 * @param destination the head position that the channels are rebuilt at
 */
@Internal
public record MaxwellPlan(
    HelmetArray array, Origin origin, Affine mean, Affine destination, List<Double> coilsHz) {

  /** The good sensors' basis with the head at a position. */
  double[][] basis(Affine deviceToHead) {
    return MultipoleBasis.of(array.goodSensors(), origin.deviceToOrigin(deviceToHead));
  }

  /** From the internal moments to the samples of some sensors, as ideal ones at the destination. */
  double[][] rebuilding(int[] sensors) {
    List<Sensor> ideal =
        Arrays.stream(sensors)
            .mapToObj(s -> Sensor.ideal(array.sensors().get(s).channel()))
            .toList();
    double[][] rows = MultipoleBasis.of(ideal, origin.deviceToOrigin(destination));
    for (int s = 0; s < rows.length; s++) {
      double scale = Sensor.scale(ideal.get(s).channel());
      rows[s] = Vectors.scale(Arrays.copyOf(rows[s], MultipoleBasis.INTERNAL), 1 / scale);
    }
    return rows;
  }

  /** Refuses a geometry that cannot work, and tells of one that amplifies noise. */
  void check(MultipoleFit atMean, List<Caution> cautions) {
    for (Affine position : List.of(mean, destination)) {
      checkInside(origin.inDevice(position));
    }
    double condition = atMean.condition();
    if (condition > 1e6) {
      throw MultipoleFit.unresolved();
    }
    if (condition > 1e3) {
      cautions.add(
          Caution.check(
                  "maxwell-ill-conditioned",
                  Text.format(
                      "the multipole fit has a condition number of %.0f, so it amplifies sensor"
                          + " noise",
                      condition))
              .withRemedy("check the origin and leave regularize on"));
    }
    if (destinationMm() > 25) {
      cautions.add(
          Caution.check(
                  "far-destination",
                  Text.format(
                      "the destination is %.0f mm from the head's mean position, so the rebuilt"
                          + " channels are noisier",
                      destinationMm()))
              .withRemedy("choose a nearer one"));
    }
  }

  /** How far the head is carried from its mean position. */
  double destinationMm() {
    return 1000 * origin.inDevice(mean).distance(origin.inDevice(destination));
  }

  private void checkInside(Vec3 point) {
    List<Vec3> places = array.sensors().stream().map(s -> s.placement().shift()).toList();
    double nearest = places.stream().mapToDouble(point::distance).min().orElseThrow();
    if (nearest < 0.03 || !(point.norm() < 0.1)) {
      throw new InputException(
          Text.format(
              "the origin lies at (%.0f, %.0f, %.0f) mm in the device frame, far from the middle of"
                  + " the helmet",
              1000 * point.x(), 1000 * point.y(), 1000 * point.z()),
          "check origin_mm, frame, destination and the recording's head position");
    }
  }
}

package org.megmark.source.forward;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.megmark.anatomy.Surface;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.base.Names;
import org.megmark.base.Text;
import org.megmark.numeric.Affine;
import org.megmark.numeric.PointTree;
import org.megmark.numeric.Vec3;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Channel;
import org.megmark.recording.Coil;
import org.megmark.source.Anatomy;
import org.megmark.source.geometry.ClosedSurface;
import org.megmark.source.geometry.Scale;

/**
 * MEG coils in the frame of the MRI, checked to lie round the head.
 *
 * @param sensorPositions of the imaged sensors
 * @param coils of those sensors and then of the reference sensors
 */
@Internal
public record PlacedCoils(List<Vec3> sensorPositions, List<List<Coil.Point>> coils) {
  /** In a helmet, the median source is about 6 cm from its nearest sensor. */
  private static final double FARTHEST = 0.12;

  private static final String CHECK =
      "check the head position stored with the recording, and that the fiducials or -trans.fif are"
          + " in FreeSurfer's surface RAS";

  /** The skull, at the head's scale, stands in for a scalp that the anatomy lacks. */
  public static PlacedCoils of(
      Anatomy anatomy, Scale scale, ClosedSurface skull, Affine deviceToMri, SensorArray array) {
    List<Channel> sensors = array.sensors();
    List<Vec3> places = places(sensors, deviceToMri);
    Surface scalp = anatomy.scalp();
    requireOutside(sensors, places, scalp == null ? skull : ClosedSurface.of(scalp, scale));
    requireNear(scale.points(anatomy.positions()), places);
    return new PlacedCoils(
        places,
        Stream.concat(sensors.stream(), array.references().stream())
            .map(sensor -> coil(sensor).points(deviceToMri))
            .toList());
  }

  /** The middle of each sensor's coil. */
  public static List<Vec3> places(List<Channel> sensors, Affine deviceToMri) {
    return sensors.stream()
        .map(sensor -> deviceToMri.apply(coil(sensor).placement().shift()))
        .toList();
  }

  private static Coil coil(Channel sensor) {
    Coil coil = sensor.coil();
    if (coil == null || !(coil.placement().shift().norm() > 0)) {
      throw new InputException(
          "the sensor " + sensor.name() + " has no position",
          "use the scanner's own file, or a FIF file that keeps the coil positions");
    }
    return coil;
  }

  private static void requireOutside(List<Channel> sensors, List<Vec3> places, ClosedSurface head) {
    List<String> inside =
        IntStream.range(0, places.size())
            .filter(i -> head.height(places.get(i)) < 0)
            .mapToObj(i -> sensors.get(i).name())
            .toList();
    if (!inside.isEmpty()) {
      throw new InputException(
          Text.count(inside.size(), "sensor lies", "sensors lie")
              + " inside the head after coregistration ("
              + Names.list(inside)
              + ")",
          CHECK);
    }
  }

  private static void requireNear(List<Vec3> sources, List<Vec3> places) {
    PointTree helmet = new PointTree(places);
    double median =
        Vectors.median(Vectors.of(sources, s -> s.distance(places.get(helmet.nearest(s)))));
    if (median > FARTHEST) {
      throw new InputException(
          "the brain lies outside the helmet after coregistration, "
              + Text.fixed(1000 * median, 0)
              + " mm from the nearest sensors",
          CHECK);
    }
  }
}

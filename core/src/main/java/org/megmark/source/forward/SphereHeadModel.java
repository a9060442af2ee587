package org.megmark.source.forward;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.megmark.anatomy.Surface;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.base.Names;
import org.megmark.base.Text;
import org.megmark.numeric.Affine;
import org.megmark.numeric.Matrix;
import org.megmark.numeric.Parallel;
import org.megmark.numeric.PointTree;
import org.megmark.numeric.Vec3;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Channel;
import org.megmark.recording.Coil;
import org.megmark.source.Anatomy;
import org.megmark.source.geometry.ClosedSurface;
import org.megmark.source.geometry.Scale;

/** The overlapping-spheres head model of MEG, with checks that sensors and anatomy fit together. */
@Internal
public record SphereHeadModel(
    List<Vec3> sources, List<Vec3> normals, List<Vec3> sensorPositions, SphereLeadField field)
    implements HeadModel {
  /** In a helmet, the median source is about 6 cm from its nearest sensor. */
  private static final double FARTHEST = 0.12;

  private static final String CHECK =
      "check the head position stored with the recording, and that the fiducials or -trans.fif are"
          + " in FreeSurfer's surface RAS";

  /** Overlapping spheres on the inner skull, or else on the brain's hull. */
  public static SphereHeadModel of(
      Anatomy anatomy, Scale scale, Affine deviceToMri, SensorArray array) {
    List<Vec3> sources = scale.points(anatomy.positions());
    List<Channel> sensors = array.sensors();
    List<Vec3> places =
        sensors.stream()
            .map(sensor -> deviceToMri.apply(coil(sensor).placement().shift()))
            .toList();
    Surface inner = anatomy.innerSkull();
    Surface scalp = anatomy.scalp();
    ClosedSurface skull =
        inner == null ? ClosedSurface.around(sources) : ClosedSurface.of(inner, scale);
    requireOutside(sensors, places, scalp == null ? skull : ClosedSurface.of(scalp, scale));
    requireNear(sources, places);
    if (inner != null) {
      requireInside(sources, skull, anatomy.name());
    }
    List<List<Coil.Point>> coils =
        Stream.concat(sensors.stream(), array.references().stream())
            .map(sensor -> coil(sensor).points(deviceToMri))
            .toList();
    OverlappingSpheres spheres = new OverlappingSpheres(skull);
    List<Vec3> centres =
        new ArrayList<>(
            Parallel.map(
                sensors.size(),
                i -> spheres.centre(coils.get(i)).orElseThrow(() -> noSphere(sensors.get(i)))));
    centres.addAll(Collections.nCopies(array.references().size(), Vec3.centroid(centres)));
    return new SphereHeadModel(
        sources,
        anatomy.normals().stream().map(scale::normal).toList(),
        places,
        new SphereLeadField(coils, centres));
  }

  @Override
  public Matrix leadField(int from, int to) {
    return field.at(sources.subList(from, to));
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

  /** A skull in another frame or of another person would bend every sphere without a sign. */
  private static void requireInside(List<Vec3> sources, ClosedSurface skull, String name) {
    int stride = Math.max(1, sources.size() / 500);
    double share =
        IntStream.iterate(0, i -> i < sources.size(), i -> i + stride)
            .map(i -> skull.height(sources.get(i)) > 0.003 ? 1 : 0)
            .average()
            .orElseThrow();
    if (share > 0.05) {
      throw new InputException(
          Text.fixed(100 * share, 0)
              + "% of the brain of "
              + name
              + " lies outside its inner skull",
          "make the inner skull again from the same MRI, or remove it from bem/");
    }
  }

  private static InputException noSphere(Channel sensor) {
    return new InputException(
        "no sphere of a head's size fits the skull under the sensor " + sensor.name(),
        "check the inner skull and the coregistration");
  }
}

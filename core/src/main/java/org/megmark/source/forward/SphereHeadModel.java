package org.megmark.source.forward;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.megmark.anatomy.Surface;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.numeric.Affine;
import org.megmark.numeric.Matrix;
import org.megmark.numeric.Parallel;
import org.megmark.numeric.Vec3;
import org.megmark.recording.Channel;
import org.megmark.recording.Coil;
import org.megmark.source.Anatomy;
import org.megmark.source.geometry.ClosedSurface;
import org.megmark.source.geometry.Scale;

/** The overlapping-spheres head model of MEG. */
@Internal
public record SphereHeadModel(
    List<Vec3> sources, List<Vec3> normals, List<Vec3> sensorPositions, SphereLeadField field)
    implements HeadModel {
  /** Overlapping spheres on the inner skull, or else on the brain's hull. */
  public static SphereHeadModel of(
      Anatomy anatomy, Scale scale, Affine deviceToMri, SensorArray array) {
    List<Vec3> sources = scale.points(anatomy.positions());
    List<Channel> sensors = array.sensors();
    Surface inner = anatomy.innerSkull();
    ClosedSurface skull =
        inner == null ? ClosedSurface.around(sources) : ClosedSurface.of(inner, scale);
    PlacedCoils placed = PlacedCoils.of(anatomy, scale, skull, deviceToMri, array);
    if (inner != null) {
      skull.requireAround(sources, anatomy.name());
    }
    List<List<Coil.Point>> coils = placed.coils();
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
        placed.sensorPositions(),
        new SphereLeadField(coils, centres));
  }

  @Override
  public Matrix leadField(int from, int to) {
    return field.at(sources.subList(from, to));
  }

  private static InputException noSphere(Channel sensor) {
    return new InputException(
        "no sphere of a head's size fits the skull under the sensor " + sensor.name(),
        "check the inner skull and the coregistration");
  }
}

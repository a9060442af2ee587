package org.megmark.format.support;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.megmark.base.Caution;
import org.megmark.base.Internal;
import org.megmark.base.Text;
import org.megmark.format.FileCaution;
import org.megmark.numeric.Sphere;
import org.megmark.numeric.Vec3;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Channel;
import org.megmark.recording.ChannelType;
import org.megmark.recording.HeadPoint;
import org.megmark.recording.Header;

/**
 * Brings electrode positions of unknown unit to metres, by the size of the head that they describe.
 */
@Internal
public final class ElectrodeScale {
  private static final double USUAL_RADIUS = 0.095;
  private static final double SMALLEST_RADIUS = 0.04;
  private static final double LARGEST_RADIUS = 0.15;
  private static final int FEWEST_TO_FIT = 8;

  private ElectrodeScale() {}

  /**
   * The header with its positions in metres and listed as head points; without them, if no unit
   * makes a head of them.
   */
  public static Header toMetres(Header header, List<Caution> cautions) {
    List<Vec3> points =
        header.channels().stream()
            .filter(c -> c.type() == ChannelType.EEG)
            .flatMap(c -> Stream.ofNullable(c.position()))
            .toList();
    double scale = points.isEmpty() ? Double.NaN : scale(points, cautions);
    List<Channel> channels = new ArrayList<>();
    List<HeadPoint> electrodes = new ArrayList<>();
    for (Channel c : header.channels()) {
      Vec3 stored = c.position();
      Vec3 position = stored == null || Double.isNaN(scale) ? null : stored.times(scale);
      channels.add(c.withPosition(position));
      if (position != null && c.type() == ChannelType.EEG) {
        electrodes.add(new HeadPoint(HeadPoint.Kind.ELECTRODE, electrodes.size() + 1, position));
      }
    }
    return header.withChannels(channels).withHeadPoints(electrodes);
  }

  private static double scale(List<Vec3> points, List<Caution> cautions) {
    double radius = radius(points);
    if (radius > 0.4 && radius < 1.5) {
      cautions.add(
          FileCaution.ASSUMED_UNIT.of(
              "electrode positions lie on a unit sphere, and were scaled to a head of radius 95"
                  + " mm"));
      return USUAL_RADIUS / radius;
    }
    for (Map.Entry<String, Double> unit :
        List.of(
            Map.entry("metres", 1.0),
            Map.entry("centimetres", 1e-2),
            Map.entry("millimetres", 1e-3))) {
      double metres = radius * unit.getValue();
      if (metres >= SMALLEST_RADIUS && metres <= LARGEST_RADIUS) {
        cautions.add(
            FileCaution.ASSUMED_UNIT.of(
                "electrode positions were taken as "
                    + unit.getKey()
                    + ", which gives a head of radius "
                    + Text.fixed(1000 * metres, 0)
                    + " mm"));
        return unit.getValue();
      }
    }
    cautions.add(
        FileCaution.MISSING_POSITIONS.of(
            "electrode positions are left out: their radius, "
                + Text.number(radius)
                + ", is not that of a head in any unit"));
    return Double.NaN;
  }

  /**
   * Of the fitted sphere; for a few electrodes, or a flat patch of them, their distance from the
   * origin.
   */
  private static double radius(List<Vec3> points) {
    double fromOrigin = Vectors.median(points.stream().mapToDouble(Vec3::norm).toArray());
    double fitted =
        points.size() < FEWEST_TO_FIT
            ? Double.NaN
            : Sphere.fit(points).map(Sphere::radius).orElse(Double.NaN);
    return fitted < 2 * fromOrigin ? fitted : fromOrigin;
  }
}

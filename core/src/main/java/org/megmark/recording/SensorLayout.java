package org.megmark.recording;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.megmark.base.Internal;
import org.megmark.numeric.Graph;
import org.megmark.numeric.Sphere;
import org.megmark.numeric.Vec3;
import org.megmark.numeric.Vectors;

/**
 * A topographic layout of sensors and their adjacency. Sensors are flattened onto the unit disc,
 * seen from above with the nose at +y, whatever their order. An electrode without a position takes
 * its name's standard one; a sensor with neither has no place and no neighbours.
 */
@Internal
public final class SensorLayout {
  /** Channels nearer than this share a site, as a MEGIN triplet does. */
  private static final double SAME_SITE_M = 0.002;

  /** No edge is longer than this many median edges, nor than the absolute limit. */
  private static final double LONGEST_EDGE = 1.7;

  private static final double LONGEST_EDGE_M = 0.11;

  private final int[] siteOf;
  private final List<Vec3> sites = new ArrayList<>();
  private final List<Vec3> flat;
  private final Vec3 centre;

  private SensorLayout(List<Channel> channels) {
    List<Optional<Vec3>> standard =
        Electrodes.positions(channels.stream().map(Channel::name).toList());
    siteOf =
        IntStream.range(0, channels.size())
            .map(
                c -> position(channels.get(c)).or(() -> standard.get(c)).map(this::site).orElse(-1))
            .toArray();
    boolean helmet = channels.stream().anyMatch(channel -> channel.coil() != null);
    centre =
        Sphere.fit(sites)
            .filter(sphere -> sphere.radius() < 0.2)
            .map(Sphere::centre)
            .orElse(new Vec3(0, 0, helmet ? 0 : 0.04));
    List<Vec3> unrolled = sites.stream().map(site -> unroll(site.minus(centre))).toList();
    double rim =
        1.08 * Math.max(Math.PI / 2, unrolled.stream().mapToDouble(Vec3::norm).max().orElse(0));
    flat = unrolled.stream().map(point -> point.times(1 / rim)).toList();
  }

  public static SensorLayout of(List<Channel> channels) {
    return new SensorLayout(channels);
  }

  public boolean isPlaced(int channel) {
    return siteOf[channel] >= 0;
  }

  /** The unit vector from the middle of the sensors towards this one, if it has a place. */
  public Optional<Vec3> direction(int channel) {
    return isPlaced(channel)
        ? Optional.of(sites.get(siteOf[channel]).minus(centre).unit())
        : Optional.empty();
  }

  /** From -1 at the left ear to 1 at the right; NaN without a place. */
  public double x(int channel) {
    return isPlaced(channel) ? flat.get(siteOf[channel]).x() : Double.NaN;
  }

  /** From -1 at the back to 1 at the nose; NaN without a place. */
  public double y(int channel) {
    return isPlaced(channel) ? flat.get(siteOf[channel]).y() : Double.NaN;
  }

  /**
   * The Delaunay neighbours on the disc, less the long edges. Channels of one site are neighbours.
   */
  public Graph neighbours() {
    double[][] length = new double[sites.size()][sites.size()];
    for (int a = 0; a < sites.size(); a++) {
      for (int b = 0; b < a; b++) {
        length[a][b] =
            hasEmptyCircle(a, b) ? sites.get(a).distance(sites.get(b)) : Double.POSITIVE_INFINITY;
      }
    }
    double[] found =
        Arrays.stream(length)
            .flatMapToDouble(Arrays::stream)
            .filter(d -> d > 0 && Double.isFinite(d))
            .toArray();
    double longest =
        found.length == 0 ? 0 : Math.min(LONGEST_EDGE_M, LONGEST_EDGE * Vectors.median(found));
    List<int[]> edges = new ArrayList<>();
    for (int i = 0; i < siteOf.length; i++) {
      for (int j = 0; j < i; j++) {
        if (isPlaced(i)
            && isPlaced(j)
            && length[Math.max(siteOf[i], siteOf[j])][Math.min(siteOf[i], siteOf[j])] <= longest) {
          edges.add(new int[] {i, j});
        }
      }
    }
    return Graph.of(siteOf.length, edges);
  }

  private static Optional<Vec3> position(Channel channel) {
    Coil coil = channel.coil();
    return coil != null
        ? Optional.of(coil.placement().shift())
        : Optional.ofNullable(channel.position());
  }

  private int site(Vec3 position) {
    for (int i = 0; i < sites.size(); i++) {
      if (sites.get(i).distance(position) < SAME_SITE_M) {
        return i;
      }
    }
    sites.add(position);
    return sites.size() - 1;
  }

  /** The azimuthal equidistant projection about the vertex. */
  private static Vec3 unroll(Vec3 v) {
    double across = Math.hypot(v.x(), v.y());
    return across == 0
        ? Vec3.ZERO
        : new Vec3(v.x(), v.y(), 0).times(Math.atan2(across, v.z()) / across);
  }

  /**
   * Circles through both sites have their centres along the bisector, and each other site bounds
   * the centre from one side. Ties count, so that symmetric caps get symmetric neighbours.
   */
  private boolean hasEmptyCircle(int a, int b) {
    double lowest = Double.NEGATIVE_INFINITY;
    double highest = Double.POSITIVE_INFINITY;
    for (int k = 0; k < flat.size() && lowest <= highest + 1e-6; k++) {
      Vec3 toA = flat.get(a).minus(flat.get(k));
      Vec3 toB = flat.get(b).minus(flat.get(k));
      double side = toA.cross(toB).z();
      if (side > 1e-12) {
        highest = Math.min(highest, toA.dot(toB) / side);
      } else if (side < -1e-12) {
        lowest = Math.max(lowest, toA.dot(toB) / side);
      } else if (toA.dot(toB) < 0) {
        return false;
      }
    }
    return lowest <= highest + 1e-6;
  }
}

package org.megmark.recording;

import java.util.ArrayList;
import java.util.List;
import org.megmark.base.InputException;
import org.megmark.numeric.Vec3;
import org.megmark.numeric.Vectors;

/** The integration points of each coil type, in the coil's own frame. Lengths here are in mm. */
final class CoilShapes {
  private static final double[] SIGNS = {1, -1};

  private CoilShapes() {}

  static List<Coil.Point> points(int type) {
    List<Coil.Point> points = new ArrayList<>();
    switch (type) {
      case 3012, 3013, 3014 -> {
        corners(points, 10.79, 6.713, 0.3, 14.9858, true);
        corners(points, 5.891, 6.713, 0.3, 14.9858, true);
      }
      case 3022, 3023 -> grid(points, 3.225);
      case 3024 -> grid(points, 2.625);
      case 4001 -> disc(points, 23, 0, 1);
      case 4003 -> corners(points, 7.5, 7.5, 0, 0.25, false);
      case 4004 -> {
        corners(points, 20, 20, 0, 0.25, false);
        corners(points, 20, 20, 135, -0.25, false);
      }
      case 4005 -> {
        corners(points, 47.5, 20, 0, 0.25, true);
        corners(points, 87.5, 20, 0, 0.25, true);
      }
      case 4002, 5001, 6001 -> {
        double diameter = type == 6001 ? 15.5 : 18;
        disc(points, diameter, 0, 1);
        disc(points, diameter, 50, -1);
      }
      case 6002 -> disc(points, 15.5, 0, 1);
      case 5002 -> corners(points, 4, 4, 0, 0.25, false);
      case 5003 -> {
        corners(points, 8.6, 8.6, 0, 0.25, false);
        corners(points, 8.6, 8.6, 78.6, -0.25, false);
      }
      case 5004 -> {
        corners(points, 30.8, 8.5, 0, 0.25, true);
        corners(points, 47.8, 8.5, 0, 0.25, true);
      }
      default ->
          throw new InputException(
              "the shape of coil type " + type + " is unknown",
              "steps that need sensor geometry work for MEGIN, CTF, KIT and 4D systems only");
    }
    return points;
  }

  private static void grid(List<Coil.Point> points, double halfStep) {
    for (int x = 1; x <= 3; x += 2) {
      for (int y = 1; y <= 3; y += 2) {
        corners(points, x * halfStep, y * halfStep, 0.3, 1.0 / 16, false);
      }
    }
  }

  /** The seven-point rule for a disc (Abramowitz and Stegun, 25.4.61), to the micrometre. */
  private static void disc(List<Coil.Point> points, double diameter, double z, double sign) {
    double[] ring =
        Vectors.of(
            3, k -> Math.rint(500 * diameter * Math.sqrt(new double[] {4, 1, 3}[k] / 6)) / 1000);
    points.add(point(0, 0, z, sign / 4));
    points.add(point(ring[0], 0, z, sign / 8));
    points.add(point(-ring[0], 0, z, sign / 8));
    corners(points, ring[1], ring[2], z, sign / 8, false);
  }

  private static void corners(
      List<Coil.Point> points, double x, double y, double z, double weight, boolean oddInX) {
    for (double sx : SIGNS) {
      for (double sy : SIGNS) {
        points.add(point(sx * x, sy * y, z, oddInX ? sx * weight : weight));
      }
    }
  }

  private static Coil.Point point(double x, double y, double z, double weight) {
    return new Coil.Point(new Vec3(x, y, z).times(1e-3), new Vec3(0, 0, 1), weight);
  }
}

package org.megmark.clean.maxwell;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.megmark.numeric.Affine;
import org.megmark.numeric.NormalEquations;
import org.megmark.numeric.Sphere;
import org.megmark.numeric.Vec3;
import org.megmark.recording.HeadPoint;
import org.megmark.recording.Header;

/**
 * The centre of the multipole expansion.
 *
 * @param point in the head frame, or else the device frame
 * @param from "settings", "head shape" or "default"
 */
record Origin(Vec3 point, boolean headFrame, String from) {
  static final Origin DEVICE = new Origin(Vec3.ZERO, false, "default");
  static final Origin HEAD = new Origin(new Vec3(0, 0, 0.04), true, "default");

  private static final int FEWEST_POINTS = 10;
  private static final int REFINEMENTS = 8;
  private static final double SMALLEST_RADIUS = 0.05;
  private static final double LARGEST_RADIUS = 0.13;
  private static final double FARTHEST_CENTRE = 0.04;

  static Origin choose(MaxwellOptions options, Header header) {
    boolean head = options.frame() == MaxwellOptions.Frame.HEAD;
    return options
        .origin()
        .map(point -> new Origin(point, head, "settings"))
        .orElseGet(() -> head ? ofHeadShape(header.headPoints()) : DEVICE);
  }

  /**
   * The map from the device frame to the expansion's frame. Its axes are the head's in either
   * frame, so that one origin gives one result however it is stated.
   */
  Affine deviceToOrigin(Affine deviceToHead) {
    Vec3 inHead = headFrame ? point : deviceToHead.apply(point);
    return deviceToHead.then(Affine.rigid(Vec3.ZERO, inHead.times(-1)));
  }

  /** Where the origin is in the device frame. */
  Vec3 inDevice(Affine deviceToHead) {
    return headFrame ? deviceToHead.inverse().apply(point) : point;
  }

  List<Double> millimetres() {
    return Arrays.stream(point.toArray()).mapToObj(x -> Math.round(x * 1e5) / 100.0).toList();
  }

  private static Origin ofHeadShape(List<HeadPoint> digitised) {
    List<Vec3> points = scalp(digitised, HeadPoint.Kind.SHAPE);
    if (points.size() < FEWEST_POINTS) {
      points.addAll(scalp(digitised, HeadPoint.Kind.ELECTRODE));
    }
    return (points.size() < FEWEST_POINTS ? Optional.<Sphere>empty() : Sphere.fit(points))
        .map(start -> refine(start, points))
        .filter(head -> head.radius() > SMALLEST_RADIUS && head.radius() < LARGEST_RADIUS)
        .filter(head -> head.centre().distance(HEAD.point) < FARTHEST_CENTRE)
        .map(head -> new Origin(head.centre(), true, "head shape"))
        .orElse(HEAD);
  }

  /** The points of one kind without the face, which is below the nasion and before the ears. */
  private static List<Vec3> scalp(List<HeadPoint> digitised, HeadPoint.Kind kind) {
    return digitised.stream()
        .filter(point -> point.kind() == kind)
        .map(HeadPoint::position)
        .filter(p -> p.norm() > 0 && !(p.z() < -1e-6 && p.y() > 1e-6))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  /** Gauss-Newton on the distances from the surface. */
  private static Sphere refine(Sphere start, List<Vec3> points) {
    Sphere sphere = start;
    for (int round = 0; round < REFINEMENTS; round++) {
      NormalEquations equations = new NormalEquations(4);
      for (Vec3 point : points) {
        Vec3 offset = point.minus(sphere.centre());
        Vec3 out = offset.unit();
        equations.add(new double[] {out.x(), out.y(), out.z(), 1}, offset.norm(), 1);
      }
      double[] step = equations.solve(0);
      sphere = new Sphere(sphere.centre().plus(new Vec3(step[0], step[1], step[2])), step[3]);
    }
    return sphere;
  }
}

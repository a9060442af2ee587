package org.megmark.source.coregistration;

import java.util.Arrays;
import java.util.List;
import org.megmark.numeric.Affine;
import org.megmark.numeric.NormalEquations;
import org.megmark.numeric.Vec3;
import org.megmark.numeric.Vectors;
import org.megmark.source.geometry.ClosedSurface;
import org.megmark.source.geometry.Scale;

/**
 * Fits the head frame to an MRI by Gauss-Newton steps: on the fiducials alone, or by iterative
 * closest points, where a point's residual is its height above the scalp.
 */
final class Icp {
  private static final int MOST_STEPS = 60;
  private static final double SETTLED = 1e-5;

  /** A point this far from the scalp has half the weight, so that a stray one cannot pull. */
  private static final double STRAY = 0.01;

  /** Left ear, nasion and right ear when they are all there is. */
  private static final double[] ALONE = {1, 10, 1};

  /** Beside head points, by their usual errors: (1.6 mm / 5 mm) squared. */
  private static final double[] BESIDE_POINTS = {0.1, 0.1, 0.1};

  /** The weight of an axis's log scale against that of the start: (2 mm / 10%) squared. */
  private static final double SCALE_PRIOR = 4e-4;

  /** The map from the head frame to the MRI's surface RAS after that has been stretched. */
  record Pose(Affine headToMri, Scale scale) {}

  private final Landmarks digitised;
  private final Landmarks marked;
  private final boolean scaled;

  /** With {@code scaled}, the MRI is a template whose size is fitted too. */
  Icp(Landmarks digitised, Landmarks marked, boolean scaled) {
    this.digitised = digitised;
    this.marked = marked;
    this.scaled = scaled;
  }

  /** The weighted least-squares fit of the fiducials; a template takes the triangle's size. */
  Pose byLandmarks() {
    double size = scaled ? digitised.perimeter() / marked.perimeter() : 1;
    Pose pose = new Pose(digitised.onto(marked), new Scale(size, size, size));
    for (int step = 0; step < MOST_STEPS; step++) {
      Sum sum = new Sum(false);
      addLandmarks(sum, pose, ALONE);
      pose = moved(pose, sum.equations.solve(0));
    }
    return pose;
  }

  /** The best pose met on the way from the fiducial fit. */
  Pose byPoints(List<Vec3> points, ClosedSurface scalp) {
    Pose start = byLandmarks();
    Pose pose = start;
    Pose best = start;
    double lowest = Double.POSITIVE_INFINITY;
    for (int step = 0; step < MOST_STEPS; step++) {
      Sum sum = new Sum(scaled);
      addLandmarks(sum, pose, BESIDE_POINTS);
      addPoints(sum, pose, points, scalp);
      if (scaled) {
        addPrior(sum, pose.scale, start.scale);
      }
      if (sum.cost < lowest) {
        lowest = sum.cost;
        best = pose;
      }
      double[] change = sum.equations.solve(0);
      if (Vectors.norm(change) < SETTLED) {
        break;
      }
      pose = moved(pose, change);
    }
    return best;
  }

  private void addLandmarks(Sum sum, Pose pose, double[] weights) {
    for (int k = 0; k < 3; k++) {
      Vec3 point = pose.headToMri.apply(digitised.toList().get(k));
      Vec3 target = pose.scale.point(marked.toList().get(k));
      for (Vec3 axis : List.of(Affine.IDENTITY.ex(), Affine.IDENTITY.ey(), Affine.IDENTITY.ez())) {
        double miss = axis.dot(point.minus(target));
        sum.equations.add(slopes(point, target, axis), -miss, weights[k]);
        sum.cost += weights[k] * miss * miss;
      }
    }
  }

  private static void addPoints(Sum sum, Pose pose, List<Vec3> points, ClosedSurface scalp) {
    for (Vec3 digitised : points) {
      Vec3 point = pose.headToMri.apply(digitised);
      ClosedSurface.Patch patch = scalp.under(pose.scale.undo(point));
      Vec3 target = pose.scale.point(patch.place());
      Vec3 normal = pose.scale.normal(patch.normal());
      double miss = normal.dot(point.minus(target));
      double relative = miss * miss / (STRAY * STRAY);
      sum.equations.add(slopes(point, target, normal), -miss, 1 / (1 + relative));
      sum.cost += STRAY * STRAY * Math.log1p(relative);
    }
  }

  private static void addPrior(Sum sum, Scale scale, Scale start) {
    for (int axis = 0; axis < 3; axis++) {
      double[] slopes = new double[9];
      slopes[6 + axis] = 1;
      double miss = Math.log(scale.toList().get(axis) / start.toList().get(axis));
      sum.equations.add(slopes, -miss, SCALE_PRIOR);
      sum.cost += SCALE_PRIOR * miss * miss;
    }
  }

  /** How n.(point - target) changes with a rotation, a shift and each axis's log scale. */
  private static double[] slopes(Vec3 point, Vec3 target, Vec3 n) {
    Vec3 turn = point.cross(n);
    return new double[] {
      turn.x(),
      turn.y(),
      turn.z(),
      n.x(),
      n.y(),
      n.z(),
      -n.x() * target.x(),
      -n.y() * target.y(),
      -n.z() * target.z()
    };
  }

  /** Half of each step is taken, since the nearest vertices change on the way. */
  private static Pose moved(Pose pose, double[] change) {
    double[] half = Arrays.copyOf(Vectors.scale(change, 0.5), 9);
    Affine step = Affine.rigid(Vec3.of(half, 0), Vec3.of(half, 3));
    return new Pose(
        pose.headToMri.then(step),
        new Scale(
            pose.scale.x() * Math.exp(half[6]),
            pose.scale.y() * Math.exp(half[7]),
            pose.scale.z() * Math.exp(half[8])));
  }

  /** The cost at one pose, and the equations for the next step. */
  private static final class Sum {
    private final NormalEquations equations;
    private double cost;

    Sum(boolean withScale) {
      equations = new NormalEquations(withScale ? 9 : 6);
    }
  }
}

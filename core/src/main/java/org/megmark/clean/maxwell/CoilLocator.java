package org.megmark.clean.maxwell;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.megmark.numeric.Affine;
import org.megmark.numeric.NormalEquations;
import org.megmark.numeric.Vec3;
import org.megmark.numeric.Vectors;

/**
 * Fits a magnetic dipole, beside a uniform field, to the pattern of one head coil. At each step of
 * Gauss-Newton the moment is solved anew. Uutela, Taulu and Hamalainen (2001).
 */
final class CoilLocator {
  /** The least share of a pattern's power that a dipole must explain. */
  static final double LEAST_GOODNESS = 0.98;

  private static final int MOST_STEPS = 30;
  private static final double LONGEST_STEP = 0.01;

  /** Convergence is quadratic, so the error after a step this short is far smaller. */
  private static final double LAST_STEP = 2e-4;

  private static final double FIRST_DEPTH = 0.03;
  private static final int LINEAR = 6;

  private final List<Sensor> sensors;

  /** For each sensor: its reading of a uniform field, of a dipole, and of the dipole's shift. */
  private final double[][] slopes;

  /** For each sensor the gradient of its dipole reading: xx, xy, xz, yy, yz, zz. */
  private final double[][] gradients;

  /** A coil's place in the device frame, and the share of the pattern's power that it explains. */
  record Fit(Vec3 position, double goodness) {
    boolean good() {
      return goodness >= LEAST_GOODNESS;
    }
  }

  CoilLocator(List<Sensor> sensors) {
    this.sensors = sensors;
    slopes = new double[sensors.size()][LINEAR + 3];
    gradients = new double[sensors.size()][6];
    for (int s = 0; s < slopes.length; s++) {
      for (Sensor.Loop loop : sensors.get(s).loops()) {
        double weight = 0;
        for (int i = 3; i < loop.points().length; i += 4) {
          weight += loop.points()[i];
        }
        slopes[s][0] += weight * loop.normal().x();
        slopes[s][1] += weight * loop.normal().y();
        slopes[s][2] += weight * loop.normal().z();
      }
    }
  }

  /** Searches from the coil's last place, and failing that from under the strongest sensors. */
  Fit locate(double[] pattern, @Nullable Vec3 last) {
    Fit fit = last == null ? null : descend(pattern, last);
    return fit != null && fit.good() ? fit : descend(pattern, underStrongest(pattern));
  }

  private Vec3 underStrongest(double[] pattern) {
    Vec3 sum = Vec3.ZERO;
    double total = 0;
    double size = Vectors.norm(pattern);
    for (int s = 0; s < pattern.length; s++) {
      double weight = Math.pow(pattern[s] / size, 4);
      Affine placement = sensors.get(s).placement();
      sum = sum.plus(placement.apply(new Vec3(0, 0, -FIRST_DEPTH)).times(weight));
      total += weight;
    }
    return sum.times(1 / total);
  }

  private Fit descend(double[] pattern, Vec3 start) {
    Vec3 position = start;
    double power = Vectors.dot(pattern, pattern);
    for (int round = 0; round < MOST_STEPS && power > 0; round++) {
      for (int s = 0; s < slopes.length; s++) {
        evaluate(s, position);
      }
      double[] linear = solve(pattern, LINEAR);
      for (int s = 0; s < slopes.length; s++) {
        double[] g = gradients[s];
        slopes[s][6] = -(g[0] * linear[3] + g[1] * linear[4] + g[2] * linear[5]);
        slopes[s][7] = -(g[1] * linear[3] + g[3] * linear[4] + g[4] * linear[5]);
        slopes[s][8] = -(g[2] * linear[3] + g[4] * linear[4] + g[5] * linear[5]);
      }
      double[] all = solve(pattern, LINEAR + 3);
      Vec3 step = new Vec3(all[6], all[7], all[8]);
      double missed = 0;
      for (int s = 0; s < slopes.length; s++) {
        double error = pattern[s] - Vectors.dot(slopes[s], all);
        missed += error * error;
      }
      if (step.norm() < LAST_STEP) {
        return new Fit(position.plus(step), 1 - missed / power);
      }
      position = position.plus(step.times(Math.min(1, LONGEST_STEP / step.norm())));
    }
    return new Fit(start, 0);
  }

  private double[] solve(double[] pattern, int unknowns) {
    NormalEquations equations = new NormalEquations(unknowns);
    for (int s = 0; s < slopes.length; s++) {
      equations.add(slopes[s], pattern[s], 1);
    }
    return equations.solve(0);
  }

  /** With d from the dipole to a point, the reading per moment is 3 d (d.n) / |d|^5 - n / |d|^3. */
  private void evaluate(int sensor, Vec3 dipole) {
    double[] field = slopes[sensor];
    double[] g = gradients[sensor];
    Arrays.fill(field, 3, LINEAR, 0);
    Arrays.fill(g, 0);
    for (Sensor.Loop loop : sensors.get(sensor).loops()) {
      double nx = loop.normal().x();
      double ny = loop.normal().y();
      double nz = loop.normal().z();
      double[] points = loop.points();
      for (int i = 0; i < points.length; i += 4) {
        double x = points[i] - dipole.x();
        double y = points[i + 1] - dipole.y();
        double z = points[i + 2] - dipole.z();
        double inverse = 1 / (x * x + y * y + z * z);
        double third = points[i + 3] * inverse * Math.sqrt(inverse);
        double fifth = 3 * third * inverse;
        double along = fifth * (x * nx + y * ny + z * nz);
        double seventh = 5 * along * inverse;
        field[3] += along * x - third * nx;
        field[4] += along * y - third * ny;
        field[5] += along * z - third * nz;
        g[0] += along + 2 * fifth * nx * x - seventh * x * x;
        g[1] += fifth * (nx * y + ny * x) - seventh * x * y;
        g[2] += fifth * (nx * z + nz * x) - seventh * x * z;
        g[3] += along + 2 * fifth * ny * y - seventh * y * y;
        g[4] += fifth * (ny * z + nz * y) - seventh * y * z;
      }
    }
    g[5] = -g[0] - g[3];
  }
}

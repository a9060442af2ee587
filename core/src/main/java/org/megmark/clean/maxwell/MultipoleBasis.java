package org.megmark.clean.maxwell;

import java.util.Arrays;
import java.util.List;
import org.megmark.numeric.Affine;
import org.megmark.numeric.Vec3;
import org.megmark.numeric.Vectors;

/**
 * The basis of signal space separation: what each sensor reads of the fields of the potentials Y_lm
 * / r^(l+1), from sources inside the helmet, and r^l Y_lm, from outside. Taulu and Kajola (2005).
 *
 * <p>The work is Cartesian, with no angle and no special case on the axis. The solid harmonics I_lm
 * = (l-m)! P_lm e^(im phi) / r^(l+1) and R_lm = r^l P_lm e^(im phi) / (l+m)! follow from
 * recurrences, and their gradients are harmonics of the neighbouring degree. Component l^2 + l + m
 * - 1 is the cosine part for m >= 0 and the sine part for m &lt; 0.
 */
final class MultipoleBasis {
  static final int INTERNAL_ORDER = 8;
  static final int EXTERNAL_ORDER = 3;
  static final int INTERNAL = INTERNAL_ORDER * (INTERNAL_ORDER + 2);
  static final int EXTERNAL = EXTERNAL_ORDER * (EXTERNAL_ORDER + 2);
  static final int SIZE = INTERNAL + EXTERNAL;

  /** Harmonic (l, m) is at l * WIDTH + m in a table. */
  private static final int WIDTH = INTERNAL_ORDER + 2;

  private static final double MU_0 = 4e-7 * Math.PI;
  private static final double[] NORMS = Vectors.of(INTERNAL, MultipoleBasis::norm);

  private final Table inside = new Table();
  private final Table outside = new Table();

  private MultipoleBasis() {}

  /** [sensor][component], internal components first, about the origin that a map leads to. */
  static double[][] of(List<Sensor> sensors, Affine deviceToOrigin) {
    MultipoleBasis work = new MultipoleBasis();
    double[][] basis = new double[sensors.size()][SIZE];
    for (int s = 0; s < basis.length; s++) {
      for (Sensor.Loop loop : sensors.get(s).loops()) {
        work.add(loop, deviceToOrigin, basis[s]);
      }
      for (int i = 0; i < INTERNAL; i++) {
        basis[s][i] *= NORMS[i];
      }
    }
    return basis;
  }

  /** The degree l of an internal component. */
  static int degree(int component) {
    return (int) Math.sqrt(component + 1.0);
  }

  /** The order m of an internal component. */
  static int order(int component) {
    int l = degree(component);
    return component + 1 - l * l - l;
  }

  private void add(Sensor.Loop loop, Affine map, double[] row) {
    inside.clear();
    outside.clear();
    double[] points = loop.points();
    for (int i = 0; i < points.length; i += 4) {
      Vec3 p = map.apply(new Vec3(points[i], points[i + 1], points[i + 2]));
      addInternal(p.x(), p.y(), p.z(), points[i + 3]);
      addExternal(p.x(), p.y(), p.z(), points[i + 3]);
    }
    Vec3 normal = map.rotate(loop.normal());
    inside.differentiate(normal, 1, INTERNAL_ORDER, row, 0);
    outside.differentiate(normal, -1, EXTERNAL_ORDER, row, INTERNAL);
  }

  private void addInternal(double x, double y, double z, double weight) {
    double inverse = 1 / (x * x + y * y + z * z);
    double re = weight * Math.sqrt(inverse);
    double im = 0;
    for (int m = 0; m < WIDTH; m++) {
      double before = 0;
      double now = 1;
      for (int l = m; l < WIDTH; l++) {
        inside.add(l, m, now * re, now * im);
        double next = ((2 * l + 1) * z * now - (l * l - m * m) * before) * inverse;
        before = now;
        now = next;
      }
      double factor = (2 * m + 1) * inverse;
      double turned = factor * (x * re - y * im);
      im = factor * (x * im + y * re);
      re = turned;
    }
  }

  /** The gradients up to order 3 need the harmonics up to degree 2. */
  private void addExternal(double x, double y, double z, double weight) {
    outside.add(0, 0, weight, 0);
    outside.add(1, 0, weight * z, 0);
    outside.add(1, 1, weight * x / 2, weight * y / 2);
    outside.add(2, 0, weight * (2 * z * z - x * x - y * y) / 4, 0);
    outside.add(2, 1, weight * z * x / 2, weight * z * y / 2);
    outside.add(2, 2, weight * (x * x - y * y) / 8, weight * x * y / 4);
  }

  /** From I_lm to mu_0 times a real harmonic of unit power, the scale of the moments' prior. */
  private static double norm(int i) {
    int l = degree(i);
    int m = Math.abs(order(i));
    double power = (2 * l + 1) * (m == 0 ? 1 : 2) / (4 * Math.PI);
    return MU_0 * Math.sqrt(power / factorial(l - m) / factorial(l + m));
  }

  private static double factorial(int n) {
    return n < 2 ? 1 : n * factorial(n - 1);
  }

  /** Weighted sums of complex harmonics over a loop's points. */
  private static final class Table {
    private final double[] re = new double[WIDTH * WIDTH];
    private final double[] im = new double[WIDTH * WIDTH];

    void clear() {
      Arrays.fill(re, 0);
      Arrays.fill(im, 0);
    }

    void add(int l, int m, double real, double imaginary) {
      re[l * WIDTH + m] += real;
      im[l * WIDTH + m] += imaginary;
    }

    /**
     * Adds -n.grad H(l, m) = step nz H(k, m) + (conj(v) H(k, m+1) - v H(k, m-1)) / 2, where k = l +
     * step, v = nx + i ny and H(k, -1) = -conj(H(k, 1)).
     */
    void differentiate(Vec3 n, int step, int order, double[] row, int first) {
      for (int l = 1; l <= order; l++) {
        int centre = first + l * l + l - 1;
        for (int m = 0; m <= l; m++) {
          int at = (l + step) * WIDTH + m;
          double lowRe = m == 0 ? -re[at + 1] : re[at - 1];
          double lowIm = m == 0 ? im[at + 1] : im[at - 1];
          row[centre + m] +=
              step * n.z() * re[at]
                  + (n.x() * (re[at + 1] - lowRe) + n.y() * (im[at + 1] + lowIm)) / 2;
          if (m > 0) {
            row[centre - m] +=
                step * n.z() * im[at]
                    + (n.x() * (im[at + 1] - lowIm) - n.y() * (re[at + 1] + lowRe)) / 2;
          }
        }
      }
    }
  }
}

package org.megmark.numeric;

import static org.megmark.base.Checks.require;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.megmark.base.Internal;

/**
 * Butterworth filters by the bilinear transform, as SciPy's {@code butter}. One pass halves the
 * power at an edge, so both passes halve the amplitude.
 */
@Internal
public final class Butterworth {
  private Butterworth() {}

  public static Biquads lowPass(int order, double hz, double rateHz) {
    return oneEdge(order, warp(hz, rateHz), 1);
  }

  public static Biquads highPass(int order, double hz, double rateHz) {
    return oneEdge(order, warp(hz, rateHz), -1);
  }

  /** The band-pass made from a low-pass of this order, so with twice as many poles. */
  public static Biquads bandPass(int order, double fromHz, double toHz, double rateHz) {
    require(fromHz < toHz, "need rising edges, got %s and %s", fromHz, toHz);
    double low = warp(fromHz, rateHz);
    double high = warp(toHz, rateHz);
    double centre = Math.atan(Math.sqrt(low * high)) / Math.PI;
    List<Biquads.Section> sections = new ArrayList<>();
    for (int k = 0; 2 * k < order; k++) {
      Complex[] poles = bandPoles(prototype(k, order), high - low, low * high);
      Complex a = poles[0];
      Complex b = poles[1];
      if (2 * k + 1 == order) {
        sections.add(section(0, -1, a, b, centre));
      } else {
        // Each pair of poles takes the zeros on its own side, which keeps the signals between
        // sections small.
        double side = a.getReal() > b.getReal() ? -2 : 2;
        sections.add(section(side, 1, a, a.conjugate(), centre));
        sections.add(section(-side, 1, b, b.conjugate(), centre));
      }
    }
    return new Biquads(sections);
  }

  /**
   * The band-stop with its zeros exactly at a frequency, and its edges a width apart. Order 1 is
   * SciPy's {@code iirnotch}.
   */
  public static Biquads bandStop(int order, double hz, double widthHz, double rateHz) {
    double centre = warp(hz, rateHz);
    double width = warp(widthHz, rateHz) * (1 + centre * centre);
    double zeros = -2 * Math.cos(2 * Math.PI * hz / rateHz);
    List<Biquads.Section> sections = new ArrayList<>();
    for (int k = 0; 2 * k < order; k++) {
      Complex[] poles = bandPoles(prototype(k, order), width, centre * centre);
      if (2 * k + 1 == order) {
        sections.add(section(zeros, 1, poles[0], poles[1], 0));
      } else {
        Arrays.stream(poles)
            .forEach(pole -> sections.add(section(zeros, 1, pole, pole.conjugate(), 0)));
      }
    }
    return new Biquads(sections);
  }

  /** The two digital poles that one pole of the low-pass prototype becomes in a band. */
  private static Complex[] bandPoles(Complex pole, double width, double centreSquared) {
    Complex half = pole.multiply(width / 2);
    Complex root = half.multiply(half).subtract(centreSquared).sqrt();
    return new Complex[] {digital(half.add(root)), digital(half.subtract(root))};
  }

  /** Both kinds have the same poles; the zeros lie at z = -sign. */
  private static Biquads oneEdge(int order, double edge, int sign) {
    double passes = sign > 0 ? 0 : 0.5;
    List<Biquads.Section> sections = new ArrayList<>();
    for (int k = 0; 2 * k < order; k++) {
      Complex pole = digital(prototype(k, order).multiply(edge));
      sections.add(
          2 * k + 1 == order
              ? section(sign, 0, pole, Complex.ZERO, passes)
              : section(2 * sign, 1, pole, pole.conjugate(), passes));
    }
    return new Biquads(sections);
  }

  /**
   * The section with the numerator (1, b1, b2) and these poles, scaled to gain 1 at a frequency.
   */
  private static Biquads.Section section(
      double b1, double b2, Complex p, Complex q, double unitAt) {
    double a1 = -p.add(q).getReal();
    double a2 = p.multiply(q).getReal();
    double scale = 1 / new Biquads.Section(1, b1, b2, a1, a2).gain(unitAt);
    return new Biquads.Section(scale, scale * b1, scale * b2, a1, a2);
  }

  private static Complex prototype(int k, int order) {
    double angle = Math.PI * (2 * k + 1) / (2 * order);
    return new Complex(-Math.sin(angle), 2 * k + 1 == order ? 0 : Math.cos(angle));
  }

  private static Complex digital(Complex s) {
    return Complex.ONE.add(s).divide(Complex.ONE.subtract(s));
  }

  private static double warp(double hz, double rateHz) {
    require(hz > 0 && hz < rateHz / 2, "%s Hz is not between 0 and half of %s Hz", hz, rateHz);
    return Math.tan(Math.PI * hz / rateHz);
  }
}

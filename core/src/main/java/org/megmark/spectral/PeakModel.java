package org.megmark.spectral;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.megmark.numeric.NormalEquations;
import org.megmark.numeric.Vectors;
import org.megmark.spectral.Aperiodic.Peak;

/** Least squares of a line and bounded Gaussian peaks on one log spectrum. */
final class PeakModel {
  /** A peak counts as zero beyond this many standard deviations. */
  static final double REACH = 5;

  private static final double NARROWEST_HZ = 0.25;
  private static final double WIDEST_HZ = 6;
  private static final double HALF_WIDTH_IN_SD = Math.sqrt(2 * Math.log(2));
  private static final int MOST_STEPS = 30;

  private final double[] hz;
  private final double[] logHz;
  private final double[] y;

  PeakModel(double[] hz, double[] logPower) {
    this.hz = hz;
    this.logHz = Arrays.stream(hz).map(Math::log10).toArray();
    this.y = logPower;
  }

  /** A line through the valleys: each round refits the bins that lie low beside the last line. */
  Aperiodic baseline() {
    Aperiodic line = line(IntStream.range(0, hz.length).toArray());
    for (int round = 0; round < 3; round++) {
      double[] rest = residuals(line);
      double[] sorted = rest.clone();
      Arrays.sort(sorted);
      double cut = sorted[sorted.length / 2];
      line = line(IntStream.range(0, hz.length).filter(i -> rest[i] <= cut).toArray());
    }
    return line;
  }

  /** The baseline and the peaks that rise above it by the floor, tallest first. */
  Aperiodic guess(double floor, int most) {
    Aperiodic line = baseline();
    double[] rest = residuals(line);
    List<Peak> peaks = new ArrayList<>();
    for (int tries = 0; tries < 2 * most && peaks.size() < most; tries++) {
      int top = 0;
      for (int i = 1; i < rest.length; i++) {
        top = rest[i] > rest[top] ? i : top;
      }
      if (rest[top] < floor) {
        break;
      }
      Peak peak = new Peak(hz[top], rest[top], width(rest, top));
      Arrays.setAll(rest, i -> rest[i] - peak.at(hz[i]));
      // A rise at an end of the range is the line's business.
      if (Math.min(hz[top] - hz[0], hz[hz.length - 1] - hz[top]) > peak.sdHz()) {
        peaks.add(peak);
      }
    }
    return new Aperiodic(line.offset(), line.exponent(), peaks, Double.NaN);
  }

  /** Levenberg-Marquardt from a start; each step is cut back to the bounds. */
  Aperiodic refine(Aperiodic start) {
    Aperiodic fit = start;
    double[] rest = residuals(fit);
    double damping = 1e-3;
    NormalEquations equations = linearise(fit, rest);
    for (int step = 0; step < MOST_STEPS && damping < 1e4; step++) {
      Aperiodic next = moved(fit, equations.solve(damping), start);
      double[] nextRest = residuals(next);
      double gain = 1 - Vectors.dot(nextRest, nextRest) / Vectors.dot(rest, rest);
      if (gain > 0) {
        fit = next;
        rest = nextRest;
        if (gain < 1e-4) {
          break;
        }
        damping /= 5;
        equations = linearise(fit, rest);
      } else {
        damping *= 10;
      }
    }
    double explained = 1 - Vectors.dot(rest, rest) / (Vectors.variance(y) * (y.length - 1));
    return new Aperiodic(fit.offset(), fit.exponent(), List.copyOf(fit.peaks()), explained);
  }

  double[] residuals(Aperiodic fit) {
    double[] rest = new double[hz.length];
    for (int i = 0; i < rest.length; i++) {
      rest[i] = y[i] - fit.offset() + fit.exponent() * logHz[i] - fit.periodic(hz[i]);
    }
    return rest;
  }

  private NormalEquations linearise(Aperiodic fit, double[] rest) {
    double[] slopes = new double[2 + 3 * fit.peaks().size()];
    NormalEquations equations = new NormalEquations(slopes.length);
    for (int i = 0; i < hz.length; i++) {
      slopes[0] = 1;
      slopes[1] = -logHz[i];
      int at = 2;
      for (Peak peak : fit.peaks()) {
        double z = (hz[i] - peak.centreHz()) / peak.sdHz();
        double shape = Math.abs(z) > REACH ? 0 : Math.exp(-z * z / 2);
        slopes[at++] = peak.height() * shape * z / peak.sdHz();
        slopes[at++] = shape;
        slopes[at++] = peak.height() * shape * z * z / peak.sdHz();
      }
      equations.add(slopes, rest[i], 1);
    }
    return equations;
  }

  /**
   * A peak stays near its start, and one width clear of the ends, where it could mimic the line.
   */
  private Aperiodic moved(Aperiodic fit, double[] step, Aperiodic start) {
    List<Peak> peaks = new ArrayList<>();
    for (int k = 0; k < fit.peaks().size(); k++) {
      Peak peak = fit.peaks().get(k);
      Peak first = start.peaks().get(k);
      double centre =
          clamp(
              peak.centreHz() + step[2 + 3 * k],
              Math.max(hz[1], first.centreHz() - 3 * first.sdHz()),
              Math.min(hz[hz.length - 2], first.centreHz() + 3 * first.sdHz()));
      double room = Math.min(centre - hz[0], hz[hz.length - 1] - centre) / 2;
      peaks.add(
          new Peak(
              centre,
              Math.max(0, peak.height() + step[3 + 3 * k]),
              clamp(peak.sdHz() + step[4 + 3 * k], NARROWEST_HZ, Math.min(WIDEST_HZ, room))));
    }
    return new Aperiodic(fit.offset() + step[0], fit.exponent() + step[1], peaks, Double.NaN);
  }

  /** From the nearer side's half height, since a neighbour may widen the other side. */
  private double width(double[] rest, int top) {
    double nearest = Double.POSITIVE_INFINITY;
    for (int i = 0; i < rest.length; i++) {
      if (rest[i] <= rest[top] / 2) {
        nearest = Math.min(nearest, Math.abs(hz[i] - hz[top]));
      }
    }
    return clamp(nearest / HALF_WIDTH_IN_SD, NARROWEST_HZ, WIDEST_HZ);
  }

  private Aperiodic line(int[] bins) {
    NormalEquations equations = new NormalEquations(2);
    for (int i : bins) {
      equations.add(new double[] {1, -logHz[i]}, y[i], 1);
    }
    double[] line = equations.solve(0);
    return new Aperiodic(line[0], line[1], List.of(), Double.NaN);
  }

  private static double clamp(double value, double low, double high) {
    return Math.max(low, Math.min(high, value));
  }
}

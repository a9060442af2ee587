package org.megmark.numeric;

import java.util.List;
import java.util.stream.Stream;
import org.megmark.base.Internal;

/**
 * A zero-phase IIR filter: a cascade of second-order sections, run forwards and backwards, so that
 * the gain is squared. {@link Butterworth} designs them.
 */
@Internal
public final class Biquads {
  /** This many rows run in one loop, so that the processor need not wait for each result. */
  public static final int ROWS_AT_ONCE = 4;

  private static final double DECAYED = 1e-4;

  private final List<Section> sections;

  /** (b0 + b1 / z + b2 / z^2) / (1 + a1 / z + a2 / z^2). */
  public record Section(double b0, double b1, double b2, double a1, double a2) {
    /** The magnitude of the response, at a frequency in cycles per sample. */
    double gain(double frequency) {
      return size(b0, b1, b2, frequency) / size(1, a1, a2, frequency);
    }

    private static double size(double c0, double c1, double c2, double frequency) {
      double w = 2 * Math.PI * frequency;
      return Math.hypot(c1 + (c0 + c2) * Math.cos(w), (c0 - c2) * Math.sin(w));
    }

    private double poleRadius() {
      double discriminant = a1 * a1 - 4 * a2;
      return discriminant < 0 ? Math.sqrt(a2) : (Math.abs(a1) + Math.sqrt(discriminant)) / 2;
    }
  }

  public Biquads(List<Section> sections) {
    this.sections = List.copyOf(sections);
  }

  /** This filter and then another. */
  public Biquads then(Biquads next) {
    return new Biquads(Stream.concat(sections.stream(), next.sections.stream()).toList());
  }

  /** The amplitude gain of both passes together. */
  public double gain(double hz, double rateHz) {
    double once =
        sections.stream().mapToDouble(s -> s.gain(hz / rateHz)).reduce(1, (a, b) -> a * b);
    return once * once;
  }

  /** How many samples the slowest pole takes to fall to a ten-thousandth. */
  public int memory() {
    double radius = sections.stream().mapToDouble(Section::poleRadius).max().orElse(0);
    return 8 + (int) Math.min(1e8, Math.log(DECAYED) / Math.log(radius));
  }

  /** Filters equally long rows in place, each continued at both ends by its mirror image. */
  public void filter(double[]... rows) {
    for (int first = 0; first < rows.length && rows[0].length > 0; first += ROWS_AT_ONCE) {
      int length = rows[0].length;
      int pad = Math.min(memory(), 4 * length);
      double[][] padded = new double[Math.min(ROWS_AT_ONCE, rows.length - first)][];
      for (int r = 0; r < padded.length; r++) {
        padded[r] = mirrored(rows[first + r], pad);
      }
      filterUnpadded(padded);
      for (int r = 0; r < padded.length; r++) {
        System.arraycopy(padded[r], pad, rows[first + r], 0, length);
      }
    }
  }

  /** Filters equally long rows in place, as if each had always been at its first or last value. */
  public void filterUnpadded(double[]... rows) {
    for (int first = 0; first < rows.length && rows[0].length > 0; first += ROWS_AT_ONCE) {
      // A row may fill several places: each sample is read by all before any writes it.
      double[][] four = new double[ROWS_AT_ONCE][];
      for (int r = 0; r < four.length; r++) {
        four[r] = rows[Math.min(first + r, rows.length - 1)];
      }
      for (Section section : sections) {
        run(section, four, 0, 1);
      }
      for (Section section : sections) {
        run(section, four, four[0].length - 1, -1);
      }
    }
  }

  /** A copy with {@code pad} more samples at each end, reflected about the first and the last. */
  public static double[] mirrored(double[] row, int pad) {
    double[] padded = new double[row.length + 2 * pad];
    System.arraycopy(row, 0, padded, pad, row.length);
    for (int i = 1; i <= pad; i++) {
      padded[pad - i] = row[reflect(-i, row.length)];
      padded[pad + row.length - 1 + i] = row[reflect(row.length - 1 + i, row.length)];
    }
    return padded;
  }

  /** The sample that an index outside 0 to length - 1 mirrors. */
  public static int reflect(int index, int length) {
    int period = Math.max(1, 2 * length - 2);
    int folded = Math.floorMod(index, period);
    return folded < length ? folded : period - folded;
  }

  /** Transposed direct form II, from the state in which a constant input leaves it. */
  private static void run(Section section, double[][] rows, int start, int step) {
    double b0 = section.b0();
    double b1 = section.b1();
    double b2 = section.b2();
    double a1 = section.a1();
    double a2 = section.a2();
    double steady = (b0 + b1 + b2) / (1 + a1 + a2);
    double[] p = rows[0];
    double[] q = rows[1];
    double[] r = rows[2];
    double[] s = rows[3];
    double p1 = (steady - b0) * p[start];
    double q1 = (steady - b0) * q[start];
    double r1 = (steady - b0) * r[start];
    double s1 = (steady - b0) * s[start];
    double p2 = (b2 - a2 * steady) * p[start];
    double q2 = (b2 - a2 * steady) * q[start];
    double r2 = (b2 - a2 * steady) * r[start];
    double s2 = (b2 - a2 * steady) * s[start];
    for (int i = 0; i < p.length; i++) {
      int t = start + i * step;
      double px = p[t];
      double qx = q[t];
      double rx = r[t];
      double sx = s[t];
      double y = b0 * px + p1;
      p1 = b1 * px + p2 - a1 * y;
      p2 = b2 * px - a2 * y;
      p[t] = y;
      y = b0 * qx + q1;
      q1 = b1 * qx + q2 - a1 * y;
      q2 = b2 * qx - a2 * y;
      q[t] = y;
      y = b0 * rx + r1;
      r1 = b1 * rx + r2 - a1 * y;
      r2 = b2 * rx - a2 * y;
      r[t] = y;
      y = b0 * sx + s1;
      s1 = b1 * sx + s2 - a1 * y;
      s2 = b2 * sx - a2 * y;
      s[t] = y;
    }
  }
}

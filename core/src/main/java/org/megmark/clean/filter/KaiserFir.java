package org.megmark.clean.filter;

import java.util.Arrays;
import org.megmark.base.Internal;
import org.megmark.numeric.Fft;
import org.megmark.numeric.Vectors;

/**
 * A linear-phase FIR filter, the ideal response under a Kaiser window, by Brainstorm's rules: 60 dB
 * in the stop band, the given frequencies at the edges of the pass band, and the cut-offs midway
 * through transitions of 0.5 Hz (for a high-pass up to 5 Hz) or 1 Hz.
 */
@Internal
public final class KaiserFir {
  private static final double STOP_DB = 60;

  private final double[] taps;
  private final boolean keepsMean;

  /** An edge of 0 is none. */
  public KaiserFir(double highPassHz, double lowPassHz, double rateHz) {
    double nominal = highPassHz > 0 && highPassHz <= 5 ? 0.5 : 1;
    double lower = highPassHz > 0 ? Math.min(nominal, highPassHz) : nominal;
    double upper = lowPassHz > 0 ? Math.min(nominal, rateHz / 2 - lowPassHz) : nominal;
    int half = (order(STOP_DB, Math.min(lower, upper) / rateHz) + 1) / 2;
    double from = highPassHz > 0 ? (highPassHz - lower / 2) / rateHz : 0;
    double to = lowPassHz > 0 ? (lowPassHz + upper / 2) / rateHz : 0.5;
    keepsMean = highPassHz == 0;
    taps = new double[2 * half + 1];
    for (int k = 0; k <= half; k++) {
      taps[half + k] = (ideal(to, k) - ideal(from, k)) * window(STOP_DB, (double) k / half);
      taps[half - k] = taps[half + k];
    }
  }

  /** Kaiser's estimate of the order, for a transition in cycles per sample. */
  static int order(double stopDb, double transition) {
    return (int) Math.ceil((stopDb - 8) / (2.285 * 2 * Math.PI * transition));
  }

  /** The response of an ideal low-pass, so many samples from its centre. */
  static double ideal(double cutoff, double lag) {
    return lag == 0 ? 2 * cutoff : Math.sin(2 * Math.PI * cutoff * lag) / (Math.PI * lag);
  }

  /** Kaiser's window from -1 to 1, for an attenuation above 50 dB. */
  static double window(double stopDb, double position) {
    double beta = 0.1102 * (stopDb - 8.7);
    return Math.abs(position) > 1
        ? 0
        : bessel(beta * Math.sqrt(1 - position * position)) / bessel(beta);
  }

  private static double bessel(double x) {
    double sum = 1;
    double term = 1;
    for (int k = 1; term > 1e-17 * sum; k++) {
      term *= x * x / (4.0 * k * k);
      sum += term;
    }
    return sum;
  }

  int order() {
    return taps.length - 1;
  }

  /** The samples at each end that hold 99% of the response's energy on one side. */
  public int transientSamples() {
    double[] side = Arrays.copyOfRange(taps, order() / 2, taps.length);
    double left = 0.99 * Vectors.dot(side, side);
    int count = 0;
    while (left > 0) {
      left -= side[count] * side[count];
      count++;
    }
    return count;
  }

  /** Filters equally long rows in place: less their mean, between zeros, and without delay. */
  public void filter(double[]... rows) {
    int length = rows[0].length;
    // Taps farther from the centre than the row is long meet only zeros.
    int half = Math.min(order() / 2, length - 1);
    Fft fft =
        Fft.of(Math.min(Fft.fastLength(length + 2 * half), Integer.highestOneBit(16 * half + 64)));
    double[] block = new double[fft.length()];
    for (int k = 0; k <= half; k++) {
      block[k] = taps[order() / 2 + k];
      block[(block.length - k) % block.length] = block[k];
    }
    double[] gain = new double[fft.bins()];
    double[] re = new double[fft.bins()];
    double[] im = new double[fft.bins()];
    fft.forward(block, gain, im);
    int step = block.length - 2 * half;
    for (double[] row : rows) {
      double mean = keepsMean ? Vectors.mean(row) : 0;
      double[] centered = Vectors.centered(row);
      for (int at = 0; at < length; at += step) {
        int from = Math.max(0, at - half);
        Arrays.fill(block, 0);
        System.arraycopy(
            centered, from, block, from - at + half, Math.min(length, at + step + half) - from);
        fft.forward(block, re, im);
        for (int k = 0; k < gain.length; k++) {
          re[k] *= gain[k];
          im[k] *= gain[k];
        }
        fft.inverse(re, im, block);
        for (int t = 0; t < Math.min(step, length - at); t++) {
          row[at + t] = block[half + t] + mean;
        }
      }
    }
  }
}

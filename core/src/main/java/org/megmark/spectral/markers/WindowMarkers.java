package org.megmark.spectral.markers;

import java.util.Arrays;
import java.util.List;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Fft;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Parallel;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Signal;
import org.megmark.recording.Span;

/**
 * The markers of complexity and coupling, over windows of 4 s. A band's Fourier bins, inverted
 * among 400, are its analytic signal at 100 Hz whatever the recording's rate.
 */
final class WindowMarkers {
  static final int WINDOW_S = 4;

  private static final int SAMPLES = 400;
  private static final int BANDS = Marker.SHARES.size();

  /** A channel's sums over windows lie in one row: the patterns first, and then these. */
  private static final int MATCHES = Complexity.PATTERNS;

  private static final int PHRASES = MATCHES + 2;
  private static final int AEC = PHRASES + 1;
  private static final int PAIRS = AEC + BANDS;
  private static final int PLI = PAIRS + BANDS;

  private WindowMarkers() {}

  /** Puts the markers into each channel's row of values; NaN without a window. */
  static void fill(Signal signal, List<Span> windows, double[][] rows) {
    double[][] sums = new double[rows.length][PLI + BANDS];
    Parallel.map(windows.size(), w -> sums(signal, windows.get(w)))
        .forEach(one -> Dense.addTo(sums, 1, one));
    for (int c = 0; c < rows.length; c++) {
      double[] sum = sums[c];
      double[] patterns = Arrays.copyOf(sum, Complexity.PATTERNS);
      rows[c][Marker.PERMUTATION_ENTROPY.index()] =
          Complexity.entropy(Vectors.scale(patterns, 1 / Vectors.sum(patterns)));
      rows[c][Marker.SAMPLE_ENTROPY.index()] =
          sum[MATCHES + 1] > 0 ? Math.log(sum[MATCHES] / sum[MATCHES + 1]) : Double.NaN;
      rows[c][Marker.LEMPEL_ZIV.index()] =
          sum[PHRASES] / windows.size() * Math.log(SAMPLES) / Math.log(2) / SAMPLES;
      for (int b = 0; b < BANDS; b++) {
        rows[c][Marker.AEC.get(b).index()] = sum[AEC + b] / sum[PAIRS + b];
        rows[c][Marker.PLI.get(b).index()] = sum[PLI + b] / windows.size() / (rows.length - 1);
      }
    }
  }

  private static double[][] sums(Signal signal, Span window) {
    int channels = signal.channels();
    Fft fft = Fft.of(window.length());
    double[][] re = new double[channels][];
    double[][] im = new double[channels][];
    double[] samples = new double[window.length()];
    double[][] bins = new double[2][fft.bins()];
    for (int c = 0; c < channels; c++) {
      signal.read(c, window.from(), samples, 0, samples.length);
      Vectors.detrend(samples);
      fft.forward(samples, bins[0], bins[1]);
      re[c] = Arrays.copyOf(bins[0], bin(BANDS));
      im[c] = Arrays.copyOf(bins[1], bin(BANDS));
    }
    double[][] sums = new double[channels][PLI + BANDS];
    double[][] broad = new double[channels][SAMPLES];
    List<Coupling.Analytic> signals = Indices.map(channels, c -> new Coupling.Analytic(SAMPLES));
    double[] z = new double[2 * SAMPLES];
    for (int b = 0; b < BANDS; b++) {
      for (int c = 0; c < channels; c++) {
        analytic(re[c], im[c], b, z);
        signals.get(c).set(z);
      }
      Coupling coupling = Coupling.of(signals);
      for (int c = 0; c < channels; c++) {
        Vectors.addTo(broad[c], 1, signals.get(c).re);
        sums[c][AEC + b] = coupling.aec()[c];
        sums[c][PAIRS + b] = coupling.pairs()[c];
        sums[c][PLI + b] = coupling.pli()[c];
      }
    }
    Complexity complexity = new Complexity(SAMPLES);
    for (int c = 0; c < channels; c++) {
      complexity.take(broad[c]);
      System.arraycopy(complexity.patterns(), 0, sums[c], 0, Complexity.PATTERNS);
      System.arraycopy(complexity.matches(), 0, sums[c], MATCHES, 2);
      sums[c][PHRASES] = complexity.phrases();
    }
    return sums;
  }

  /** Fills z at any scale, on which no marker of the windows depends. */
  private static void analytic(double[] re, double[] im, int band, double[] z) {
    Arrays.fill(z, 0);
    for (int k = bin(band), end = bin(band + 1); k < end; k++) {
      z[2 * k] = re[k];
      z[2 * k + 1] = im[k];
    }
    Fft.of(SAMPLES).inverseUnscaled(z);
  }

  /** The first bin of a band. */
  private static int bin(int band) {
    return WINDOW_S * Marker.EDGES_HZ.get(band);
  }
}

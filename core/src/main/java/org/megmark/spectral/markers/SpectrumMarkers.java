package org.megmark.spectral.markers;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Signal;
import org.megmark.recording.Span;
import org.megmark.spectral.Welch;

/**
 * The markers of one power spectrum: band shares, quantiles, entropy, the 1/f line and its peak.
 */
final class SpectrumMarkers {
  static final double BIN_HZ = 0.5;

  /** The bins from 1 to 29.5 Hz. */
  static final double[] HZ = Vectors.of(58, k -> 1 + k * BIN_HZ);

  private static final double[] LOG_HZ = Arrays.stream(HZ).map(Math::log10).toArray();

  private SpectrumMarkers() {}

  static Welch welch(double rateHz) {
    return Welch.hann(rateHz, 1 / BIN_HZ);
  }

  /** Each channel's density at {@link #HZ}. */
  static double[][] spectra(Signal signal, double rateHz, List<Span> stretches) {
    int skipped = (int) (HZ[0] / BIN_HZ);
    return Dense.mapRows(
        welch(rateHz).power(signal, stretches, skipped + HZ.length),
        row -> Arrays.copyOfRange(row, skipped, row.length));
  }

  /** Puts the markers of a density at {@link #HZ} into a row of values. */
  static void fill(double[] density, double[] row) {
    double total = Vectors.sum(density);
    double[] shares = Vectors.scale(density, 1 / total);
    row[Marker.TOTAL_POWER.index()] = total * BIN_HZ;
    for (int b = 0; b < Marker.SHARES.size(); b++) {
      row[Marker.SHARES.get(b).index()] =
          Vectors.sum(
              Arrays.copyOfRange(
                  shares, bin(Marker.EDGES_HZ.get(b)), bin(Marker.EDGES_HZ.get(b + 1))));
    }
    fillRatios(row);
    row[Marker.MEDIAN_HZ.index()] = quantile(shares, 0.5);
    row[Marker.EDGE_HZ.index()] = quantile(shares, 0.95);
    row[Marker.SPECTRAL_ENTROPY.index()] = Complexity.entropy(shares);
    double[] logPower = log(density);
    double[] line = aperiodic(logPower);
    double[] above = residuals(logPower, line);
    int top = bin(6) + Indices.best(bin(13) - bin(6) + 1, i -> above[bin(6) + i]);
    row[Marker.APERIODIC_OFFSET.index()] = line[0];
    row[Marker.APERIODIC_EXPONENT.index()] = -line[1];
    row[Marker.PEAK_HEIGHT.index()] = above[top];
    row[Marker.PEAK_HZ.index()] = refined(above, top);
  }

  /** Works out the ratios from the row's shares. */
  static void fillRatios(double[] row) {
    double[] share = Vectors.of(Marker.SHARES, marker -> row[marker.index()]);
    row[Marker.THETA_ALPHA.index()] = share[1] / share[2];
    row[Marker.SLOW_FAST.index()] = (share[0] + share[1]) / (share[2] + share[3]);
  }

  static int bin(double hz) {
    return (int) Math.round((hz - HZ[0]) / BIN_HZ);
  }

  private static double quantile(double[] shares, double share) {
    double below = 0;
    int k = 0;
    while (k < shares.length - 1 && below + shares[k] < share) {
      below += shares[k++];
    }
    return HZ[k] + BIN_HZ * ((share - below) / shares[k] - 0.5);
  }

  /** How far each bin of a density lies above its aperiodic line, in log10 units. */
  static double[] aboveLine(double[] density) {
    double[] logPower = log(density);
    return residuals(logPower, aperiodic(logPower));
  }

  /**
   * A bin's frequency; if it is a local maximum, that of the parabola through it and its
   * neighbours.
   */
  static double refined(double[] above, int bin) {
    double rise = above[bin] - above[bin - 1];
    double fall = above[bin] - above[bin + 1];
    return HZ[bin]
        + (rise >= 0 && fall >= 0 && rise + fall > 0
            ? BIN_HZ * (rise - fall) / (rise + fall) / 2
            : 0);
  }

  private static double[] log(double[] density) {
    return Vectors.of(HZ.length, k -> Math.log10(density[k]));
  }

  /** The line from 2 Hz up, fitted again to the bins that peaks do not raise. */
  private static double[] aperiodic(double[] logPower) {
    int[] fitted = IntStream.range(bin(2), HZ.length).toArray();
    double[] first = residuals(logPower, line(logPower, fitted));
    double median = Vectors.median(Vectors.pick(first, fitted));
    return line(logPower, Indices.select(fitted, i -> first[fitted[i]] <= median));
  }

  /** The intercept and slope of least squares over some bins. */
  private static double[] line(double[] logPower, int[] bins) {
    double[] x = Vectors.pick(LOG_HZ, bins);
    double[] y = Vectors.pick(logPower, bins);
    double[] centred = Vectors.centered(x);
    double slope = Vectors.dot(centred, y) / Vectors.dot(centred, centred);
    return new double[] {Vectors.mean(y) - slope * Vectors.mean(x), slope};
  }

  private static double[] residuals(double[] logPower, double[] line) {
    return Vectors.of(HZ.length, k -> logPower[k] - line[0] - line[1] * LOG_HZ[k]);
  }
}

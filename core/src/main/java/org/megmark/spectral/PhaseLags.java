package org.megmark.spectral;

import java.util.stream.IntStream;

/**
 * Sums for the debiased squared weighted phase-lag index (Vinck et al. 2011). With u = Im(z_i conj
 * z_j) in each window, it is ((sum u)^2 - sum u^2) / ((sum |u|)^2 - sum u^2).
 */
final class PhaseLags {
  /** Below this share of the pair's power, u is rounding error: the lag is zero. */
  private static final double NEGLIGIBLE = 1e-12;

  private final double[][] sums;
  private final double[][] sizes;
  private final double[][] squares;

  PhaseLags(int channels) {
    sums = triangle(channels);
    sizes = triangle(channels);
    squares = triangle(channels);
  }

  /** Adds the first windows of [window][channel]; a few at a time stay in the fastest cache. */
  void add(double[][] real, double[][] imaginary, int windows) {
    for (int i = 1; i < sums.length; i++) {
      for (int w = 0; w < windows; w++) {
        addRow(sums[i], sizes[i], squares[i], real[w], imaginary[w], i);
      }
    }
  }

  /** The index of channels i > j, whose summed powers have this geometric mean. */
  double dwpli(int i, int j, double power) {
    double denominator = sizes[i][j] * sizes[i][j] - squares[i][j];
    return sizes[i][j] > NEGLIGIBLE * power && denominator > 0
        ? (sums[i][j] * sums[i][j] - squares[i][j]) / denominator
        : 0;
  }

  /** A loop across channels with no reduction, which the JIT vectorises. */
  private static void addRow(
      double[] sum, double[] size, double[] square, double[] x, double[] y, int i) {
    double real = x[i];
    double imaginary = y[i];
    for (int j = 0; j < i; j++) {
      double u = imaginary * x[j] - real * y[j];
      sum[j] += u;
      size[j] += Math.abs(u);
      square[j] += u * u;
    }
  }

  private static double[][] triangle(int channels) {
    return IntStream.range(0, channels).mapToObj(double[]::new).toArray(double[][]::new);
  }
}

package org.megmark.spectral;

import static org.megmark.base.Checks.require;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.megmark.numeric.Blas;
import org.megmark.numeric.Matrix;
import org.megmark.numeric.NdArray;
import org.megmark.numeric.Parallel;
import org.megmark.recording.Signal;
import org.megmark.recording.Span;

/**
 * What Morlet wavelets measure of a signal. Every average is over the windows of one frequency. A
 * frequency with too few windows is NaN in all four measures.
 *
 * @param windows how many were used, by frequency
 * @param power [channel, frequency], the mean of |z|^2, per Hz
 * @param covariance [frequency, channel, channel], the real part of the mean of z z^H
 * @param dwpli likewise, the debiased squared weighted phase-lag index, with 0 on the diagonal
 * @param envelope likewise, Pearson's correlation of log |z|^2
 */
public record WaveletFeatures(
    int[] windows, NdArray power, NdArray covariance, NdArray dwpli, NdArray envelope) {
  /** The most channels times samples of one stretch, which is held as one matrix. */
  public static final long MOST_VALUES = Integer.MAX_VALUE / Double.BYTES;

  private static final int ROWS_AT_ONCE = 512;

  /**
   * Measures the whole windows that fit into each stretch, counted from its start.
   *
   * @param fewestWindows the least number that gives a value
   */
  public static WaveletFeatures of(
      Signal signal, List<Span> stretches, List<Morlet> wavelets, int fewestWindows) {
    require(fewestWindows >= 1, "need at least one window, got %d", fewestWindows);
    int channels = signal.channels();
    int count = wavelets.size();
    int size = channels * channels;
    int[] windows = new int[count];
    double[][] matrices = new double[3][Math.multiplyExact(count, size)];
    List<Matrix> samples = new ArrayList<>();
    try {
      stretches.forEach(stretch -> samples.add(bySample(signal, stretch)));
      Parallel.forEach(
          count,
          task -> {
            // The highest frequencies have the most windows, so they start first.
            int f = count - 1 - task;
            try (WaveletSums sums = new WaveletSums(channels)) {
              transform(samples, wavelets.get(f), channels, sums);
              windows[f] = sums.windows();
              if (windows[f] >= fewestWindows) {
                sums.write(matrices[0], matrices[1], matrices[2], f * size);
              } else {
                Arrays.stream(matrices)
                    .forEach(m -> Arrays.fill(m, f * size, (f + 1) * size, Double.NaN));
              }
            }
          });
    } finally {
      samples.forEach(Matrix::close);
    }
    double[] power = new double[channels * count];
    Arrays.setAll(power, i -> matrices[0][(i % count) * size + i / count * (channels + 1)]);
    return new WaveletFeatures(
        windows,
        NdArray.wrap(power, channels, count),
        NdArray.wrap(matrices[0], count, channels, channels),
        NdArray.wrap(matrices[1], count, channels, channels),
        NdArray.wrap(matrices[2], count, channels, channels));
  }

  private static void transform(
      List<Matrix> stretches, Morlet wavelet, int channels, WaveletSums sums) {
    int hop = wavelet.hop();
    if (stretches.stream().allMatch(stretch -> wavelet.windowsIn(stretch.rows()) == 0)) {
      return;
    }
    try (Matrix kernel = Matrix.of(wavelet.folded());
        Matrix chunk = Matrix.zeros(2 * WaveletSums.CHUNK, channels)) {
      for (Matrix stretch : stretches) {
        int windows = wavelet.windowsIn(stretch.rows());
        for (int first = 0; first < windows; first += WaveletSums.CHUNK) {
          Matrix coefficients =
              chunk.view(0, 0, 2 * Math.min(WaveletSums.CHUNK, windows - first), channels);
          convolve(
              kernel,
              stretch.view(first * hop, 0, stretch.rows() - first * hop, channels),
              coefficients);
          sums.add(coefficients);
        }
      }
    }
  }

  /** Reads each hop of samples once, and adds its share to the four windows that cover it. */
  private static void convolve(Matrix kernel, Matrix samples, Matrix coefficients) {
    int channels = samples.columns();
    int hop = kernel.columns();
    int windows = coefficients.rows() / 2;
    double[] zeros = new double[channels];
    for (int block = 0;
        block < windows + Morlet.HOPS - 1 && block * hop < samples.rows();
        block++) {
      if (block < windows) {
        coefficients.setRow(2 * block, zeros);
        coefficients.setRow(2 * block + 1, zeros);
      }
      int earliest = block - (Morlet.HOPS - 1);
      int first = Math.max(0, earliest);
      int rows = 2 * (Math.min(block, windows - 1) - first + 1);
      int length = Math.min(hop, samples.rows() - block * hop);
      Blas.gemm(
          1,
          kernel.view(2 * (first - earliest), 0, rows, length),
          false,
          samples.view(block * hop, 0, length, channels),
          false,
          1,
          coefficients.view(2 * first, 0, rows, channels));
    }
  }

  /** A stretch as [sample, channel]. */
  private static Matrix bySample(Signal signal, Span stretch) {
    int channels = signal.channels();
    Matrix matrix = Matrix.zeros(stretch.length(), channels);
    double[][] block = new double[channels][ROWS_AT_ONCE];
    double[] row = new double[channels];
    for (int from = 0; from < stretch.length(); from += ROWS_AT_ONCE) {
      int length = Math.min(ROWS_AT_ONCE, stretch.length() - from);
      for (int c = 0; c < channels; c++) {
        signal.read(c, stretch.from() + from, block[c], 0, length);
      }
      for (int s = 0; s < length; s++) {
        for (int c = 0; c < channels; c++) {
          row[c] = block[c][s];
        }
        matrix.setRow(from + s, row);
      }
    }
    return matrix;
  }
}

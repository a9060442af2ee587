package org.megmark.spectral;

import static org.megmark.base.Checks.require;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.megmark.base.Internal;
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
@Internal
public record WaveletFeatures(
    int[] windows, NdArray power, NdArray covariance, NdArray dwpli, NdArray envelope) {
  /** The most channels times samples of one stretch, which is held as one matrix. */
  public static final long MOST_VALUES = Integer.MAX_VALUE / Double.BYTES;

  private static final int ROWS_AT_ONCE = 256;
  private static final int TOGETHER = 8;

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
      int longest = stretches.stream().mapToInt(Span::length).max().orElse(0);
      Parallel.forEach(
          (count + TOGETHER - 1) / TOGETHER,
          task -> {
            // The highest frequencies have the most windows, so they start first.
            int to = count - task * TOGETHER;
            Map<Integer, Convolution> group = new TreeMap<>();
            try {
              IntStream.range(Math.max(0, to - TOGETHER), to)
                  .filter(f -> wavelets.get(f).windowsIn(longest) > 0)
                  .forEach(f -> group.put(f, new Convolution(wavelets.get(f), channels)));
              samples.forEach(stretch -> sweep(stretch, group.values()));
              group.forEach(
                  (f, convolution) -> {
                    windows[f] = convolution.sums().windows();
                    convolution.sums().write(matrices[0], matrices[1], matrices[2], f * size);
                  });
            } finally {
              group.values().forEach(Convolution::close);
            }
          });
    } finally {
      samples.forEach(Matrix::close);
    }
    for (int f = 0; f < count; f++) {
      if (windows[f] < fewestWindows) {
        for (double[] matrix : matrices) {
          Arrays.fill(matrix, f * size, (f + 1) * size, Double.NaN);
        }
      }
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

  /** The wavelets keep abreast, so that the samples come from memory once for all of them. */
  private static void sweep(Matrix stretch, Collection<Convolution> group) {
    group.forEach(convolution -> convolution.start(stretch));
    for (int from = 0; from < stretch.rows(); from += ROWS_AT_ONCE) {
      for (Convolution convolution : group) {
        convolution.advance(stretch, from + ROWS_AT_ONCE);
      }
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

package org.megmark.spectral;

import static org.megmark.base.Checks.require;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.megmark.base.Internal;
import org.megmark.numeric.Matrix;
import org.megmark.numeric.NdArray;
import org.megmark.numeric.Parallel;
import org.megmark.numeric.Vectors;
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
            int[] group =
                IntStream.range(Math.max(0, to - TOGETHER), to)
                    .filter(f -> wavelets.get(f).windowsIn(longest) > 0)
                    .toArray();
            try (Convolution convolution =
                new Convolution(Arrays.stream(group).mapToObj(wavelets::get).toList(), channels)) {
              samples.forEach(convolution::sweep);
              for (int i = 0; i < group.length; i++) {
                windows[group[i]] = convolution.sums(i).windows();
                convolution.sums(i).write(matrices[0], matrices[1], matrices[2], group[i] * size);
              }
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
    double[] power =
        Vectors.of(
            channels * count, i -> matrices[0][(i % count) * size + i / count * (channels + 1)]);
    return new WaveletFeatures(
        windows,
        NdArray.wrap(power, channels, count),
        NdArray.wrap(matrices[0], count, channels, channels),
        NdArray.wrap(matrices[1], count, channels, channels),
        NdArray.wrap(matrices[2], count, channels, channels));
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

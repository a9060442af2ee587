package org.megmark.simulate;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import org.megmark.numeric.Draws;
import org.megmark.numeric.Fft;
import org.megmark.numeric.Parallel;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;

/**
 * Independent Gaussian courses with given spectra, a chunk at a time. Blocks of two chunks are
 * drawn in the frequency domain and overlapped under a sine window, which keeps the variance
 * constant.
 */
final class ColouredNoise implements IntFunction<double[][]> {
  private final Seed seed;
  private final Fft fft;
  private final double[] window;
  private final double[][] amplitudes;
  private final double[][] blocks;

  /** Each spectrum is the one-sided power per Hz at a frequency. */
  ColouredNoise(Seed seed, double rateHz, List<DoubleUnaryOperator> spectra) {
    int n = 2 * Emitter.chunkSamples(rateHz);
    this.seed = seed;
    fft = Fft.of(n);
    window = Vectors.of(n, i -> Math.sin(Math.PI * (i + 0.5) / n));
    amplitudes =
        spectra.stream()
            .map(
                power ->
                    Vectors.of(
                        n / 2,
                        k ->
                            k == 0
                                ? 0
                                : Math.sqrt(power.applyAsDouble(k * rateHz / n) * rateHz * n) / 2))
            .toArray(double[][]::new);
    blocks = new double[spectra.size()][];
  }

  @Override
  public double[][] apply(int chunk) {
    int half = window.length / 2;
    return Parallel.map(
            blocks.length,
            source -> {
              double[] course =
                  Arrays.copyOfRange(
                      chunk == 0 ? block(source, -1) : blocks[source], half, 2 * half);
              blocks[source] = block(source, chunk);
              Vectors.addTo(course, 1, blocks[source]);
              return course;
            })
        .toArray(double[][]::new);
  }

  private double[] block(int source, int index) {
    Draws draws = seed.child(source).child(index).draws();
    double[] re = new double[fft.bins()];
    double[] im = new double[fft.bins()];
    for (int k = 0; k < amplitudes[source].length; k++) {
      re[k] = amplitudes[source][k] * draws.normal();
      im[k] = amplitudes[source][k] * draws.normal();
    }
    double[] block = new double[window.length];
    fft.inverse(re, im, block);
    for (int i = 0; i < block.length; i++) {
      block[i] *= window[i];
    }
    return block;
  }
}

package org.megmark.spectral;

import org.megmark.numeric.Blas;
import org.megmark.numeric.Matrix;

/**
 * One wavelet moving along stretches of samples, [sample, channel]. It reads each hop of samples
 * once, adds its share to the four windows that cover it, and hands finished windows to its sums.
 */
final class Convolution implements AutoCloseable {
  /**
   * Short hops are taken together until they hold about this many values. Each product takes a lock
   * inside OpenBLAS, for which threads would queue if the products were tiny.
   */
  private static final int VALUES_AT_ONCE = 1000;

  private static final int MOST_HOPS_AT_ONCE = 8;

  private final Morlet wavelet;
  private final int hop;
  private final int hopsAtOnce;
  private final Matrix kernel;
  private final Matrix chunk;
  private final double[] zeros;
  private final WaveletSums sums;

  /** The stretch's windows, the first of them in the chunk, and the next hop counted from that. */
  private int windows;

  private int first;
  private int block;

  Convolution(Morlet wavelet, int channels) {
    this.wavelet = wavelet;
    hop = wavelet.hop();
    hopsAtOnce = Math.max(1, Math.min(MOST_HOPS_AT_ONCE, VALUES_AT_ONCE / hop / channels));
    kernel = banded(wavelet.folded(), hopsAtOnce);
    chunk = Matrix.zeros(2 * WaveletSums.CHUNK, channels);
    zeros = new double[channels];
    sums = new WaveletSums(channels);
  }

  WaveletSums sums() {
    return sums;
  }

  void start(Matrix stretch) {
    windows = wavelet.windowsIn(stretch.rows());
    first = 0;
    block = 0;
  }

  /** Reads the hops that start before a sample; at the stretch's end, all that are left. */
  void advance(Matrix stretch, int until) {
    while (first < windows && (first + block) * hop < until) {
      int count = Math.min(WaveletSums.CHUNK, windows - first);
      addBlock(stretch, count);
      block += hopsAtOnce;
      if (block >= count + Morlet.HOPS - 1 || (first + block) * hop >= stretch.rows()) {
        sums.add(chunk.view(0, 0, 2 * count, zeros.length));
        first += count;
        block = 0;
      }
    }
  }

  @Override
  public void close() {
    kernel.close();
    chunk.close();
    sums.close();
  }

  /** The folded wavelet for several hops side by side, each one window further down. */
  private static Matrix banded(double[][] folded, int hops) {
    int hop = folded[0].length;
    Matrix banded = Matrix.zeros(folded.length + 2 * (hops - 1), hops * hop);
    for (int h = 0; h < hops; h++) {
      for (int row = 0; row < folded.length; row++) {
        banded.write(2 * h + row, h * hop, folded[row], 0, hop);
      }
    }
    return banded;
  }

  private void addBlock(Matrix stretch, int count) {
    int end = Math.min(count, block + hopsAtOnce);
    for (int row = 2 * block; row < 2 * end; row++) {
      chunk.setRow(row, zeros);
    }
    int earliest = block - (Morlet.HOPS - 1);
    int from = Math.max(0, earliest);
    int rows = 2 * (end - from);
    int sample = (first + block) * hop;
    int length = Math.min(hopsAtOnce * hop, stretch.rows() - sample);
    Blas.gemm(
        1,
        kernel.view(2 * (from - earliest), 0, rows, length),
        false,
        stretch.view(sample, 0, length, zeros.length),
        false,
        1,
        chunk.view(2 * from, 0, rows, zeros.length));
  }
}

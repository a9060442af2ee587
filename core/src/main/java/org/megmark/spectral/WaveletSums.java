package org.megmark.spectral;

import org.megmark.numeric.Blas;
import org.megmark.numeric.Matrix;

/**
 * Running sums of the wavelet coefficients at one frequency, from which {@link WaveletFeatures}
 * follow without the whole transform being held.
 */
final class WaveletSums implements AutoCloseable {
  /** Windows wait until there are this many for the matrix products, and a tile for the lags. */
  private static final int CHUNK = 128;

  private static final int TILE = 16;

  private final int channels;
  private final Matrix coefficients;
  private final Matrix products;
  private final Matrix logs;
  private final Matrix logProducts;
  private final PhaseLags lags;
  private final double[][] real;
  private final double[][] imaginary;
  private final double[] log;
  private final double[] logSums;

  /** The first window's log power, taken from all so that the sums lose no digits. */
  private final double[] origin;

  private int windows;
  private int waiting;

  WaveletSums(int channels) {
    this.channels = channels;
    coefficients = Matrix.zeros(2 * CHUNK, channels);
    products = Matrix.zeros(channels, channels);
    logs = Matrix.zeros(CHUNK, channels);
    logProducts = Matrix.zeros(channels, channels);
    lags = new PhaseLags(channels);
    real = new double[TILE][channels];
    imaginary = new double[TILE][channels];
    log = new double[channels];
    logSums = new double[channels];
    origin = new double[channels];
  }

  /**
   * Adds one window's coefficients, by channel. A window in which a channel is exactly zero has no
   * logarithm and is left out.
   */
  void add(double[] x, double[] y) {
    if (!takeLogs(x, y)) {
      return;
    }
    logs.setRow(waiting, log);
    coefficients.setRow(2 * waiting, x);
    coefficients.setRow(2 * waiting + 1, y);
    System.arraycopy(x, 0, real[waiting % TILE], 0, channels);
    System.arraycopy(y, 0, imaginary[waiting % TILE], 0, channels);
    if (++waiting % TILE == 0) {
      lags.add(real, imaginary, TILE);
    }
    if (waiting == CHUNK) {
      flush();
    }
  }

  int windows() {
    return windows;
  }

  /** Writes the three matrices, row by row, from an offset on. */
  void write(double[] covariance, double[] dwpli, double[] envelope, int offset) {
    flush();
    double[][] cross = products.toArray();
    double[][] logCross = logProducts.toArray();
    double[] amplitude = new double[channels];
    double[] spread = new double[channels];
    for (int i = 0; i < channels; i++) {
      amplitude[i] = Math.sqrt(cross[i][i]);
      spread[i] = Math.sqrt(Math.max(0, logCross[i][i] - logSums[i] * logSums[i] / windows));
      for (int j = 0; j < i; j++) {
        int below = offset + i * channels + j;
        int above = offset + j * channels + i;
        double scale = spread[i] * spread[j];
        double r = scale > 0 ? (logCross[i][j] - logSums[i] * logSums[j] / windows) / scale : 0;
        covariance[below] = cross[i][j] / windows;
        covariance[above] = covariance[below];
        dwpli[below] = lags.dwpli(i, j, amplitude[i] * amplitude[j]);
        dwpli[above] = dwpli[below];
        envelope[below] = Math.max(-1, Math.min(1, r));
        envelope[above] = envelope[below];
      }
      covariance[offset + i * channels + i] = cross[i][i] / windows;
      envelope[offset + i * channels + i] = 1;
    }
  }

  @Override
  public void close() {
    coefficients.close();
    products.close();
    logs.close();
    logProducts.close();
  }

  private void flush() {
    lags.add(real, imaginary, waiting % TILE);
    Blas.syrk(1, coefficients.view(0, 0, 2 * waiting, channels), true, 1, products);
    Blas.syrk(1, logs.view(0, 0, waiting, channels), true, 1, logProducts);
    waiting = 0;
  }

  private boolean takeLogs(double[] x, double[] y) {
    for (int c = 0; c < channels; c++) {
      double power = x[c] * x[c] + y[c] * y[c];
      if (power == 0) {
        return false;
      }
      log[c] = Math.log(power);
    }
    if (windows++ == 0) {
      System.arraycopy(log, 0, origin, 0, channels);
    }
    for (int c = 0; c < channels; c++) {
      log[c] -= origin[c];
      logSums[c] += log[c];
    }
    return true;
  }
}

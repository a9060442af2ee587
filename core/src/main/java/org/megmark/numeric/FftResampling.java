package org.megmark.numeric;

import org.megmark.base.Internal;

/** Fourier resampling of a whole signal to another number of samples. */
@Internal
public final class FftResampling {
  private FftResampling() {}

  /**
   * The band-limited periodic signal through x, sampled {@code length} times: the spectrum is cut
   * or padded with zeros, as by SciPy's {@code resample}. The first sample keeps its time.
   */
  public static double[] fft(double[] x, int length) {
    if (x.length == length) {
      return x.clone();
    }
    double[] y = new double[length];
    if (x.length == 0 || length == 0) {
      return y;
    }
    int bins = Math.max(x.length, length) / 2 + 1;
    double[] re = new double[bins];
    double[] im = new double[bins];
    Fft.of(x.length).forward(Vectors.scale(x, (double) length / x.length), re, im);
    int shorter = Math.min(x.length, length);
    if (shorter % 2 == 0) {
      // The shorter signal holds in one Nyquist bin what the longer one holds in two.
      re[shorter / 2] *= length < x.length ? 2 : 0.5;
    }
    Fft.of(length).inverse(re, im, y);
    return y;
  }
}

package org.megmark.numeric;

import static org.megmark.base.Checks.require;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jtransforms.fft.DoubleFFT_1D;
import org.megmark.base.Internal;
import org.visnow.jlargearrays.ConcurrencyUtils;

/**
 * The discrete Fourier transform of one length, X[k] = sum of x[t] exp(-2 pi i k t / n). Any length
 * works, and threads may share a transform. Inverses divide by n.
 */
@Internal
public final class Fft {
  private static final int MOST_PLANS = 32;
  private static final int LONGEST_KEPT = 1 << 18;
  private static final Map<Integer, Fft> PLANS = new ConcurrentHashMap<>();

  static {
    // Threads belong to Parallel alone.
    ConcurrencyUtils.setNumberOfThreads(1);
  }

  private final int length;
  private final DoubleFFT_1D plan;

  private Fft(int length) {
    this.length = length;
    this.plan = new DoubleFFT_1D(length);
  }

  /** The transform of this many samples. */
  public static Fft of(int length) {
    require(length >= 1, "need at least one sample, got %d", length);
    if (length > LONGEST_KEPT) {
      return new Fft(length);
    }
    if (PLANS.size() > MOST_PLANS) {
      PLANS.clear();
    }
    return PLANS.computeIfAbsent(length, Fft::new);
  }

  /** The smallest even length from {@code least} on with no prime factor above 5. */
  public static int fastLength(int least) {
    for (int n = Math.max(2, least + (least & 1)); ; n += 2) {
      int rest = n;
      for (int factor : new int[] {2, 3, 5}) {
        while (rest % factor == 0) {
          rest /= factor;
        }
      }
      if (rest == 1) {
        return n;
      }
    }
  }

  public int length() {
    return length;
  }

  /** The number of bins of a real signal, n / 2 + 1, from 0 Hz up. */
  public int bins() {
    return length / 2 + 1;
  }

  /** Fills the first {@link #bins} entries of re and im. The n samples of x are overwritten. */
  public void forward(double[] x, double[] re, double[] im) {
    require(x.length == length, "%d samples for a transform of %d", x.length, length);
    plan.realForward(x);
    int last = length / 2;
    for (int k = 1; k < last; k++) {
      re[k] = x[2 * k];
      im[k] = x[2 * k + 1];
    }
    if (last > 0) {
      boolean even = length % 2 == 0;
      re[last] = even ? x[1] : x[length - 1];
      im[last] = even ? 0 : x[1];
    }
    re[0] = x[0];
    im[0] = 0;
  }

  /** Fills x with the n real samples whose first {@link #bins} bins are these. */
  public void inverse(double[] re, double[] im, double[] x) {
    require(x.length == length, "%d samples for a transform of %d", x.length, length);
    int last = length / 2;
    for (int k = 1; k < last; k++) {
      x[2 * k] = re[k];
      x[2 * k + 1] = im[k];
    }
    if (length % 2 == 0) {
      x[1] = re[last];
    } else if (last > 0) {
      x[length - 1] = re[last];
      x[1] = im[last];
    }
    x[0] = re[0];
    plan.realInverse(x, true);
  }

  /**
   * Turns n complex bins, as real and imaginary parts in turn, into n times the n complex samples,
   * in place.
   */
  public void inverseUnscaled(double[] z) {
    require(z.length == 2 * length, "%d parts for a transform of %d", z.length, length);
    plan.complexInverse(z, false);
  }
}

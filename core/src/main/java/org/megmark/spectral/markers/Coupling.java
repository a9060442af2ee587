package org.megmark.spectral.markers;

import java.util.List;
import org.megmark.numeric.Vectors;

/**
 * The coupling of analytic signals in one window and band, blind to zero lag: the correlation of
 * orthogonalised amplitude envelopes (AEC; Hipp et al. 2012) and the phase lag index (PLI; Stam et
 * al. 2007).
 *
 * @param aec for each channel, the sum over the other channels of the mean of both directions
 * @param pairs for each channel, how many entered that sum; a copy of it has no orthogonal part and
 *     does not
 * @param pli for each channel, the sum over the other channels
 */
record Coupling(double[] aec, double[] pairs, double[] pli) {
  /** A phase difference of fewer radians is rounding, as between two copies of one channel. */
  private static final double NO_LAG = 1e-10;

  /** Room for one channel's analytic signal, with the sums of its amplitude and of that squared. */
  static final class Analytic {
    final double[] re;
    private final double[] im;
    private final double[] inverse;
    private double sum;
    private double squares;

    Analytic(int samples) {
      re = new double[samples];
      im = new double[samples];
      inverse = new double[samples];
    }

    /** Takes real and imaginary parts in turn. */
    void set(double[] z) {
      double total = 0;
      for (int t = 0; t < re.length; t++) {
        re[t] = z[2 * t];
        im[t] = z[2 * t + 1];
        inverse[t] = re[t] * re[t] + im[t] * im[t];
        total += inverse[t];
      }
      squares = total;
      // Apart from the sums, the roots and the divisions each take several samples at once.
      for (int t = 0; t < inverse.length; t++) {
        inverse[t] = Math.sqrt(inverse[t]);
      }
      sum = Vectors.sum(inverse);
      for (int t = 0; t < inverse.length; t++) {
        inverse[t] = 1 / (inverse[t] + Double.MIN_NORMAL);
      }
    }

    /**
     * Pearson's r of the amplitude with y, from the sums of y, of its square and of the products.
     */
    private double correlation(double sumY, double squaresY, double products) {
      int n = re.length;
      return (products - sum * sumY / n)
          / Math.sqrt(squares - sum * sum / n)
          / Math.sqrt(squaresY - sumY * sumY / n);
    }
  }

  static Coupling of(List<Analytic> channels) {
    int n = channels.size();
    Coupling sums = new Coupling(new double[n], new double[n], new double[n]);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < i; j++) {
        sums.add(i, channels.get(i), j, channels.get(j));
      }
    }
    return sums;
  }

  /**
   * With c = Im(zj conj zi), the part of either signal that is orthogonal to the other is |c| over
   * the other's amplitude.
   */
  private void add(int i, Analytic a, int j, Analytic b) {
    double products = 0;
    double sumA = 0;
    double squaresA = 0;
    double sumB = 0;
    double squaresB = 0;
    long negative = 0;
    int n = a.re.length;
    for (int t = 0; t < n; t++) {
      double cross = b.im[t] * a.re[t] - b.re[t] * a.im[t];
      negative += Double.doubleToRawLongBits(cross) >>> 63;
      double size = Math.abs(cross);
      double againstA = size * a.inverse[t];
      double againstB = size * b.inverse[t];
      products += size;
      sumA += againstA;
      squaresA += againstA * againstA;
      sumB += againstB;
      squaresB += againstB * againstB;
    }
    if (!(sumA > NO_LAG * b.sum)) {
      return;
    }
    double lag = Math.abs(1 - 2.0 * negative / n);
    pli[i] += lag;
    pli[j] += lag;
    double r =
        (a.correlation(sumA, squaresA, products) + b.correlation(sumB, squaresB, products)) / 2;
    if (Double.isFinite(r)) {
      aec[i] += r;
      aec[j] += r;
      pairs[i]++;
      pairs[j]++;
    }
  }
}

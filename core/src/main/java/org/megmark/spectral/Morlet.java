package org.megmark.spectral;

import static org.megmark.base.Checks.require;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.megmark.base.Internal;
import org.megmark.numeric.Vectors;

/**
 * A complex Morlet wavelet, five standard deviations long, that moves by a quarter of its length
 * (Hipp et al. 2012; Bomatter et al. 2024). The squared size of a coefficient is power per Hz.
 *
 * @param bandwidthOct the full width at half maximum of its amplitude response, in octaves
 */
@Internal
public record Morlet(double frequencyHz, double bandwidthOct, double rateHz) {
  /** A window is this many hops long, less up to three samples. */
  private static final int HOPS = 4;

  private static final int WIDTH_SD = 5;

  public Morlet {
    require(
        frequencyHz > 0 && bandwidthOct > 0 && rateHz > 0,
        "frequency, bandwidth and rate must be above 0");
  }

  /** Frequencies evenly spaced in octaves, with the last one if the steps reach it. */
  public static double[] frequencies(double fromHz, double toHz, double stepOct) {
    int steps = (int) Math.floor(Math.log(toHz / fromHz) / Math.log(2) / stepOct + 1e-6);
    return IntStream.rangeClosed(0, steps)
        .mapToDouble(k -> fromHz * StrictMath.pow(2, k * stepOct))
        .toArray();
  }

  /** Where the amplitude response has fallen to half, above the centre. */
  public double upperEdgeHz() {
    return 2 * frequencyHz / (Math.pow(2, -bandwidthOct) + 1);
  }

  /** Whether its upper edge does not pass the Nyquist frequency. */
  public boolean fitsRate() {
    return upperEdgeHz() <= rateHz / 2;
  }

  /** The samples in a window. */
  public int length() {
    return (int) Math.ceil(WIDTH_SD * sigmaSeconds() * rateHz + 1);
  }

  /** The samples from one window's start to the next. */
  public int hop() {
    return (length() - 1) / HOPS + 1;
  }

  /** How many whole windows fit into this many samples. */
  public int windowsIn(int samples) {
    return samples < length() ? 0 : (samples - length()) / hop() + 1;
  }

  /** The real and the imaginary part, each with this many zeros before and after. */
  double[][] samples(int padding) {
    int n = length();
    double sigma = sigmaSeconds();
    double[] seconds = Vectors.of(n, k -> (k + 0.5 - n / 2.0) / rateHz);
    double[] taper =
        Arrays.stream(seconds).map(t -> Math.exp(-t * t / (2 * sigma * sigma))).toArray();
    double scale = Math.sqrt(2 / rateHz) / Vectors.norm(taper);
    double[][] parts = new double[2][n + 2 * padding];
    for (int k = 0; k < n; k++) {
      double phase = -2 * Math.PI * frequencyHz * seconds[k];
      parts[0][padding + k] = scale * taper[k] * Math.cos(phase);
      parts[1][padding + k] = scale * taper[k] * Math.sin(phase);
    }
    return parts;
  }

  private double sigmaSeconds() {
    double lowerEdgeHz = 2 * frequencyHz / (Math.pow(2, bandwidthOct) + 1);
    double sigmaHz = (upperEdgeHz() - lowerEdgeHz) / (2 * Math.sqrt(2 * Math.log(2)));
    return 1 / (2 * Math.PI * sigmaHz);
  }
}

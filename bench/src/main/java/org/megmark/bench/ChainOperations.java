package org.megmark.bench;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.megmark.numeric.Vectors;
import org.megmark.recipe.Features;
import org.megmark.recipe.WaveletRecipe;
import org.megmark.spectral.Morlet;

/**
 * The floating-point operations that the raw-MEG chain cannot do without, by step. A multiplication
 * and an addition count as one each. Steps with under 1% of the total (reading, filters, SSP,
 * autoreject, the logarithms) and the padding of blocks count as nothing, so the sum is a lower
 * bound.
 */
final class ChainOperations {
  private static final double SENSORS = 306;
  private static final double RAW_HZ = 1000;
  private static final double RESAMPLED_HZ = 250;

  /** The multipoles of orders up to 8 inside the helmet, and with those up to 3 outside. */
  private static final double INTERNAL = 80;

  private static final double MULTIPOLES = 95;
  private static final double WINDOW_S = 10;

  /** The search for noisy channels smooths with 40 taps, and keeps 100 samples a second. */
  private static final double SMOOTHING_TAPS = 40;

  private static final double SMOOTHED_HZ = 100;

  /** Kaiser's length for 90 dB over a transition from 112.5 to 125 Hz, at 1 kHz. */
  private static final double RESAMPLING_TAPS = 458;

  /** Two products and a difference, three sums, a magnitude and a square. */
  private static final double PER_PHASE_LAG = 8;

  private ChainOperations() {}

  /** For a {@link RawMeg} recording of this length, which gave these features. */
  static Map<String, Double> of(double seconds, Features features) {
    double kept = features.array("power").toRows().length;
    double raw = seconds * RAW_HZ;
    Map<String, Double> steps = new LinkedHashMap<>();
    steps.put(
        "noisy channels", seconds * SMOOTHED_HZ * SENSORS * (2 * SMOOTHING_TAPS + 4 * MULTIPOLES));
    steps.put("tSSS Gram matrices", raw * SENSORS * (SENSORS + 1));
    steps.put(
        "tSSS projections", seconds / WINDOW_S * (4 * SENSORS + 2 * INTERNAL) * SENSORS * SENSORS);
    steps.put("SSS fit and rebuilding", raw * 2 * INTERNAL * (SENSORS + kept));
    steps.put("resampling", seconds * RESAMPLED_HZ * kept * 2 * RESAMPLING_TAPS);

    double[] hz = features.array("frequencies").values();
    double[] windows = features.array("windows").values();
    double bandwidth = WaveletRecipe.Options.DEFAULTS.bandwidthOct();
    double[] lengths =
        Arrays.stream(hz).map(f -> new Morlet(f, bandwidth, RESAMPLED_HZ).length()).toArray();
    steps.put("wavelet transform", 4 * kept * Vectors.dot(windows, lengths));
    steps.put("covariance and envelope", Vectors.sum(windows) * 3 * kept * (kept + 1));
    steps.put("dwPLI", Vectors.sum(windows) * PER_PHASE_LAG * kept * (kept - 1) / 2);
    return steps;
  }
}

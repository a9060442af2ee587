package org.megmark.spectral;

import static org.megmark.base.Checks.require;

import java.util.Arrays;
import java.util.List;
import org.megmark.base.Internal;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Band;

/**
 * A spectrum as log10 P(f) = offset - exponent log10 f + a sum of Gaussian peaks. Donoghue et al.
 * (2020), Nature Neuroscience 23:1655-1665, without a knee. The paper fits line and peaks in turn;
 * here they are refined together.
 *
 * @param offset the line's log10 power at 1 Hz
 * @param rSquared the share of the log spectrum's variance that line and peaks explain
 */
@Internal
public record Aperiodic(double offset, double exponent, List<Peak> peaks, double rSquared) {
  /** The fewest bins that a fit takes. */
  public static final int FEWEST_BINS = 12;

  private static final int MOST_PEAKS = 6;
  private static final double LOWEST_PEAK = 0.1;
  private static final double NOISE_MULTIPLE = 3;

  /** A fitted peak stays if its root sum of squares over the bins is this many times the noise. */
  private static final double CLEAR_OF_NOISE = 6;

  private static final double SEARCH_STEP_HZ = 0.02;

  /** A Gaussian on the log spectrum; its height is in log10 units. */
  public record Peak(double centreHz, double height, double sdHz) {
    /** The peak's value at a frequency. */
    public double at(double hz) {
      double z = (hz - centreHz) / sdHz;
      return Math.abs(z) > PeakModel.REACH ? 0 : height * Math.exp(-z * z / 2);
    }
  }

  /** Fits finite log10 powers at rising frequencies above 0 Hz. */
  public static Aperiodic fit(double[] hz, double[] logPower) {
    require(hz.length >= FEWEST_BINS && hz[0] > 0, "need %d bins above 0 Hz", FEWEST_BINS);
    PeakModel model = new PeakModel(hz, logPower);
    double noise = noise(logPower);
    double floor = Math.max(LOWEST_PEAK, NOISE_MULTIPLE * noise);
    int most = Math.min(MOST_PEAKS, hz.length / 6);
    Aperiodic fit = model.refine(model.guess(floor, most));
    List<Peak> clear =
        fit.peaks.stream()
            .filter(
                peak ->
                    Vectors.norm(Arrays.stream(hz).map(peak::at).toArray())
                        > CLEAR_OF_NOISE * noise)
            .toList();
    return clear.size() == fit.peaks.size()
        ? fit
        : model.refine(new Aperiodic(fit.offset, fit.exponent, clear, Double.NaN));
  }

  /** The aperiodic part's log10 power at a frequency. */
  public double line(double hz) {
    return offset - exponent * Math.log10(hz);
  }

  /** What the peaks add to the line at a frequency. */
  public double periodic(double hz) {
    double sum = 0;
    for (Peak peak : peaks) {
      sum += peak.at(hz);
    }
    return sum;
  }

  /** The highest summit of the periodic part inside a band; NaN when it has none there. */
  public double peakHz(Band band) {
    double best = Double.NaN;
    double highest = LOWEST_PEAK;
    double before = periodic(band.fromHz() - SEARCH_STEP_HZ);
    double here = periodic(band.fromHz());
    for (int i = 0; band.contains(band.fromHz() + i * SEARCH_STEP_HZ); i++) {
      double hz = band.fromHz() + i * SEARCH_STEP_HZ;
      double after = periodic(hz + SEARCH_STEP_HZ);
      if (here > before && here >= after && here >= highest) {
        highest = here;
        best = hz + SEARCH_STEP_HZ * (after - before) / (2 * (2 * here - before - after));
      }
      before = here;
      here = after;
    }
    return best;
  }

  /**
   * The scatter of one bin, from second differences two bins apart: a taper makes next neighbours
   * alike.
   */
  private static double noise(double[] y) {
    double[] bends = new double[y.length - 4];
    Arrays.setAll(bends, i -> Math.abs(y[i] - 2 * y[i + 2] + y[i + 4]));
    return 1.4826 * Vectors.median(bends) / Math.sqrt(6);
  }
}

package org.megmark.spectral;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.megmark.base.Caution;
import org.megmark.base.Internal;
import org.megmark.base.Text;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Acquisition;
import org.megmark.recording.Band;
import org.megmark.recording.Header;

/**
 * The frequency range of an aperiodic fit, kept inside the pass band and clear of the mains. A
 * filter's roll-off would pass for a steep exponent, and a notch or the mains for a dip or a peak.
 *
 * @param cautions why the range is narrower than asked
 */
@Internal
public record FitRange(int[] bins, List<Caution> cautions) {
  private static final double ABOVE_HIGH_PASS = 2;
  private static final double BELOW_LOW_PASS = 0.75;
  private static final double BELOW_NYQUIST = 0.9;
  private static final double MAINS_CLEARANCE_HZ = 3;
  private static final double LOWEST_ROLL_OFF_HZ = 20;

  /**
   * The part of a wanted band that lies inside the recording's pass band and clear of the mains.
   *
   * @param typical the log spectrum of a typical location; it gives away a low-pass that the header
   *     leaves out
   */
  public static FitRange of(double[] hz, double[] typical, Band wanted, Header header) {
    Acquisition stated = header.acquisition();
    double from = Math.max(wanted.fromHz(), ABOVE_HIGH_PASS * stated.highPassHz());
    double to = Math.min(wanted.toHz(), BELOW_NYQUIST * header.rateHz() / 2);
    Double lowPass = stated.lowPassHz();
    // Files without a low-pass often state Nyquist as theirs.
    if (lowPass != null && lowPass < 0.98 * header.rateHz() / 2) {
      to = Math.min(to, BELOW_LOW_PASS * lowPass);
    }
    List<Caution> cautions = new ArrayList<>();
    int[] bins = between(hz, from, to, stated.mainsHz());
    double edge = rollOff(Vectors.pick(hz, bins), Vectors.pick(typical, bins));
    if (Double.isFinite(edge)) {
      to = BELOW_LOW_PASS * edge;
      bins = between(hz, from, to, stated.mainsHz());
      cautions.add(
          Caution.check(
              "unstated-low-pass",
              "The spectrum falls away from "
                  + Text.number(edge)
                  + " Hz, as after a low-pass filter that the file does not state."));
    }
    if (bins.length < Aperiodic.FEWEST_BINS) {
      cautions.add(
          Caution.check(
              "no-aperiodic-fit",
              "Too little of fit_hz lies inside the pass band, so aperiodic and peak_hz are"
                  + " missing."));
      return new FitRange(new int[0], cautions);
    }
    if (from > wanted.fromHz() || to < Math.min(wanted.toHz(), hz[hz.length - 1])) {
      cautions.add(
          Caution.note(
              "fit-range-narrowed",
              Text.format(
                  "The aperiodic fit covers %s to %s Hz, to stay inside the pass band. Exponents"
                      + " compare only over one range; fit_hz sets it.",
                  Text.number(hz[bins[0]]), Text.number(hz[bins[bins.length - 1]]))));
    }
    return new FitRange(bins, cautions);
  }

  private static int[] between(double[] hz, double from, double to, @Nullable Double mainsHz) {
    double[] mains = mainsHz == null ? new double[] {50, 60} : new double[] {mainsHz};
    return IntStream.range(1, hz.length)
        .filter(k -> hz[k] >= from - 1e-9 && hz[k] <= to + 1e-9)
        .filter(k -> Arrays.stream(mains).noneMatch(base -> nearHarmonic(hz[k], base)))
        .toArray();
  }

  private static boolean nearHarmonic(double hz, double base) {
    return Math.abs(hz - base * Math.max(1, Math.rint(hz / base))) <= MAINS_CLEARANCE_HZ;
  }

  /** Whether power falls tenfold within a quarter's rise in frequency, which no brain's does. */
  private static boolean plunges(double[] hz, double[] logPower, int from) {
    for (int low = from; low < hz.length; low++) {
      // The lowest of three bins, so that the flank of a narrow artefact does not count.
      double level = Math.min(logPower[low], Math.min(logPower[low - 1], logPower[low - 2]));
      for (int high = low + 1; high < hz.length && hz[high] <= 1.25 * hz[low]; high++) {
        if (logPower[high] < level - 1) {
          return true;
        }
      }
    }
    return false;
  }

  /**
   * Where a spectrum that plunges, and ends over 10 dB under the line of its lower part, drops 6 dB
   * under it for good; NaN when it does not end so.
   */
  private static double rollOff(double[] hz, double[] logPower) {
    int lower = (int) Arrays.stream(hz).filter(f -> f <= LOWEST_ROLL_OFF_HZ).count();
    if (lower < Aperiodic.FEWEST_BINS
        || lower > hz.length - 3
        || !plunges(hz, logPower, lower - 1)) {
      return Double.NaN;
    }
    Aperiodic line = Aperiodic.fit(Arrays.copyOf(hz, lower), Arrays.copyOf(logPower, lower));
    int k = hz.length - 1;
    if (IntStream.rangeClosed(k - 2, k).anyMatch(i -> logPower[i] > line.line(hz[i]) - 1)) {
      return Double.NaN;
    }
    while (k > lower && logPower[k - 1] < line.line(hz[k - 1]) - 0.6) {
      k--;
    }
    return hz[k];
  }
}

package org.megmark.recipe;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.megmark.base.Caution;
import org.megmark.base.Text;
import org.megmark.clean.StepRecord;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Parallel;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Band;
import org.megmark.recording.Header;
import org.megmark.spectral.Aperiodic;
import org.megmark.spectral.FitRange;

/**
 * The aperiodic fit at every location of one recording, over one range.
 *
 * @param lines each location's offset and exponent; NaN when no fit was possible
 * @param peaksHz each location's alpha peak; NaN where it has none
 */
record SpectralShapes(double[][] lines, double[] peaksHz, StepRecord step) {
  private static final String STEP = "aperiodic";
  private static final double POOR_FIT = 0.8;

  static SpectralShapes of(
      double[] hz,
      double[][] logPower,
      SpectrumOptions options,
      Header header,
      List<Caution> cautions) {
    // The median does not depend on the order of the channels, even in its last bit.
    double[] typical =
        Arrays.stream(Dense.transpose(logPower)).mapToDouble(Vectors::median).toArray();
    FitRange range =
        FitRange.of(hz, typical, WelchEstimates.range("fit_hz", options.fitHz()), header);
    cautions.addAll(range.cautions());
    if (range.bins().length == 0) {
      return missing(logPower.length);
    }
    double[] fitted = Vectors.pick(hz, range.bins());
    Band alpha = WelchEstimates.range("alpha_hz", options.alphaHz());
    List<Aperiodic> fits =
        Parallel.map(
            logPower.length, i -> Aperiodic.fit(fitted, Vectors.pick(logPower[i], range.bins())));
    double[] peaks = fits.stream().mapToDouble(fit -> fit.peakHz(alpha)).toArray();
    if (2 * fits.stream().filter(fit -> fit.rSquared() < POOR_FIT).count() > fits.size()) {
      cautions.add(
          Caution.check(
              "poor-aperiodic-fit",
              "At most locations the aperiodic fit explains under 80% of the spectrum, as when"
                  + " muscle dominates it."));
    }
    if (2 * Arrays.stream(peaks).filter(Double::isNaN).count() > peaks.length) {
      cautions.add(
          Caution.check(
              "no-alpha-peak",
              "Most locations have no peak within alpha_hz, so their peak_hz is missing (NaN)."));
    }
    return new SpectralShapes(
        Dense.rows(fits, fit -> new double[] {fit.offset(), fit.exponent()}),
        peaks,
        record(fitted, fits, peaks));
  }

  private static StepRecord record(double[] fitted, List<Aperiodic> fits, double[] peaks) {
    double from = fitted[0];
    double to = fitted[fitted.length - 1];
    int without = (int) Arrays.stream(peaks).filter(Double::isNaN).count();
    return StepRecord.applied(
        STEP,
        Text.format(
            "A line and peaks were fitted from %s to %s Hz; %d of %d locations have no alpha peak.",
            Text.number(from), Text.number(to), without, peaks.length),
        Map.of(
            "fit_hz", List.of(from, to),
            "r_squared", fits.stream().map(Aperiodic::rSquared).toList(),
            "without_peak", without));
  }

  private static SpectralShapes missing(int locations) {
    double[] none = Vectors.constant(locations, Double.NaN);
    return new SpectralShapes(
        Dense.transpose(new double[][] {none, none}),
        none,
        StepRecord.skipped(STEP, "Too few bins lie inside the pass band."));
  }
}

package org.megmark.recipe;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.megmark.base.Caution;
import org.megmark.base.InputException;
import org.megmark.base.Settings;
import org.megmark.base.Text;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Vectors;
import org.megmark.recipe.BandPowerOptions.Divisor;
import org.megmark.recording.Acquisition;
import org.megmark.recording.Band;
import org.megmark.recording.Header;
import org.megmark.spectral.Welch;

/**
 * Relative band power as weights on the bins of a spectrum, for each band and for the total. Both
 * are linear, so they apply to a sensor's power and to a cross-spectrum alike.
 *
 * @param weights a row for each band, its mean, and a last row for the divisor
 */
record BandShares(List<Band> bands, double[][] weights, Map<String, Object> figures) {
  /**
   * Below any mains, and below Nyquist from 94 Hz up, so that a cohort of mixed rates shares it.
   */
  private static final double USUAL_TOP_HZ = 47;

  static BandShares of(BandPowerOptions options, Header header, List<Caution> cautions) {
    List<Band> bands = measurable(Band.fromSetting(options.bands()), header, cautions);
    double top = bands.stream().mapToDouble(Band::toHz).max().orElseThrow();
    Band total =
        options.divisor() == Divisor.BANDS
            ? null
            : total(options, top, header.rateHz() / 2, cautions);
    double[] hz =
        new Welch(header.rateHz(), options.windowS())
            .frequencies(total == null ? top : Math.max(top, total.toHz()));
    double[][] weights = new double[bands.size() + 1][hz.length];
    for (int b = 0; b < bands.size(); b++) {
      double[] inside = inside(bands.get(b), hz);
      weights[b] = Vectors.scale(inside, 1 / Vectors.sum(inside));
      Vectors.addTo(weights[bands.size()], 1, weights[b]);
    }
    Map<String, Object> figures = new TreeMap<>();
    figures.put("divisor", Settings.label(options.divisor()));
    if (total != null) {
      weights[bands.size()] = inside(total, hz);
      figures.put("total_hz", List.of(total.fromHz(), total.toHz()));
    }
    return new BandShares(bands, weights, figures);
  }

  int bins() {
    return weights[0].length;
  }

  /** From powers as [row of {@code weights}][location] to shares as [band][location]. */
  double[][] divide(double[][] powers) {
    double[] total = powers[bands.size()];
    return Dense.of(bands.size(), total.length, (b, i) -> powers[b][i] / total[i]);
  }

  private static List<Band> measurable(List<Band> wanted, Header header, List<Caution> cautions) {
    double nyquist = header.rateHz() / 2;
    Acquisition passed = header.acquisition();
    List<Band> bands = new ArrayList<>();
    for (Band band : wanted) {
      if (band.toHz() > nyquist) {
        cautions.add(
            Caution.note(
                "above-nyquist",
                Text.format(
                    "The band %s is left out: it reaches past Nyquist, %s Hz.",
                    band.name(), Text.number(nyquist))));
        continue;
      }
      bands.add(band);
      if (band.fromHz() < passed.highPassHz()
          || band.toHz() > Objects.requireNonNullElse(passed.lowPassHz(), nyquist)) {
        cautions.add(
            Caution.check(
                "outside-pass-band",
                "The band "
                    + band.name()
                    + " reaches outside the recording's pass band, so a filter has lowered it."));
      }
    }
    if (bands.isEmpty()) {
      throw new InputException(
          "every band reaches past Nyquist, " + Text.number(nyquist) + " Hz", "choose lower bands");
    }
    return bands;
  }

  private static Band total(
      BandPowerOptions options, double top, double nyquist, List<Caution> cautions) {
    List<Double> given = options.totalHz();
    if (given != null) {
      Band total = WelchEstimates.range("total_hz", given);
      if (total.toHz() > nyquist) {
        throw new InputException(
            "total_hz reaches past this recording's Nyquist frequency, "
                + Text.number(nyquist)
                + " Hz",
            "lower it to a range that every recording holds");
      }
      return total;
    }
    if (nyquist < USUAL_TOP_HZ) {
      cautions.add(
          Caution.check(
                  "narrow-total-power",
                  "The total power ends at Nyquist, "
                      + Text.number(nyquist)
                      + " Hz, and not at 47 Hz.")
              .withRemedy("In a cohort of mixed rates, set total_hz to a range that all share."));
    }
    return new Band("total", 0, Math.min(nyquist, Math.max(top, USUAL_TOP_HZ)));
  }

  private static double[] inside(Band band, double[] hz) {
    return Arrays.stream(hz).map(f -> band.contains(f) ? 1 : 0).toArray();
  }
}

package org.megmark.spectral.markers;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.megmark.base.Internal;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Signal;
import org.megmark.recording.Span;

/**
 * The posterior dominant rhythm: the highest peak from 5 to 13 Hz above the 1/f line, in the mean
 * spectrum of the occipital sensors.
 *
 * @param hz NaN where no peak stands clear of the line
 * @param height of the highest peak above the line in log10 units, clear or not; NaN without any
 */
public record PosteriorRhythm(double hz, double height) {
  /** Twice the power of the background. */
  private static final double LEAST_HEIGHT = 0.3;

  /**
   * In log10 units for one segment: what the highest bin of a spectrum without a rhythm seldom
   * exceeds.
   */
  private static final double NOISE_HEIGHT = 1.7;

  /** Empty without a channel or a segment, or where the rate is too low. */
  @Internal
  public static Optional<PosteriorRhythm> of(
      Signal occipital, double rateHz, List<Span> stretches) {
    int segments =
        rateHz < Markers.LEAST_RATE_HZ ? 0 : SpectrumMarkers.welch(rateHz).windows(stretches);
    if (occipital.channels() == 0 || segments == 0) {
      return Optional.empty();
    }
    double[] mean = new double[SpectrumMarkers.HZ.length];
    for (double[] spectrum : SpectrumMarkers.spectra(occipital, rateHz, stretches)) {
      Vectors.addTo(mean, 1, spectrum);
    }
    double[] above = SpectrumMarkers.aboveLine(mean);
    Optional<Integer> top =
        IntStream.rangeClosed(SpectrumMarkers.bin(5), SpectrumMarkers.bin(13))
            .filter(k -> above[k] > above[k - 1] && above[k] >= above[k + 1])
            .boxed()
            .max(Comparator.comparingDouble(k -> above[k]));
    double least = Math.max(LEAST_HEIGHT, NOISE_HEIGHT / Math.sqrt(segments));
    return Optional.of(
        new PosteriorRhythm(
            top.filter(k -> above[k] >= least)
                .map(k -> SpectrumMarkers.refined(above, k))
                .orElse(Double.NaN),
            top.map(k -> above[k]).orElse(Double.NaN)));
  }
}

package org.megmark.spectral.markers;

import static org.megmark.base.Checks.require;

import java.util.List;
import org.megmark.base.Internal;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Signal;
import org.megmark.recording.Span;
import org.megmark.recording.Spans;

/**
 * The standard markers of one recording's channels.
 *
 * @param values [channel][marker], in the order of {@link Marker#ALL}; NaN where one cannot be had
 * @param segments how many of 2 s the spectra rest on
 * @param windows how many of 4 s the markers of complexity and coupling rest on
 */
@Internal
public record Markers(double[][] values, int segments, int windows) {
  /** The least rate, in Hz, that holds every band. */
  public static final double LEAST_RATE_HZ = 64;

  /** The length of a window in seconds, and so of the shortest recording. */
  public static final double WINDOW_S = WindowMarkers.WINDOW_S;

  /** The bins of the spectra in Hz, from 1 to 29.5. */
  public static double[] frequencies() {
    return SpectrumMarkers.HZ.clone();
  }

  /** From the segments and windows that lie inside these stretches. */
  public static Markers of(Signal signal, double rateHz, List<Span> stretches) {
    require(rateHz >= LEAST_RATE_HZ, "%s Hz is too slow for the bands", rateHz);
    double[][] spectra = SpectrumMarkers.spectra(signal, rateHz, stretches);
    double[][] values =
        Dense.rows(spectra.length, c -> Vectors.constant(Marker.ALL.size(), Double.NaN));
    for (int c = 0; c < values.length; c++) {
      SpectrumMarkers.fill(spectra[c], values[c]);
    }
    List<Span> windows = Spans.tile(stretches, Spans.samples(WINDOW_S, rateHz));
    WindowMarkers.fill(signal, windows, values);
    return new Markers(values, SpectrumMarkers.welch(rateHz).windows(stretches), windows.size());
  }

  /** A region's row of values: the means of these channels, and ratios from the mean shares. */
  public double[] mean(int[] channels) {
    double[] row =
        Vectors.of(
            Marker.ALL.size(),
            m -> Vectors.finiteMean(Vectors.of(channels.length, i -> values[channels[i]][m])));
    SpectrumMarkers.fillRatios(row);
    return row;
  }
}

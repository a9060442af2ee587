package org.megmark.clean.channels;

import java.util.Arrays;
import java.util.List;
import org.megmark.clean.filter.Filtering;
import org.megmark.clean.step.ChannelIndices;
import org.megmark.clean.step.SampleScans;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Parallel;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Recording;
import org.megmark.recording.Span;
import org.megmark.recording.Spans;

/**
 * Finds noisy sensors of one type by their amplitude and by their correlation with the sensor most
 * like them, after the PREP pipeline (Bigdely-Shamlo et al. 2015, Front Neuroinform 9:16). Every
 * measure is a ratio to the median sensor, in windows of 2 s, so units play no part and positions
 * are not needed.
 */
final class NoisyChannels {
  private static final double WINDOW_S = 2;
  private static final int MOST_WINDOWS = 40;

  /** With fewer sensors there is no typical one. */
  private static final int FEWEST = 5;

  /** A sensor is bad when it fails in more than this share of the windows. */
  private static final double OFTEN = 0.4;

  /** Each measure of one window, by channel. */
  private record Window(double[] amplitude, double[] roughness, double[] correlation) {}

  private NoisyChannels() {}

  static int[] find(Recording recording, int[] channels) {
    int length = (int) Math.round(WINDOW_S * recording.rateHz());
    List<Span> spans =
        Spans.spread(Spans.tile(recording.goodSpans(), Math.max(16, length)), MOST_WINDOWS);
    if (channels.length < FEWEST || spans.isEmpty()) {
      return new int[0];
    }
    // Among placed sensors, one without a place may be off the scalp, and need resemble no other.
    int[] placed = Interpolator.placed(recording.header(), channels);
    boolean[] apart = new boolean[channels.length];
    if (2 * placed.length > channels.length) {
      Arrays.stream(ChannelIndices.in(channels, ChannelIndices.without(channels, placed)))
          .forEach(c -> apart[c] = true);
    }
    List<boolean[]> failures =
        Parallel.map(
            spans.size(), w -> failures(measure(recording, channels, spans.get(w)), apart));
    return Indices.select(
        channels,
        c -> failures.stream().filter(failed -> failed[c]).count() > OFTEN * spans.size());
  }

  private static boolean[] failures(Window window, boolean[] apart) {
    double amplitude = Vectors.median(window.amplitude());
    double roughness = Vectors.median(window.roughness());
    double correlation = Vectors.median(window.correlation());
    boolean[] failed = new boolean[window.amplitude().length];
    for (int c = 0; c < failed.length; c++) {
      double size = window.amplitude()[c] / amplitude;
      double r = apart[c] ? 1 : window.correlation()[c];
      // Blinks and alpha make healthy sensors large too, but never one alone.
      boolean largeAlone =
          (size > 3 || window.roughness()[c] > 4 * roughness) && r < 0.6 * correlation;
      boolean unrelated = r < 0.4 && correlation > 0.75;
      failed[c] =
          size > 10
              || size < 0.05
              || window.roughness()[c] > 10 * roughness
              || largeAlone
              || unrelated;
    }
    return failed;
  }

  /** Roughness is the RMS first difference; the rest is measured from 1 to 35 Hz. */
  private static Window measure(Recording recording, int[] channels, Span span) {
    int factor = (int) Math.max(1, recording.rateHz() / 120);
    double[][] rows = new double[channels.length][];
    double[] roughness = new double[channels.length];
    double[] stored = new double[span.length()];
    for (int c = 0; c < channels.length; c++) {
      recording.signal().read(channels[c], span.from(), stored, 0, stored.length);
      double squares = 0;
      for (int t = 1; t < stored.length; t++) {
        squares += (stored[t] - stored[t - 1]) * (stored[t] - stored[t - 1]);
      }
      roughness[c] = Math.sqrt(squares);
      rows[c] = SampleScans.means(stored, factor);
    }
    Filtering.band(1, 35, recording.rateHz() / factor).filter(rows);
    double[][] products = Dense.gram(rows);
    double[] amplitude = Vectors.of(channels.length, c -> Math.sqrt(products[c][c]));
    double[] correlation = new double[channels.length];
    for (int c = 0; c < channels.length; c++) {
      for (int other = 0; other < channels.length; other++) {
        double r = Math.abs(products[c][other]) / (amplitude[c] * amplitude[other]);
        correlation[c] = other != c && r > correlation[c] ? r : correlation[c];
      }
    }
    return new Window(amplitude, roughness, correlation);
  }
}

package org.megmark.clean.step;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.megmark.base.Internal;
import org.megmark.numeric.Parallel;
import org.megmark.numeric.Vectors;
import org.megmark.recording.RecordingSource;
import org.megmark.recording.Span;
import org.megmark.recording.Spans;
import org.megmark.spectral.Welch;

/** The sensors' mean power per Hz up to 100 Hz, from windows of 2 s spread over a recording. */
@Internal
public record MeanSpectrum(double[] frequencies, double[] power) {
  public static final MeanSpectrum NONE = new MeanSpectrum(new double[0], new double[0]);

  private static final double WINDOW_S = 2;
  private static final double TO_HZ = 100;

  /** Windows of all channels together: enough for a smooth line, and quick for any length. */
  private static final int PERIODOGRAMS = 1500;

  /** Empty when no span holds a window. */
  public static MeanSpectrum of(RecordingSource source, int[] channels, List<Span> spans) {
    double rate = source.header().rateHz();
    int length = (int) Math.round(WINDOW_S * rate);
    List<Span> windows =
        length < 4
            ? List.of()
            : Spans.spread(Spans.tile(spans, length), Math.max(8, PERIODOGRAMS / channels.length));
    if (windows.isEmpty()) {
      return NONE;
    }
    Welch welch = new Welch(rate, WINDOW_S);
    double[] hz = welch.frequencies(TO_HZ);
    double[] sum = new double[hz.length];
    List<Span> whole = List.of(new Span(0, length));
    for (double[][] rows :
        Parallel.map(
            windows.size(),
            w -> welch.power(source.read(channels, windows.get(w)), whole, hz.length))) {
      for (double[] row : rows) {
        Vectors.addTo(sum, 1.0 / channels.length / windows.size(), row);
      }
    }
    // Below 1 Hz, a window holds mostly drift.
    return new MeanSpectrum(
        Arrays.copyOfRange(hz, 2, hz.length), Arrays.copyOfRange(sum, 2, hz.length));
  }

  /** The power of a line over the median from 2 to 5 Hz beside it; 0 where there is none. */
  public double prominence(double hz) {
    double line = near(hz, 0, 0.5).max().orElse(0);
    double[] beside = near(hz, 2, 5).toArray();
    return line > 0 && beside.length > 0 ? line / Vectors.median(beside) : 0;
  }

  /** The root mean square from 2 to 30 Hz. */
  public double amplitude() {
    return Math.sqrt(near(16, 0, 14).sum() / WINDOW_S);
  }

  private DoubleStream near(double hz, double from, double to) {
    return IntStream.range(0, power.length)
        .filter(k -> Math.abs(frequencies[k] - hz) >= from && Math.abs(frequencies[k] - hz) <= to)
        .mapToDouble(k -> power[k]);
  }
}

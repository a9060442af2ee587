package org.megmark.spectral;

import static org.megmark.base.Checks.require;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.base.Text;
import org.megmark.numeric.Blas;
import org.megmark.numeric.Fft;
import org.megmark.numeric.Matrix;
import org.megmark.numeric.Parallel;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Signal;
import org.megmark.recording.Span;

/**
 * Welch's mean of periodograms: windows overlap by half, lose their mean and take a symmetric
 * Hamming taper w. A window's density is c |X|^2 / (fs sum w^2), in the signal's unit squared per
 * Hz, where c is 2 except at 0 Hz and Nyquist. Every whole window inside a span counts once. {@link
 * #hann} has another taper and trend.
 */
@Internal
public final class Welch {
  /** Windows whose transforms enter the cross-spectra in one matrix product. */
  private static final int BATCH = 32;

  private final double rateHz;
  private final double windowS;
  private final Fft fft;
  private final double[] taper;
  private final boolean hann;

  /** Windows of {@code round(windowS * rateHz)} samples. */
  public Welch(double rateHz, double windowS) {
    this(rateHz, windowS, false);
  }

  /** With windows that lose their linear trend and take a periodic Hann taper. */
  public static Welch hann(double rateHz, double windowS) {
    return new Welch(rateHz, windowS, true);
  }

  private Welch(double rateHz, double windowS, boolean hann) {
    this.hann = hann;
    int length = (int) Math.round(rateHz * windowS);
    require(length >= 2, "a window of %s s at %s Hz is too short", windowS, rateHz);
    this.rateHz = rateHz;
    this.windowS = windowS;
    fft = Fft.of(length);
    taper = new double[length];
    Arrays.setAll(
        taper,
        k ->
            hann
                ? 0.5 - 0.5 * Math.cos(2 * Math.PI * k / length)
                : 0.54 - 0.46 * Math.cos(2 * Math.PI * k / (length - 1)));
  }

  /**
   * The bins from 0 Hz up to a limit, or to Nyquist. Bin k is named k / windowS, so recordings
   * share an axis even where the window is no whole number of samples; its true frequency is then
   * off by at most one part in twice the window's length.
   */
  public double[] frequencies(double toHz) {
    int bins = (int) Math.min(fft.bins(), Math.floor(toHz * windowS + 1e-9) + 1);
    return Vectors.of(bins, k -> k / windowS);
  }

  /** How many windows fit into the spans. */
  public int windows(List<Span> spans) {
    return starts(spans).length;
  }

  /** The density of the first {@code bins} bins, as [channel][bin]. */
  public double[][] power(Signal signal, List<Span> spans, int bins) {
    int[] starts = someStarts(spans);
    double[] scale = scales(bins, starts.length);
    double[][] power = new double[signal.channels()][bins];
    Parallel.forEach(
        signal.channels(),
        channel -> {
          Transform window = new Transform();
          double[] sum = power[channel];
          for (int start : starts) {
            window.take(signal, channel, start);
            for (int k = 0; k < bins; k++) {
              sum[k] += scale[k] * (window.re[k] * window.re[k] + window.im[k] * window.im[k]);
            }
          }
        });
    return power;
  }

  /**
   * The real part of the cross-spectral density, as [bin][channel][channel]. For real weights k, k'
   * S k is the density of the signal k' x.
   */
  public double[][][] crossSpectra(Signal signal, List<Span> spans, int bins) {
    int[] starts = someStarts(spans);
    double[] scale = scales(bins, starts.length);
    int n = signal.channels();
    try (Matrix sums = Matrix.zeros(bins * n, n);
        Matrix parts = Matrix.zeros(bins * n, 2 * BATCH)) {
      for (int first = 0; first < starts.length; first += BATCH) {
        int[] batch = Arrays.copyOfRange(starts, first, Math.min(starts.length, first + BATCH));
        Parallel.forEach(n, channel -> transformBatch(signal, channel, batch, parts));
        Parallel.forEach(
            bins,
            k ->
                Blas.syrk(
                    scale[k],
                    parts.view(k * n, 0, n, 2 * batch.length),
                    false,
                    1,
                    sums.view(k * n, 0, n, n)));
      }
      double[][][] spectra = new double[bins][][];
      Parallel.forEach(
          bins,
          k -> {
            Matrix sum = sums.view(k * n, 0, n, n);
            Blas.mirror(sum);
            spectra[k] = sum.toArray();
          });
      return spectra;
    }
  }

  /** Row (bin, channel) of {@code parts} takes each window's real and imaginary part. */
  private void transformBatch(Signal signal, int channel, int[] starts, Matrix parts) {
    int bins = parts.rows() / signal.channels();
    double[][] rows = new double[bins][2 * starts.length];
    Transform window = new Transform();
    for (int i = 0; i < starts.length; i++) {
      window.take(signal, channel, starts[i]);
      for (int k = 0; k < bins; k++) {
        rows[k][2 * i] = window.re[k];
        rows[k][2 * i + 1] = window.im[k];
      }
    }
    for (int k = 0; k < bins; k++) {
      parts.write(k * signal.channels() + channel, 0, rows[k], 0, rows[k].length);
    }
  }

  private double[] scales(int bins, int count) {
    require(bins <= fft.bins(), "%d bins asked of %d", bins, fft.bins());
    double unit = 1 / (rateHz * Vectors.dot(taper, taper) * count);
    return Vectors.of(bins, k -> k == 0 || 2 * k == taper.length ? unit : 2 * unit);
  }

  private int[] someStarts(List<Span> spans) {
    int[] starts = starts(spans);
    if (starts.length == 0) {
      throw new InputException(
          "no clean stretch is as long as one spectral window of " + Text.number(windowS) + " s",
          "use a longer recording, a shorter window_s or a milder rejection");
    }
    return starts;
  }

  private int[] starts(List<Span> spans) {
    int length = taper.length;
    int step = length - length / 2;
    return spans.stream()
        .flatMapToInt(
            span -> IntStream.iterate(span.from(), at -> at + length <= span.to(), at -> at + step))
        .toArray();
  }

  /** One thread's room for the transform of a window. */
  private final class Transform {
    private final double[] samples = new double[taper.length];
    private final double[] re = new double[fft.bins()];
    private final double[] im = new double[fft.bins()];

    void take(Signal signal, int channel, int start) {
      signal.read(channel, start, samples, 0, samples.length);
      double mean = 0;
      if (hann) {
        Vectors.detrend(samples);
      } else {
        // Counting from the first sample leaves a flat channel exactly zero, whatever its offset.
        double first = samples[0];
        for (int t = 0; t < samples.length; t++) {
          samples[t] -= first;
        }
        mean = Vectors.mean(samples);
      }
      for (int t = 0; t < samples.length; t++) {
        samples[t] = (samples[t] - mean) * taper[t];
      }
      fft.forward(samples, re, im);
    }
  }
}

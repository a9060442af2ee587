package org.megmark.clean.reject;

import java.util.Arrays;
import java.util.List;
import org.megmark.clean.step.SampleScans;
import org.megmark.numeric.FftResampling;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Parallel;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Signal;
import org.megmark.recording.Span;
import org.megmark.recording.Spans;

/**
 * The rule of ArtifactScanTool, on each channel's range and steepest rise in each epoch: a channel
 * is bad when its mean lies far above the channels' mean, and an epoch when its maximum over the
 * channels passes the median by three median absolute deviations.
 */
final class MadRule {
  private static final double GRADIENT_SD = 8;
  private static final double EPOCH_MADS = 3;

  /** [channel][epoch]. */
  private final double[][] amplitude;

  private final double[][] gradient;

  MadRule(Signal signal, List<Span> epochs) {
    amplitude = new double[signal.channels()][epochs.size()];
    gradient = new double[signal.channels()][epochs.size()];
    Parallel.forEach(
        signal.channels(),
        c -> {
          double[] row = new double[epochs.get(0).length()];
          for (int e = 0; e < epochs.size(); e++) {
            signal.read(c, epochs.get(e).from(), row, 0, row.length);
            amplitude[c][e] = SampleScans.range(row);
            gradient[c][e] = steepestRise(row);
          }
        });
  }

  /**
   * On what lies below this share of the Nyquist frequency, sampled eight times in its shortest
   * cycle whatever the rate.
   */
  static MadRule below(double share, Signal signal, List<Span> epochs) {
    int kept = 2 * (int) Math.max(2, Math.round(share * epochs.get(0).length() / 2));
    int length = 4 * kept;
    Signal.Builder slow = Signal.builder(signal.channels(), length * epochs.size());
    Parallel.forEach(
        signal.channels(),
        c -> {
          for (int e = 0; e < epochs.size(); e++) {
            double[] row = signal.copy(c, epochs.get(e));
            // Less the line to the next epoch's first sample, the ends meet and do not ring.
            int next = Math.min(epochs.get(e).to(), signal.samples() - 1);
            double rise = signal.copy(c, new Span(next, next + 1))[0] - row[0];
            Arrays.setAll(row, t -> row[t] - rise * t / row.length);
            double[] smooth = FftResampling.fft(FftResampling.fft(row, kept), length);
            slow.write(c, e * length, Vectors.of(length, t -> smooth[t] + rise * t / length));
          }
        });
    return new MadRule(
        slow.build(), Spans.tile(List.of(new Span(0, length * epochs.size())), length));
  }

  int[] badChannels(double amplitudeSd) {
    double[] amplitudes = Arrays.stream(amplitude).mapToDouble(Vectors::mean).toArray();
    double[] gradients = Arrays.stream(gradient).mapToDouble(Vectors::mean).toArray();
    double amplitudeLimit = Vectors.mean(amplitudes) + amplitudeSd * Vectors.sd(amplitudes);
    double gradientLimit = Vectors.mean(gradients) + GRADIENT_SD * Vectors.sd(gradients);
    return Indices.where(
        amplitudes.length, c -> amplitudes[c] > amplitudeLimit || gradients[c] > gradientLimit);
  }

  /** Whether each epoch is bad. */
  boolean[] badEpochs() {
    boolean[] bad = new boolean[amplitude[0].length];
    for (double[][] measure : List.of(amplitude, gradient)) {
      double[] worst =
          Vectors.of(
              bad.length,
              e -> Arrays.stream(measure).mapToDouble(channel -> channel[e]).max().orElse(0));
      // Epochs that are equal but for rounding must not be told apart.
      double limit =
          Vectors.median(worst)
              + EPOCH_MADS * Vectors.mad(worst)
              + 1e-6 * Math.abs(Vectors.median(worst));
      for (int e = 0; e < bad.length; e++) {
        bad[e] |= worst[e] > limit;
      }
    }
    return bad;
  }

  /** The largest signed central difference, one-sided at the ends. */
  private static double steepestRise(double[] row) {
    int last = row.length - 1;
    double rise = 2 * Math.max(row[1] - row[0], row[last] - row[last - 1]);
    for (int t = 1; t < last; t++) {
      if (row[t + 1] - row[t - 1] > rise) {
        rise = row[t + 1] - row[t - 1];
      }
    }
    return rise / 2;
  }
}

package org.megmark.clean.faults;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.megmark.clean.step.SampleScans;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Recording;
import org.megmark.recording.Span;
import org.megmark.recording.Spans;

/**
 * An autoregressive model that all channels share, by Burg's method (Makhoul 1977, IEEE Trans ASSP
 * 25:423-428). Being one linear filter for all, it leaves the data's rank as it is.
 *
 * @param weights of the samples 1, 2, ... before the predicted one
 */
record LinearPrediction(double[] weights) {
  private static final int MOST_PIECES = 30;

  /** Of the variance. What is left below it is rounding, and fitting that makes forecasts wild. */
  private static final double FLOOR = 1e-6;

  /** From pieces of up to two seconds of these spans, in which every channel counts alike. */
  static LinearPrediction fit(Recording recording, int[] channels, List<Span> spans, int order) {
    int length = Math.max(4 * order, Spans.samples(2, recording.rateHz()));
    List<double[]> forward = new ArrayList<>();
    for (Span piece :
        Spans.spread(Spans.cut(Spans.atLeast(spans, order + 2), length), MOST_PIECES)) {
      for (int channel : channels) {
        double[] row = Vectors.centered(recording.signal().copy(channel, piece));
        double size = Vectors.sd(row);
        forward.add(Vectors.scale(row, size > 0 ? 1 / size : 0));
      }
    }
    List<double[]> backward = forward.stream().map(double[]::clone).toList();
    double[] weights = new double[order];
    for (int m = 0; m < order; m++) {
      double product = 0;
      double squares = FLOOR * length * (forward.size() + 1);
      for (int p = 0; p < forward.size(); p++) {
        double[] f = forward.get(p);
        double[] b = backward.get(p);
        for (int t = m + 1; t < f.length; t++) {
          product += f[t] * b[t - 1];
          squares += f[t] * f[t] + b[t - 1] * b[t - 1];
        }
      }
      double reflection = 2 * product / squares;
      for (int p = 0; p < forward.size(); p++) {
        double[] f = forward.get(p);
        double[] b = backward.get(p);
        for (int t = f.length - 1; t > m; t--) {
          b[t] = b[t - 1] - reflection * f[t];
          f[t] -= reflection * b[t - 1];
        }
      }
      double[] lower = weights.clone();
      for (int k = 0; k < m; k++) {
        weights[k] -= reflection * lower[m - 1 - k];
      }
      weights[m] = reflection;
    }
    return new LinearPrediction(weights);
  }

  /** What the model cannot foresee of each sample; 0 for the first few. */
  double[] errors(double[] row) {
    double mean = Vectors.mean(row);
    double[] errors = new double[row.length];
    for (int t = weights.length; t < row.length; t++) {
      double error = row[t] - mean;
      for (int k = 0; k < weights.length; k++) {
        error -= weights[k] * (row[t - 1 - k] - mean);
      }
      errors[t] = error;
    }
    return errors;
  }

  /**
   * Fills a hole in place, fading from the forecast of the samples before it to that of the samples
   * after it. Those are the rest of {@code around}, on both sides.
   */
  void fill(double[] row, Span hole, Span around) {
    double[] ahead = forecast(row, hole.from() - 1, hole.from() - around.from(), 1, hole.length());
    double[] back = forecast(row, hole.to(), around.to() - hole.to(), -1, hole.length());
    for (int t = 0; t < ahead.length; t++) {
      double late = (1 - Math.cos(Math.PI * (t + 1) / (ahead.length + 1))) / 2;
      row[hole.from() + t] = (1 - late) * ahead[t] + late * back[ahead.length - 1 - t];
    }
  }

  /** So many samples on from the last known one, forwards (1) or back (-1). */
  private double[] forecast(double[] row, int last, int known, int step, int count) {
    int used = Math.min(known, 8 * weights.length);
    double[] past = Vectors.of(used, t -> row[last - step * (used - 1 - t)]);
    // A plain mean would hold a part of the last cycle.
    double[] taper = Vectors.of(used, t -> 1 - Math.cos(2 * Math.PI * (t + 0.5) / used));
    double mean = Vectors.dot(taper, past) / Vectors.sum(taper);
    SampleScans.shift(past, -mean);
    double[] all = Arrays.copyOf(past, used + count);
    for (int t = used; t < all.length; t++) {
      for (int k = 0; k < Math.min(t, weights.length); k++) {
        all[t] += weights[k] * all[t - 1 - k];
      }
    }
    SampleScans.shift(all, mean);
    return Arrays.copyOfRange(all, used, all.length);
  }
}

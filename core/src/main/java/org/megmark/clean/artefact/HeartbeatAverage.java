package org.megmark.clean.artefact;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.megmark.clean.step.SampleScans;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Parallel;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Recording;
import org.megmark.recording.Signal;
import org.megmark.recording.Span;
import org.megmark.recording.Spans;

/**
 * Subtracts from EEG what is locked to the R waves, and nothing else: the average beat, reduced to
 * the spatial components that stand out from an average with alternating signs.
 */
final class HeartbeatAverage {
  private static final int FEWEST_BEATS = 10;
  private static final double BEFORE_S = 0.25;
  private static final double AFTER_S = 0.45;
  private static final double TAPER_S = 0.04;
  private static final double STANDS_OUT = 1.5;

  /** A beat with this many times the median one's variance holds some other artefact. */
  private static final double SPOILED = 3;

  private final Recording eeg;
  private final double[] beats;
  private final int before;
  private final int length;

  /** The beats are samples of the lead, and are timed to a fraction of one here. */
  HeartbeatAverage(Recording eeg, Lead lead, int[] events) {
    this.eeg = eeg;
    double[] x = lead.band(5, 35).samples();
    beats =
        Arrays.stream(events)
            .mapToDouble(t -> t + (x[t - 1] - x[t + 1]) / (2 * (x[t - 1] - 2 * x[t] + x[t + 1])))
            .filter(Double::isFinite)
            .toArray();
    double period = Vectors.median(Vectors.of(beats.length - 1, i -> beats[i + 1] - beats[i]));
    double share = Math.min(1, period / eeg.rateHz() / (BEFORE_S + AFTER_S));
    before = lead.count(share * BEFORE_S);
    length = before + lead.count(share * AFTER_S);
  }

  /** The average beat as [channel][sample]; empty where the channels show none. */
  Optional<double[][]> average() {
    List<Span> spans = eeg.goodSpans();
    double[] whole =
        Arrays.stream(beats)
            .filter(
                at ->
                    spans.stream()
                        .anyMatch(
                            span ->
                                at - before - 1 >= span.from()
                                    && at - before + length + 3 <= span.to()))
            .toArray();
    if (whole.length < FEWEST_BEATS) {
      return Optional.empty();
    }
    double[] sizes =
        Vectors.of(
            whole.length,
            i -> Vectors.sum(Vectors.of(List.of(beat(whole[i])), row -> Vectors.dot(row, row))));
    double limit = SPOILED * Vectors.median(sizes);
    int[] used = Indices.where(whole.length, i -> sizes[i] <= limit);
    int count = used.length / 2 * 2;
    double[][] mean = new double[eeg.channels().size()][length];
    double[][] noise = new double[mean.length][length];
    for (int i = 0; i < count; i++) {
      double[][] beat = beat(whole[used[i]]);
      Dense.addTo(mean, 1.0 / count, beat);
      Dense.addTo(noise, (i % 2 == 0 ? 1.0 : -1.0) / count, beat);
    }
    Dense.Svd parts = Dense.svd(mean);
    double floor = STANDS_OUT * Dense.svd(noise).values()[0];
    // Shrunk, so that a component near the floor does not come and go with the noise.
    double[][] clear =
        Dense.rows(
            parts.values().length,
            k ->
                Vectors.scale(
                    parts.vt()[k],
                    parts.values()[k] > floor
                        ? parts.values()[k] - floor * floor / parts.values()[k]
                        : 0));
    return parts.values()[0] > floor
        ? Optional.of(Dense.multiply(parts.u(), clear))
        : Optional.empty();
  }

  /** The channels around one beat, each less the level of its two ends and tapered there. */
  private double[][] beat(double at) {
    int first = (int) Math.floor(at) - before - 1;
    int edge = Spans.samples(TAPER_S, eeg.rateHz());
    double[] weights = cubic(at - Math.floor(at));
    return Dense.rows(
        eeg.channels().size(),
        c -> {
          double[] stored = eeg.signal().copy(c, new Span(first, first + length + 3));
          double[] row = new double[length];
          for (int t = 0; t < length; t++) {
            row[t] =
                weights[0] * stored[t]
                    + weights[1] * stored[t + 1]
                    + weights[2] * stored[t + 2]
                    + weights[3] * stored[t + 3];
          }
          double level = 0;
          for (int t = 0; t < edge; t++) {
            level += (row[t] + row[length - 1 - t]) / (2 * edge);
          }
          SampleScans.shift(row, -level);
          for (int t = 0; t < edge; t++) {
            row[t] *= (double) t / edge;
            row[length - 1 - t] *= (double) t / edge;
          }
          return row;
        });
  }

  /** The channels less an average at each beat. */
  Signal without(double[][] average) {
    Signal.Builder rest = Signal.builder(average.length, eeg.samples());
    Parallel.forEach(
        average.length,
        c -> {
          double[] row = eeg.signal().copy(c);
          for (double at : beats) {
            double[] weights = cubic(at - Math.floor(at));
            for (int k = 0; k < weights.length; k++) {
              int first = (int) Math.floor(at) - before - 1 + k;
              for (int t = Math.max(0, -first); t < Math.min(length, row.length - first); t++) {
                row[first + t] -= weights[k] * average[c][t];
              }
            }
          }
          rest.write(c, 0, row);
        });
    return rest.build();
  }

  /** Lagrange's weights of the samples -1 to 2, for a point between 0 and 1. */
  private static double[] cubic(double f) {
    return new double[] {
      -f * (f - 1) * (f - 2) / 6,
      (f + 1) * (f - 1) * (f - 2) / 2,
      -(f + 1) * f * (f - 2) / 2,
      (f + 1) * f * (f - 1) / 6
    };
  }
}

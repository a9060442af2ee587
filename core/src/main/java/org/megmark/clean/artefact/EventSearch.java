package org.megmark.clean.artefact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Span;
import org.megmark.recording.Spans;

/** Finds heartbeats and blinks in a band-passed lead. Events are sample numbers, rising. */
final class EventSearch {
  private EventSearch() {}

  /** The peaks that reach half the height of a typical R wave, at least 0.3 s apart. */
  static int[] beats(Lead lead) {
    List<Span> windows = Spans.tile(lead.spans(), lead.count(2));
    if (windows.isEmpty()) {
      return new int[0];
    }
    double up = typicalPeak(lead, windows, 1);
    double down = typicalPeak(lead, windows, -1);
    return peaks(lead, up >= down ? 1 : -1, Math.max(up, down) / 2, 0.3);
  }

  /** The peaks of the commoner large deflection, at least 0.4 s apart. */
  static int[] blinks(Lead lead) {
    double floor = 4 * lead.background();
    int[] up = peaks(lead, 1, floor, 0.4);
    int[] down = peaks(lead, -1, floor, 0.4);
    // The band-pass gives each blink two side lobes of the other sign, which are far smaller.
    int sign = height(lead, up) >= height(lead, down) ? 1 : -1;
    return peaks(lead, sign, Math.max(floor, height(lead, sign > 0 ? up : down) / 3), 0.4);
  }

  /**
   * Brainstorm's rule. A crossing of so many SD opens a window of one dead time, with the event at
   * its largest value. Events that ring or are outsize are dropped, the rest are grouped by shape,
   * and the largest group is the artefact.
   *
   * @param edge the samples at each end that the filter has spoiled
   */
  static int[] byThreshold(Lead lead, double deviations, double deadS, int edge) {
    double[] x = lead.samples();
    double[] good = lead.good();
    int skip = Math.min(good.length / 4, Math.min(lead.count(2), good.length / 50 + edge));
    double threshold = deviations * Vectors.sd(Arrays.copyOfRange(good, skip, good.length - skip));
    int dead = lead.count(deadS);
    List<Integer> events = new ArrayList<>();
    List<Double> sizes = new ArrayList<>();
    int t = 0;
    while (t + dead <= x.length) {
      if (Math.abs(x[t]) > threshold) {
        int peak = t;
        int returns = 0;
        double squares = x[t] * x[t];
        for (int i = t + 1; i < t + dead; i++) {
          peak = Math.abs(x[i]) > Math.abs(x[peak]) ? i : peak;
          returns += Math.abs(x[i]) > threshold && Math.abs(x[i - 1]) <= threshold ? 1 : 0;
          squares += x[i] * x[i];
        }
        if (returns < 10) {
          events.add(peak);
          sizes.add(Math.sqrt(squares / dead));
        }
        t = peak + dead;
      } else {
        t++;
      }
    }
    double[] rms = sizes.stream().mapToDouble(size -> size).toArray();
    double limit = Vectors.mean(rms) * (1 + 1e-6) + 2.5 * Vectors.sd(rms);
    return largestClass(
        lead,
        IntStream.range(0, rms.length).filter(i -> !(rms[i] >= limit)).map(events::get).toArray());
  }

  private static int[] largestClass(Lead lead, int[] events) {
    int reach = lead.count(0.2);
    List<double[]> founders = new ArrayList<>();
    List<List<Integer>> classes = new ArrayList<>();
    for (int event : events) {
      double[] shape = lead.around(event, reach);
      int at = 0;
      while (at < founders.size() && !(Vectors.correlation(founders.get(at), shape) > 0.8)) {
        at++;
      }
      if (at == founders.size()) {
        founders.add(shape);
        classes.add(new ArrayList<>());
      }
      classes.get(at).add(event);
    }
    return classes.stream().max(Comparator.comparingInt(List::size)).orElse(List.of()).stream()
        .mapToInt(t -> t)
        .toArray();
  }

  private static double typicalPeak(Lead lead, List<Span> windows, int sign) {
    return Vectors.median(
        Vectors.of(
            windows,
            w ->
                Arrays.stream(lead.samples(), w.from(), w.to())
                    .map(x -> sign * x)
                    .max()
                    .orElseThrow()));
  }

  /** The median of the highest few events, or 0 without enough. */
  private static double height(Lead lead, int[] events) {
    double[] sorted =
        Arrays.stream(events).mapToDouble(t -> Math.abs(lead.samples()[t])).sorted().toArray();
    return sorted.length < 3 ? 0 : sorted[sorted.length - Math.max(3, sorted.length / 4)];
  }

  /** The samples above a threshold that are the highest within a dead time on either side. */
  static int[] peaks(Lead lead, int sign, double threshold, double deadS) {
    double[] x = lead.samples();
    int dead = lead.count(deadS);
    IntStream.Builder peaks = IntStream.builder();
    for (int t = 1; t + 1 < x.length; t++) {
      double value = sign * x[t];
      boolean highest = value > threshold;
      for (int lag = 1; highest && lag <= dead; lag++) {
        highest =
            (t < lag || sign * x[t - lag] < value)
                && (t + lag >= x.length || sign * x[t + lag] <= value);
      }
      if (highest) {
        peaks.add(t);
      }
    }
    return peaks.build().toArray();
  }
}

package org.megmark.clean.artefact;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.megmark.clean.filter.Filtering;
import org.megmark.clean.step.SpatialOperators;
import org.megmark.numeric.Biquads;
import org.megmark.numeric.Blas;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Lapack;
import org.megmark.numeric.Matrix;
import org.megmark.numeric.Parallel;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Recording;
import org.megmark.recording.Span;
import org.megmark.recording.Spans;

/**
 * The spatial pattern of an artefact: the first left singular vector of the data around its events.
 *
 * @param averaged whether it comes from the events' average, and not from the events end to end
 * @param contrast the power along the pattern over what the brain alone would give there
 */
record ArtefactPattern(double[] vector, boolean averaged, double contrast) {
  /** With less contrast than this, a pattern may be that of the brain's strongest activity. */
  private static final double CLEAR = 3;

  /** Segments keep all the brain's activity, which tilts their pattern until it has this much. */
  private static final double CLEAR_SEGMENTS = 10;

  private static final int MOST_SAMPLES = 100_000;
  private static final int SAMPLES_PER_CHANNEL = 10;
  private static final int FEWEST_EVENTS = 5;

  /** From the average of the events, band-passed from 1 to 35 Hz as in MNE-Python. */
  static Optional<ArtefactPattern> ofAverage(
      Recording sensors, int[] events, double beforeS, double afterS) {
    double rate = sensors.rateHz();
    int margin = (int) Math.round(rate);
    List<Span> windows = windows(sensors, events, beforeS, afterS, margin);
    if (windows.size() < FEWEST_EVENTS) {
      return Optional.empty();
    }
    int channels = sensors.channels().size();
    Biquads band = Filtering.band(1, 35, rate);
    double[][] signal = new double[channels][];
    Parallel.forEach(
        channels,
        c -> {
          double[] row = new double[windows.get(0).length()];
          double[] sum = new double[row.length];
          for (Span window : windows) {
            sensors.signal().read(c, window.from(), row, 0, row.length);
            Vectors.addTo(sum, 1, row);
          }
          band.filter(sum);
          signal[c] = Arrays.copyOfRange(sum, margin, row.length - margin);
        });
    Dense.Eigen eigen = Dense.eigen(Dense.gram(signal));
    double[] vector = signed(eigen.vectors()[0]);
    // Were the events unrelated to the sensors, their sum would have the sum of their powers.
    double total = squares(course(sensors, vector, band), inner(windows, margin));
    double scatter = total - eigen.values()[0] / windows.size();
    return Optional.of(new ArtefactPattern(vector, true, eigen.values()[0] / Math.max(0, scatter)));
  }

  /** From all the events' band-passed samples, end to end, as in Brainstorm. */
  static Optional<ArtefactPattern> ofSegments(
      Recording sensors, int[] events, double reachS, double fromHz, double toHz) {
    int margin = (int) Math.round(2 / fromHz * sensors.rateHz());
    List<Span> all = windows(sensors, events, reachS, reachS, margin);
    int channels = sensors.channels().size();
    int length = all.isEmpty() ? 1 : all.get(0).length() - 2 * margin;
    List<Span> windows = all.subList(0, Math.min(all.size(), MOST_SAMPLES / length + 1));
    if (windows.size() < FEWEST_EVENTS
        || windows.size() * length < SAMPLES_PER_CHANNEL * channels) {
      return Optional.empty();
    }
    Biquads band = Filtering.band(fromHz, toHz, sensors.rateHz());
    try (Matrix samples = Matrix.zeros(channels, windows.size() * length)) {
      Parallel.forEach(
          channels,
          c -> {
            double[][] rows = Dense.rows(windows, window -> sensors.signal().copy(c, window));
            band.filterUnpadded(rows);
            for (int i = 0; i < rows.length; i++) {
              samples.write(c, i * length, rows[i], margin, length);
            }
          });
      try (Matrix products = Blas.gram(samples)) {
        Lapack.eigen(products, true);
        double[] vector = signed(products.row(channels - 1));
        double[] course = course(sensors, vector, band);
        List<Span> during = inner(all, margin);
        List<Span> between = Spans.without(sensors.goodSpans(), during);
        double contrast =
            squares(course, during)
                / Spans.seconds(during, 1)
                / (squares(course, between) / Spans.seconds(between, 1));
        return Optional.of(new ArtefactPattern(vector, false, contrast));
      }
    }
  }

  boolean isClear() {
    return contrast >= (averaged ? CLEAR : CLEAR_SEGMENTS);
  }

  /** The band-passed signal along a pattern. */
  private static double[] course(Recording sensors, double[] vector, Biquads band) {
    double[] stored =
        SpatialOperators.combine(
                sensors.signal(), sensors.header().where(channel -> true), new double[][] {vector})
            .copy(0);
    return new Lead(stored, sensors.rateHz(), sensors.goodSpans()).filtered(band::filter).samples();
  }

  private static double squares(double[] course, List<Span> spans) {
    return spans.stream()
        .flatMapToDouble(span -> Arrays.stream(course, span.from(), span.to()))
        .map(x -> x * x)
        .sum();
  }

  private static List<Span> inner(List<Span> windows, int margin) {
    return windows.stream().map(w -> new Span(w.from() + margin, w.to() - margin)).toList();
  }

  /** The events' windows, with a margin for the filter, that lie wholly in a good span. */
  private static List<Span> windows(
      Recording recording, int[] events, double beforeS, double afterS, int margin) {
    int before = (int) Math.round(beforeS * recording.rateHz()) + margin;
    int after = (int) Math.round(afterS * recording.rateHz()) + margin + 1;
    List<Span> good = recording.goodSpans();
    return Arrays.stream(events)
        .filter(
            t ->
                good.stream().anyMatch(span -> t - before >= span.from() && t + after <= span.to()))
        .mapToObj(t -> new Span(t - before, t + after))
        .toList();
  }

  /** With its largest entry positive. */
  private static double[] signed(double[] vector) {
    double largest = Arrays.stream(vector).reduce(0, (a, b) -> Math.abs(b) > Math.abs(a) ? b : a);
    return Vectors.scale(vector, Math.signum(largest));
  }
}

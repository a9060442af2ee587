package org.megmark.clean;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.megmark.numeric.Biquads;
import org.megmark.numeric.Blas;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Lapack;
import org.megmark.numeric.Matrix;
import org.megmark.numeric.Parallel;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Recording;
import org.megmark.recording.Span;

/**
 * The spatial pattern of an artefact: the first left singular vector of the data around its events.
 *
 * @param contrast of an average: its power along the pattern over that of the average with
 *     alternating signs, which holds only noise
 */
record ArtefactPattern(double[] vector, int events, double contrast) {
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
    double[][] noise = new double[channels][];
    Parallel.forEach(
        channels,
        c -> {
          double[] row = new double[windows.get(0).length()];
          double[][] halves = new double[2][row.length];
          for (int i = 0; i < windows.size(); i++) {
            sensors.signal().read(c, windows.get(i).from(), row, 0, row.length);
            Vectors.addTo(halves[i % 2], 1, row);
          }
          band.filter(halves);
          double[] odd = Arrays.copyOfRange(halves[1], margin, row.length - margin);
          signal[c] = Arrays.copyOfRange(halves[0], margin, row.length - margin);
          noise[c] = signal[c].clone();
          Vectors.addTo(signal[c], 1, odd);
          Vectors.addTo(noise[c], -1, odd);
        });
    Dense.Eigen eigen = Dense.eigen(Dense.gram(signal));
    double[] vector = eigen.vectors()[0];
    double[] along = Dense.multiply(Dense.transpose(noise), vector);
    return Optional.of(
        new ArtefactPattern(
            signed(vector), windows.size(), eigen.values()[0] / Vectors.dot(along, along)));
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
            double[][] rows =
                windows.stream()
                    .map(window -> sensors.signal().copy(c, window))
                    .toArray(double[][]::new);
            band.filterUnpadded(rows);
            for (int i = 0; i < rows.length; i++) {
              samples.write(c, i * length, rows[i], margin, length);
            }
          });
      try (Matrix products = Blas.gram(samples)) {
        Lapack.eigen(products, true);
        return Optional.of(
            new ArtefactPattern(signed(products.row(channels - 1)), windows.size(), Double.NaN));
      }
    }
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

package org.megmark.clean.maxwell;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.megmark.numeric.Blas;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Matrix;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Header;
import org.megmark.recording.RecordingSource;
import org.megmark.recording.Span;
import org.megmark.recording.Spans;

/**
 * The sinusoids of the continuous head-position (cHPI) coils: their detection, their amplitudes and
 * their removal.
 *
 * <p>Each short frame gets a Hann-weighted least-squares fit of a cosine and a sine for each coil,
 * beside a line and the nearby mains harmonics.
 */
final class CoilSignals {
  private static final double SHORTEST_FRAME_S = 0.2;
  private static final double LONGEST_FRAME_S = 1;
  private static final double PROBE_S = 2;
  private static final int PROBES = 5;

  /** A coil is on when its frequency has this many times the power of those beside it. */
  private static final double PROMINENCE = 10;

  private final List<Double> hertz;
  private final int frame;

  /** Cosine and sine of each coil, [2 coils][frame], and the weights that estimate them. */
  private final double[][] waves;

  private final double[][] analysis;

  /** The same waves times the time from the frame's middle, and the weights that estimate them. */
  private final double[][] ramps;

  private final double[][] rampAnalysis;

  CoilSignals(List<Double> hertz, Header header) {
    this.hertz = hertz;
    double rate = header.rateHz();
    double seconds = SHORTEST_FRAME_S;
    for (int i = 1; i < hertz.size(); i++) {
      seconds = Math.max(seconds, 2 / (hertz.get(i) - hertz.get(i - 1)));
    }
    frame = Spans.samples(Math.min(seconds, LONGEST_FRAME_S), rate);
    waves = waves(hertz, rate, frame);
    List<double[]> model = new ArrayList<>(List.of(waves));
    model.addAll(List.of(waves(mainsNearby(header), rate, frame)));
    model.add(Vectors.constant(frame, 1));
    model.add(Vectors.of(frame, t -> 2.0 * t / frame - 1));
    analysis = estimators(model, waves.length);
    ramps = Dense.of(waves.length, frame, (k, t) -> waves[k][t] * ((t + 0.5) / frame - 0.5));
    model.addAll(0, List.of(ramps));
    rampAnalysis = estimators(model, ramps.length);
  }

  /** The weights that give the first terms of a model in its Hann-weighted fit. */
  private static double[][] estimators(List<double[]> model, int count) {
    double[][] terms = model.toArray(double[][]::new);
    double[][] weighted = tapered(terms);
    double[][] inverse = Dense.pseudoInverse(Dense.multiply(weighted, false, terms, true), 1e-10);
    return Dense.multiply(Arrays.copyOf(inverse, count), weighted);
  }

  /** The header's coil frequencies that the samples hold, rising; headers list idle coils too. */
  static List<Double> active(RecordingSource source, HelmetArray array) {
    double rate = source.header().rateHz();
    List<Double> listed =
        source.header().meg().headCoilsHz().stream()
            .filter(hz -> hz > 0 && hz < rate / 2)
            .distinct()
            .sorted()
            .toList();
    if (listed.isEmpty()) {
      return listed;
    }
    List<Span> spans = Spans.usable(source, Spans.samples(SHORTEST_FRAME_S, rate));
    List<Span> probes = Spans.spread(Spans.cut(spans, Spans.samples(PROBE_S, rate)), PROBES);
    Set<Double> on = new TreeSet<>();
    WindowReader.map(
            source, array.goodRows(), probes, (probe, x) -> prominent(x, listed, rate, array))
        .forEach(on::addAll);
    return List.copyOf(on);
  }

  int coils() {
    return hertz.size();
  }

  /** The length of a frame in samples. */
  int frame() {
    return frame;
  }

  /** For frames with these starts, the amplitudes [cosine and sine of each coil][channel]. */
  List<double[][]> amplitudes(Matrix samples, int[] starts) {
    List<double[][]> amplitudes = new ArrayList<>();
    try (Matrix weights = Matrix.of(analysis);
        Matrix result = Matrix.zeros(analysis.length, samples.rows())) {
      for (int start : starts) {
        Blas.gemm(
            1, weights, false, samples.view(0, start, samples.rows(), frame), true, 0, result);
        amplitudes.add(result.toArray());
      }
    }
    return amplitudes;
  }

  /**
   * Subtracts the coils, fading from the fit of each frame to that of the next. Beyond the middle
   * of the first and last frame there is no next, so their amplitudes go on at their slope: held
   * still, those of a moving head would leave a burst at each end.
   */
  void subtract(Matrix samples) {
    int spare = samples.columns() - frame;
    if (spare < 0) {
      return;
    }
    int hops = (int) Math.ceil(2.0 * spare / frame);
    int[] starts =
        IntStream.rangeClosed(0, hops)
            .map(i -> (int) ((long) i * spare / Math.max(1, hops)))
            .toArray();
    double[] total = new double[samples.columns()];
    for (int start : starts) {
      for (int t = 0; t < frame; t++) {
        total[start + t] += triangle(t);
      }
    }
    List<double[][]> amplitudes = amplitudes(samples, starts);
    double[][] firstSlopes = slopes(samples.view(0, 0, samples.rows(), frame));
    double[][] lastSlopes = slopes(samples.view(0, spare, samples.rows(), frame));
    subtractRamps(samples, firstSlopes, 0, new Span(0, frame / 2));
    subtractRamps(samples, lastSlopes, spare, new Span(frame / 2, frame));
    double[] row = new double[frame];
    try (Matrix faded = Matrix.zeros(waves.length, frame);
        Matrix sizes = Matrix.zeros(waves.length, samples.rows())) {
      for (int i = 0; i < starts.length; i++) {
        for (int k = 0; k < waves.length; k++) {
          for (int t = 0; t < frame; t++) {
            row[t] = waves[k][t] * triangle(t) / total[starts[i] + t];
          }
          faded.setRow(k, row);
          sizes.setRow(k, amplitudes.get(i)[k]);
        }
        Blas.gemm(
            -1, sizes, true, faded, false, 1, samples.view(0, starts[i], samples.rows(), frame));
      }
    }
  }

  /** As [channel][cosine and sine of each coil]. */
  private double[][] slopes(Matrix oneFrame) {
    return Dense.multiply(oneFrame.toArray(), false, rampAnalysis, true);
  }

  private void subtractRamps(Matrix samples, double[][] slopes, int start, Span part) {
    try (Matrix sizes = Matrix.of(slopes);
        Matrix all = Matrix.of(ramps)) {
      Blas.gemm(
          -1,
          sizes,
          false,
          all.view(0, part.from(), ramps.length, part.length()),
          false,
          1,
          samples.view(0, start + part.from(), samples.rows(), part.length()));
    }
  }

  private double triangle(int t) {
    return Math.min(t + 0.5, frame - t - 0.5);
  }

  /** The harmonics that a frame can tell from every coil, but that would leak into one. */
  private List<Double> mainsNearby(Header header) {
    Double mains = header.acquisition().mainsHz();
    double bin = header.rateHz() / frame;
    List<Double> nearby = new ArrayList<>();
    for (int k = 1; mains != null && mains > 0 && k * mains < header.rateHz() / 2; k++) {
      double harmonic = k * mains;
      double gap = hertz.stream().mapToDouble(hz -> Math.abs(hz - harmonic)).min().orElse(0);
      if (gap > bin / 2 && gap < 10 * bin) {
        nearby.add(harmonic);
      }
    }
    return nearby;
  }

  private static List<Double> prominent(
      Matrix samples, List<Double> hertz, double rate, HelmetArray array) {
    double beside = 2.5 * rate / samples.columns();
    List<Double> tested =
        hertz.stream().flatMap(hz -> Stream.of(hz, hz - beside, hz + beside)).toList();
    double[][] weights = tapered(waves(tested, rate, samples.columns()));
    double[] power = new double[tested.size()];
    List<Sensor> sensors = array.goodSensors();
    try (Matrix probe =
            Matrix.of(Arrays.stream(weights).map(Vectors::centered).toArray(double[][]::new));
        Matrix found = Blas.multiply(samples, false, probe, true)) {
      for (int c = 0; c < sensors.size(); c++) {
        for (int k = 0; k < weights.length; k++) {
          power[k / 2] += Math.pow(found.get(c, k) * Sensor.scale(sensors.get(c).channel()), 2);
        }
      }
    }
    return Indices.select(
        hertz, i -> power[3 * i] > PROMINENCE * Math.min(power[3 * i + 1], power[3 * i + 2]));
  }

  private static double[][] waves(List<Double> hertz, double rate, int length) {
    double[][] waves = new double[2 * hertz.size()][length];
    for (int k = 0; k < hertz.size(); k++) {
      double step = 2 * Math.PI * hertz.get(k) / rate;
      Arrays.setAll(waves[2 * k], t -> Math.cos(step * t));
      Arrays.setAll(waves[2 * k + 1], t -> Math.sin(step * t));
    }
    return waves;
  }

  private static double[][] tapered(double[][] rows) {
    int length = rows[0].length;
    double[] hann = Vectors.of(length, t -> Math.pow(Math.sin(Math.PI * (t + 0.5) / length), 2));
    return Dense.of(rows.length, length, (k, t) -> hann[t] * rows[k][t]);
  }
}

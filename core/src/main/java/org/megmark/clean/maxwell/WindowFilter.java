package org.megmark.clean.maxwell;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.megmark.base.InputException;
import org.megmark.base.Names;
import org.megmark.base.Text;
import org.megmark.numeric.Affine;
import org.megmark.numeric.Blas;
import org.megmark.numeric.Matrix;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Annotation;
import org.megmark.recording.Header;
import org.megmark.recording.RecordingSource;
import org.megmark.recording.Signal;
import org.megmark.recording.Span;
import org.megmark.recording.Spans;

/**
 * Runs the Maxwell filter over a recording, with the windows side by side.
 *
 * <p>Cross-talk, the temporal projection and the fit at each head position are composed into one
 * matrix, so a window's samples are multiplied twice: for their Gram matrix and for their moments.
 */
final class WindowFilter {
  /** Plain SSS gives the same result for any window; this one only bounds the memory. */
  private static final double PLAIN_WINDOW_S = 10;

  private static final long MOST_WINDOW_VALUES = 1L << 27;
  private static final int PIECE = 1000;

  private final RecordingSource source;
  private final MaxwellOptions options;
  private final MaxwellPlan plan;
  private final HeadTrack track;
  private final MultipoleFit atMean;
  private final @Nullable CoilSignals coils;
  private final int shortest;

  /**
   * What happened in one window.
   *
   * @param removed the time courses that tSSS took out; -1 where it did not run
   * @param usage for each component, the number of samples whose fit kept it
   */
  record Report(Span window, int removed, double[] usage) {}

  /** The rebuilt sensors, with zeros in the gaps. */
  record Output(Signal signal, List<Report> reports) {}

  WindowFilter(
      RecordingSource source,
      MaxwellOptions options,
      MaxwellPlan plan,
      HeadTrack track,
      MultipoleFit atMean) {
    this.source = source;
    this.options = options;
    this.plan = plan;
    this.track = track;
    this.atMean = atMean;
    Header header = source.header();
    coils = plan.coilsHz().isEmpty() ? null : new CoilSignals(plan.coilsHz(), header);
    Double lowPass = header.acquisition().lowPassHz();
    double independent =
        lowPass == null || lowPass <= 0 ? 1 : Math.min(1, 2 * lowPass / header.rateHz());
    int fewest =
        TemporalProjection.fewestSamples(plan.array().good().length, options.correlation());
    shortest = (int) Math.ceil(fewest / independent);
  }

  /** Rebuilds these sensors of the array. */
  Output run(int[] sensors) {
    List<Span> windows = Spans.cut(Spans.segments(source), windowLength());
    Signal.Builder output = Signal.builder(sensors.length, source.samples());
    try (Matrix correction = Matrix.of(plan.array().correction());
        Matrix rebuilding = Matrix.of(plan.rebuilding(sensors));
        TemporalProjection still = new TemporalProjection(atMean, correction)) {
      List<Report> reports =
          WindowReader.map(
              source,
              plan.array().goodRows(),
              windows,
              (window, samples) -> {
                try (Matrix map = correction.copy()) {
                  int removed = prepare(window, samples, still, map);
                  return new Report(
                      window, removed, rebuild(window, samples, map, rebuilding, output));
                }
              });
      return new Output(output.build(), reports);
    }
  }

  private int windowLength() {
    double rate = source.header().rateHz();
    if (options.windowS() == 0) {
      return Spans.samples(PLAIN_WINDOW_S, rate);
    }
    int length = Spans.samples(options.windowS(), rate);
    if (length < shortest) {
      throw new InputException(
          Text.format(
              "a tSSS window of %s s holds so few independent samples that brain signal would pass"
                  + " the correlation limit by chance",
              Text.number(options.windowS())),
          Text.format(
              "set maxwell.window_s to %.0f or more, or to 0 for plain SSS",
              Math.ceil(shortest / rate)));
    }
    long most = MOST_WINDOW_VALUES / plan.array().good().length;
    if (Math.min(length, source.samples()) > most) {
      throw new InputException(
          "a tSSS window of " + Text.number(options.windowS()) + " s is too large to hold",
          Text.format("set maxwell.window_s to %.0f or less", Math.floor(most / rate)));
    }
    return length;
  }

  /** Takes the head coils out of the samples, and what tSSS finds out of the map. */
  private int prepare(Span window, Matrix samples, TemporalProjection still, Matrix map) {
    if (coils != null) {
      coils.subtract(samples);
    }
    if (options.windowS() == 0 || window.length() < shortest) {
      return -1;
    }
    try (Matrix gram = Blas.gram(samples)) {
      if (IntStream.range(0, gram.rows()).anyMatch(c -> !Double.isFinite(gram.get(c, c)))) {
        throw notFinite(window, samples);
      }
      if (!track.moves()) {
        return still.remove(gram, options.correlation(), map);
      }
      MultipoleFit fit = fit(HeadTrack.mean(track.stays(window)));
      try (TemporalProjection moved = new TemporalProjection(fit, map)) {
        return moved.remove(gram, options.correlation(), map);
      }
    }
  }

  private double[] rebuild(
      Span window, Matrix samples, Matrix map, Matrix rebuilding, Signal.Builder output) {
    double[] usage = new double[MultipoleBasis.SIZE];
    double[] row = new double[PIECE];
    try (Matrix moments = Matrix.zeros(MultipoleBasis.INTERNAL, PIECE);
        Matrix rebuilt = Matrix.zeros(rebuilding.rows(), PIECE)) {
      for (HeadTrack.Stay stay : track.stays(window)) {
        MultipoleFit fit = track.moves() ? fit(stay.deviceToHead()) : atMean;
        boolean[] kept = fit.kept();
        Arrays.setAll(usage, i -> usage[i] + (kept[i] ? stay.span().length() : 0));
        try (Matrix inverse = fit.toMoments();
            Matrix toMoments = Blas.multiply(inverse, map)) {
          for (int from = stay.span().from(); from < stay.span().to(); from += PIECE) {
            int length = Math.min(PIECE, stay.span().to() - from);
            Matrix in = samples.view(0, from - window.from(), samples.rows(), length);
            Matrix inside = moments.view(0, 0, moments.rows(), length);
            Matrix out = rebuilt.view(0, 0, rebuilt.rows(), length);
            Blas.gemm(1, toMoments, false, in, false, 0, inside);
            if (!Double.isFinite(Vectors.sum(inside.row(0)))) {
              throw notFinite(window, samples);
            }
            Blas.gemm(1, rebuilding, false, inside, false, 0, out);
            for (int s = 0; s < out.rows(); s++) {
              out.read(s, 0, row, 0, length);
              output.write(s, from, row, 0, length);
            }
          }
        }
      }
    }
    return usage;
  }

  private MultipoleFit fit(Affine deviceToHead) {
    return new MultipoleFit(plan.basis(deviceToHead), options.regularize(), null);
  }

  private InputException notFinite(Span window, Matrix samples) {
    List<Sensor> sensors = plan.array().goodSensors();
    List<String> names =
        IntStream.range(0, sensors.size())
            .filter(c -> !Double.isFinite(Vectors.norm(samples.row(c))))
            .mapToObj(c -> sensors.get(c).channel().name())
            .toList();
    double rate = source.header().rateHz();
    return new InputException(
        Text.format(
            "between %.1f and %.1f s there are samples that are not numbers in %s",
            window.from() / rate, window.to() / rate, Names.list(names)),
        "mark those channels as bad, or that stretch as " + Annotation.GAP);
  }
}

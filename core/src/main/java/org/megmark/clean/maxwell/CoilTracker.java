package org.megmark.clean.maxwell;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Matrix;
import org.megmark.numeric.Vec3;
import org.megmark.numeric.Vectors;
import org.megmark.recording.RecordingSource;
import org.megmark.recording.Span;
import org.megmark.recording.Spans;

/** Locates every head coil in every frame of a recording. */
final class CoilTracker {
  private static final double BLOCK_S = 10;

  private CoilTracker() {}

  /** The coils of one frame, in the order of their frequencies. */
  record Frame(Span span, List<CoilLocator.Fit> coils) {}

  /** Each block starts its search afresh, so the frames do not depend on the thread count. */
  static List<Frame> frames(RecordingSource source, HelmetArray array, CoilSignals signals) {
    int length = signals.frame();
    int perBlock = Math.max(1, Spans.samples(BLOCK_S, source.header().rateHz()) / length);
    List<Span> blocks = Spans.cut(Spans.atLeast(Spans.segments(source), length), perBlock * length);
    double[][] correction = array.correction();
    List<Sensor> sensors = array.goodSensors();
    BiFunction<Span, Matrix, List<Frame>> track =
        (block, samples) -> {
          int[] starts = IntStream.range(0, block.length() / length).map(i -> i * length).toArray();
          double[][] patterns =
              signals.amplitudes(samples, starts).stream()
                  .flatMap(Arrays::stream)
                  .toArray(double[][]::new);
          return locate(Dense.multiply(patterns, false, correction, true), block, signals, sensors);
        };
    return WindowReader.map(source, array.goodRows(), blocks, track).stream()
        .flatMap(List::stream)
        .toList();
  }

  private static List<Frame> locate(
      double[][] amplitudes, Span block, CoilSignals signals, List<Sensor> sensors) {
    CoilLocator locator = new CoilLocator(sensors);
    @Nullable Vec3[] last = new Vec3[signals.coils()];
    List<Frame> frames = new ArrayList<>();
    for (int row = 0, from = block.from(); row < amplitudes.length; from += signals.frame()) {
      List<CoilLocator.Fit> coils = new ArrayList<>();
      for (int coil = 0; coil < last.length; coil++, row += 2) {
        CoilLocator.Fit fit =
            locator.locate(inPhase(amplitudes[row], amplitudes[row + 1]), last[coil]);
        last[coil] = fit.good() ? fit.position() : null;
        coils.add(fit);
      }
      int to = row == amplitudes.length ? block.to() : from + signals.frame();
      frames.add(new Frame(new Span(from, to), coils));
    }
    return frames;
  }

  /** All sensors see a coil in one phase: the mixture of cosine and sine with the most power. */
  private static double[] inPhase(double[] cosine, double[] sine) {
    double phase =
        Math.atan2(
                2 * Vectors.dot(cosine, sine),
                Vectors.dot(cosine, cosine) - Vectors.dot(sine, sine))
            / 2;
    double[] pattern = Vectors.scale(cosine, Math.cos(phase));
    Vectors.addTo(pattern, Math.sin(phase), sine);
    return pattern;
  }
}

package org.megmark.clean.step;

import java.util.Arrays;
import java.util.function.Function;
import org.megmark.base.Internal;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Signal;
import org.megmark.recording.Span;
import org.megmark.recording.Spans;

/** Spatial filters: weighted sums of channels, and the subtraction or projection of patterns. */
@Internal
public final class SpatialOperators {
  private static final int CHUNK = 2048;

  private SpatialOperators() {}

  /** New channels, each a weighted sum, [new][from], of some old ones. */
  public static Signal combine(Signal signal, int[] from, double[][] weights) {
    Signal.Builder sums = Signal.builder(weights.length, signal.samples());
    Spans.forPieces(
        signal.samples(),
        CHUNK,
        span -> {
          double[][] rows = combine(signal, from, weights, span);
          for (int k = 0; k < rows.length; k++) {
            sums.write(k, span.from(), rows[k]);
          }
        });
    return sums.build();
  }

  /** The signal with {@code patterns[k]} times the k-th weighted sum taken from the targets. */
  public static Signal subtract(
      Signal signal, int[] from, double[][] weights, int[] targets, double[][] patterns) {
    return subtract(signal, span -> combine(signal, from, weights, span), targets, patterns);
  }

  /** The signal with {@code patterns[k]} times the k-th course taken from the targets. */
  public static Signal subtract(
      Signal signal, double[][] courses, int[] targets, double[][] patterns) {
    return subtract(
        signal,
        span ->
            Dense.mapRows(courses, course -> Arrays.copyOfRange(course, span.from(), span.to())),
        targets,
        patterns);
  }

  private static Signal subtract(
      Signal signal, Function<Span, double[][]> pieces, int[] targets, double[][] patterns) {
    Signal.Builder rest = Signal.builder(targets.length, signal.samples());
    Spans.forPieces(
        signal.samples(),
        CHUNK,
        span -> {
          double[][] courses = pieces.apply(span);
          double[] row = new double[span.length()];
          for (int c = 0; c < targets.length; c++) {
            signal.read(targets[c], span.from(), row, 0, row.length);
            for (int k = 0; k < courses.length; k++) {
              Vectors.addTo(row, -patterns[k][c], courses[k]);
            }
            rest.write(c, span.from(), row);
          }
        });
    return signal.replace(targets, rest.build());
  }

  /** The signal without these orthonormal patterns, [pattern][channel], over some channels. */
  public static Signal project(Signal signal, int[] channels, double[][] basis) {
    return basis.length == 0 ? signal : subtract(signal, channels, basis, channels, basis);
  }

  private static double[][] combine(Signal signal, int[] from, double[][] weights, Span span) {
    double[][] sums = new double[weights.length][span.length()];
    double[] row = new double[span.length()];
    for (int c = 0; c < from.length; c++) {
      signal.read(from[c], span.from(), row, 0, row.length);
      for (int k = 0; k < sums.length; k++) {
        Vectors.addTo(sums[k], weights[k][c], row);
      }
    }
    return sums;
  }

  /** The mean of some channels, as one channel. */
  public static Signal mean(Signal signal, int[] channels) {
    return combine(
        signal,
        channels,
        new double[][] {Vectors.constant(channels.length, 1.0 / channels.length)});
  }
}

package org.megmark.simulate;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.megmark.numeric.Vectors;

/**
 * A group of simulated sources: topographies, [source][channel], times time courses,
 * [source][sample].
 *
 * @param courses gives the chunks of the recording, which are asked for in order
 */
record Emitter(
    boolean movesWithHead, Function<Fields, double[][]> patterns, IntFunction<double[][]> courses) {
  /** Recordings are made this many seconds at a time. */
  static final int CHUNK_S = 4;

  static int chunkSamples(double rateHz) {
    return (int) (CHUNK_S * rateHz);
  }

  /** Courses that are functions of the time in seconds. */
  static IntFunction<double[][]> waves(double rateHz, List<DoubleUnaryOperator> waves) {
    int n = chunkSamples(rateHz);
    return chunk ->
        waves.stream()
            .map(wave -> Vectors.of(n, i -> wave.applyAsDouble(chunk * CHUNK_S + i / rateHz)))
            .toArray(double[][]::new);
  }
}

package org.megmark.source;

import java.util.List;
import java.util.stream.IntStream;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.numeric.Blas;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Matrix;
import org.megmark.numeric.Parallel;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Signal;
import org.megmark.recording.Span;
import org.megmark.recording.Spans;

/**
 * Sensor covariance: each piece of up to 10,000 samples loses its mean, and the sum is over N - 1.
 */
@Internal
public final class Covariance {
  private static final int PIECE = 10_000;

  /** Partial sums, fixed in number so that the thread count does not change the rounding. */
  private static final int LANES = 8;

  private Covariance() {}

  public static double[][] of(Signal signal, List<Span> epochs) {
    List<Span> pieces =
        epochs.stream().flatMap(epoch -> Spans.pieces(epoch, PIECE).stream()).toList();
    long samples = pieces.stream().mapToLong(Span::length).sum();
    if (samples <= signal.channels()) {
      throw new InputException(
          samples
              + " clean samples are too few for the covariance of "
              + signal.channels()
              + " sensors",
          "use a longer recording and empty room, or a milder rejection");
    }
    double[][] covariance = new double[signal.channels()][signal.channels()];
    for (double[][] part :
        Parallel.map(Math.min(LANES, pieces.size()), lane -> sum(signal, pieces, lane))) {
      Dense.addTo(covariance, 1.0 / (samples - 1), part);
    }
    if (IntStream.range(0, covariance.length).anyMatch(i -> !Double.isFinite(covariance[i][i]))) {
      throw new InputException(
          "the recording or its empty room holds samples that are not numbers",
          "mark those stretches or channels as bad");
    }
    return covariance;
  }

  /** M C M', the covariance after a linear map. */
  public static double[][] mapped(double[][] map, double[][] covariance) {
    return Dense.multiply(Dense.multiply(map, covariance), false, map, true);
  }

  private static double[][] sum(Signal signal, List<Span> pieces, int lane) {
    int n = signal.channels();
    int longest = pieces.stream().mapToInt(Span::length).max().orElseThrow();
    try (Matrix sum = Matrix.zeros(n, n);
        Matrix samples = Matrix.zeros(n, longest)) {
      for (int k = lane; k < pieces.size(); k += LANES) {
        Span piece = pieces.get(k);
        Matrix part = samples.view(0, 0, n, piece.length());
        double[] row = new double[piece.length()];
        for (int channel = 0; channel < n; channel++) {
          signal.read(channel, piece.from(), row, 0, row.length);
          double mean = Vectors.mean(row);
          for (int t = 0; t < row.length; t++) {
            row[t] -= mean;
          }
          part.setRow(channel, row);
        }
        Blas.syrk(1, part, false, 1, sum);
      }
      Blas.mirror(sum);
      return sum.toArray();
    }
  }
}

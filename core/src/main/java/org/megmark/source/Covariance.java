package org.megmark.source;

import java.util.List;
import java.util.stream.IntStream;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.base.Text;
import org.megmark.numeric.Blas;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Matrix;
import org.megmark.numeric.Parallel;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Recording;
import org.megmark.recording.Signal;
import org.megmark.recording.Span;
import org.megmark.recording.Spans;
import org.megmark.spectral.Welch;

/** Sensor covariance, of all that a signal holds or of the band below a frequency. */
@Internal
public final class Covariance {
  private static final int PIECE = 10_000;
  private static final double WINDOW_S = 1;

  /** Partial sums, fixed in number so that the thread count does not change the rounding. */
  private static final int LANES = 8;

  private Covariance() {}

  /**
   * The covariance of some channels from 0 Hz to a frequency: the integral of their cross-spectra,
   * which is the same at any sampling rate. With 0, that of the whole signal.
   */
  public static double[][] of(Measurement data, int[] channels, double toHz) {
    Recording recording = data.recording();
    Signal signal = recording.signal().pick(channels);
    if (toHz == 0) {
      return of(signal, data.epochs());
    }
    Welch welch = new Welch(recording.rateHz(), WINDOW_S);
    List<Span> spans =
        welch.windows(data.epochs()) > 0
            ? data.epochs()
            : Spans.joined(data.epochs(), recording.goodSpans());
    int bins = welch.frequencies(toHz).length;
    if ((2L * bins - 1) * welch.windows(spans) <= Math.min(data.rank(), channels.length)) {
      throw new InputException(
          Text.format(
              "%s clean s are too few for the covariance of %d sensors below %s Hz",
              Text.number(Spans.seconds(spans, recording.rateHz())),
              channels.length,
              Text.number(toHz)),
          "use a longer recording and empty room, a milder rejection, or covariance_to_hz = 0");
    }
    double[][] covariance = new double[channels.length][channels.length];
    for (double[][] density : welch.crossSpectra(signal, spans, bins)) {
      Dense.addTo(covariance, 1 / WINDOW_S, density);
    }
    return finite(covariance);
  }

  /** Each piece of up to 10,000 samples loses its mean, and the sum is over N - 1. */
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
    return finite(covariance);
  }

  private static double[][] finite(double[][] covariance) {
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

package org.megmark.clean.maxwell;

import java.util.Arrays;
import java.util.List;
import org.megmark.numeric.Affine;
import org.megmark.numeric.Blas;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Matrix;
import org.megmark.numeric.Qr;
import org.megmark.numeric.Vectors;
import org.megmark.recording.RecordingSource;
import org.megmark.recording.Signal;
import org.megmark.recording.Span;

/**
 * The residuals of the multipole fit: what it leaves unexplained of the good channels below about
 * 25 Hz, in the units of the fit.
 */
final class MultipoleResiduals {
  /** The samples are smoothed and thinned to about this rate, which keeps up to 25 Hz or so. */
  private static final double RATE_HZ = 100;

  private static final int TAPS_PER_STEP = 4;
  private static final int CROSSTALK_ROUNDS = 3;

  /** The span of every multipole, orthonormal, [component][good sensor]. */
  private final double[][] span;

  /**
   * Cross-talk goes into the basis rather than out of the samples, so that a bad channel's noise
   * stays in that channel.
   */
  MultipoleResiduals(HelmetArray array, Affine deviceToOrigin) {
    double[][] ideal = MultipoleBasis.of(array.sensors(), deviceToOrigin);
    try (Matrix measured = Matrix.of(ideal);
        Matrix crosstalk = Matrix.of(array.crosstalk())) {
      for (int round = 0; round < CROSSTALK_ROUNDS; round++) {
        try (Matrix error = Matrix.of(ideal)) {
          Blas.gemm(-1, crosstalk, false, measured, false, 1, error);
          for (int s = 0; s < ideal.length; s++) {
            double[] row = measured.row(s);
            Vectors.addTo(row, 1, error.row(s));
            measured.setRow(s, row);
          }
        }
      }
      double[][] good =
          Arrays.stream(array.good()).mapToObj(measured::row).toArray(double[][]::new);
      try (Matrix axes = Qr.basis(Dense.transpose(good), MultipoleBasis.SIZE)) {
        span = axes.toArray();
      }
    }
  }

  /** The fewest samples that {@link #slowPart} turns into enough to judge a channel by. */
  static int shortest(double rateHz) {
    return 50 * step(rateHz);
  }

  /** A stretch of the good channels, Hann-smoothed, thinned and less its mean. */
  static double[][] slowPart(RecordingSource source, HelmetArray array, Span stretch) {
    int step = step(source.header().rateHz());
    double[] taps = new double[TAPS_PER_STEP * step];
    Arrays.setAll(taps, t -> Math.pow(Math.sin(Math.PI * (t + 0.5) / taps.length), 2));
    Signal signal = source.read(array.goodRows(), stretch);
    List<Sensor> sensors = array.goodSensors();
    double[] samples = new double[stretch.length()];
    double[][] slow = new double[sensors.size()][];
    for (int c = 0; c < slow.length; c++) {
      signal.read(c, 0, samples, 0, samples.length);
      double[] row = smooth(samples, taps, step);
      double scale = Sensor.scale(sensors.get(c).channel());
      double first = row[0];
      // Taking off the first value first leaves a constant channel at exactly zero.
      for (int t = 0; t < row.length; t++) {
        row[t] = (row[t] - first) * scale;
      }
      slow[c] = Vectors.centered(row);
    }
    return slow;
  }

  /** The residuals, [good sensor][sample]. */
  double[][] of(double[][] slow) {
    try (Matrix axes = Matrix.of(span);
        Matrix rest = Matrix.of(slow);
        Matrix moments = Blas.multiply(axes, rest)) {
      Blas.gemm(-1, axes, true, moments, false, 1, rest);
      return rest.toArray();
    }
  }

  /** The symmetric matrix that {@link #of} applies. */
  double[][] projector() {
    return of(Dense.identity(span[0].length));
  }

  private static int step(double rateHz) {
    return (int) Math.max(1, Math.round(rateHz / RATE_HZ));
  }

  private static double[] smooth(double[] samples, double[] taps, int step) {
    double[] smooth = new double[(samples.length - taps.length) / step + 1];
    for (int i = 0; i < smooth.length; i++) {
      int at = i * step;
      double sum = 0;
      for (int t = 0; t < taps.length; t += TAPS_PER_STEP) {
        sum +=
            (taps[t] * samples[at + t] + taps[t + 1] * samples[at + t + 1])
                + (taps[t + 2] * samples[at + t + 2] + taps[t + 3] * samples[at + t + 3]);
      }
      smooth[i] = sum;
    }
    return smooth;
  }
}

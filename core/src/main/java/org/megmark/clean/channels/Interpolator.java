package org.megmark.clean.channels;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.megmark.base.Internal;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Vec3;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Channel;
import org.megmark.recording.Electrodes;
import org.megmark.recording.Header;

/**
 * Interpolation of bad sensors of one type: spherical splines for EEG, minimum-norm fields for MEG.
 * Both are the conditional mean under a covariance K: with A the inverse of K, the bad channels B
 * follow from the good ones G as -inv(A_BB) A_BG. So one inverse serves every set of bad channels.
 */
@Internal
public final class Interpolator {
  /** With fewer good sensors, a prediction says little. */
  public static final int FEWEST = 3;

  /** The share of the field's variance that is taken for noise, as in MNE-Python. */
  private static final double MISSED = 1e-4;

  private final double[][] precision;

  private Interpolator(double[][] precision) {
    this.precision = precision;
  }

  /** Those of some channels, all of one type, whose place on the head is known. */
  public static int[] placed(Header header, int[] channels) {
    List<Channel> chosen = header.pick(channels).channels();
    List<Optional<Vec3>> directions = Electrodes.directions(chosen);
    return Indices.select(
        channels,
        i ->
            chosen.get(i).type().isMeg()
                ? FieldKernel.isPlaced(chosen.get(i))
                : directions.get(i).isPresent());
  }

  /** For placed channels, which are numbered from 0 from here on. */
  public static Interpolator of(Header header, int[] channels) {
    List<Channel> chosen = header.pick(channels).channels();
    return new Interpolator(
        chosen.get(0).type().isMeg()
            ? ofField(FieldKernel.of(chosen, header.meg()))
            : ofSplines(chosen));
  }

  private static double[][] ofField(double[][] kernel) {
    Dense.Eigen eigen = Dense.eigen(kernel);
    double[] values = eigen.values();
    double left = (1 - MISSED) * Vectors.sum(values);
    int last = 0;
    for (left -= values[0]; left > 0 && last + 1 < values.length; left -= values[last]) {
      last++;
    }
    double noise = Math.min(values[last], MISSED * values[0]);
    return eigen.map(value -> values[0] / (Math.max(0, value) + noise));
  }

  /** The constant of a spline is free, so A loses its part along the vector of ones. */
  private static double[][] ofSplines(List<Channel> channels) {
    double[][] kernel =
        SplineKernel.of(
            Electrodes.directions(channels).stream().map(Optional::orElseThrow).toList());
    double[][] inverse = Dense.eigen(kernel).map(value -> 1 / (value + SplineKernel.SMOOTHING));
    double[] sums = Arrays.stream(inverse).mapToDouble(Vectors::sum).toArray();
    double total = Vectors.sum(sums);
    for (int i = 0; i < inverse.length; i++) {
      Vectors.addTo(inverse[i], -sums[i] / total, sums);
    }
    return inverse;
  }

  /** The weights, [bad][all], that give the bad channels; they are zero on every bad channel. */
  public double[][] weights(int[] bad) {
    double[][] rows = Dense.rows(bad.length, b -> Vectors.scale(precision[bad[b]], -1));
    double[][] block = Dense.rows(bad.length, b -> Vectors.pick(precision[bad[b]], bad));
    double[][] weights = Dense.multiply(Dense.invertPositive(block).orElseThrow(), rows);
    for (double[] row : weights) {
      Arrays.stream(bad).forEach(b -> row[b] = 0);
    }
    return weights;
  }

  /** The weights that give each channel from all the others. */
  public double[][] leaveOneOut() {
    double[][] weights = new double[precision.length][];
    for (int c = 0; c < weights.length; c++) {
      weights[c] = Vectors.scale(precision[c], -1 / precision[c][c]);
      weights[c][c] = 0;
    }
    return weights;
  }
}

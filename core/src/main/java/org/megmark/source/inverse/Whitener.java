package org.megmark.source.inverse;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.megmark.base.Caution;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.base.Text;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Channel;
import org.megmark.recording.ChannelType;
import org.megmark.source.Covariance;
import org.megmark.source.SourceOptions.Regularization;

/**
 * A whitening matrix, W = diag(1 / t) U', from the sensors to the subspace that the data span. U
 * diag(s^2) U' is a covariance and t is s after regularisation. Each sensor type is first scaled to
 * a mean variance of 1, so that units play no part.
 *
 * @param rows [component][sensor]
 */
@Internal
public record Whitener(double[][] rows, List<Caution> cautions) {
  private static final double LOADING = 0.1;
  private static final int LOWEST_RANK = 16;

  /** A fall in variance between neighbouring components that only lost rank explains. */
  private static final double CLIFF = 1e4;

  /** From the data's own covariance, for a beamformer. */
  public static Whitener ofData(
      double[][] data, List<Channel> sensors, int trackedRank, Regularization method) {
    double[] scales = scales(data, sensors);
    Dense.Eigen eigen = Dense.eigen(scaled(data, scales));
    List<Caution> cautions = new ArrayList<>();
    int rank = rank(eigen.values(), trackedRank, cautions);
    return new Whitener(
        whiten(Arrays.copyOf(eigen.values(), rank), eigen.vectors(), scales, method), cautions);
  }

  /** From the noise covariance inside the data's subspace, for a minimum norm. */
  public static Whitener ofNoise(
      double[][] noise,
      double[][] data,
      List<Channel> sensors,
      int trackedRank,
      Regularization method) {
    double[] scales = scales(noise, sensors);
    Dense.Eigen ofData = Dense.eigen(scaled(data, scales));
    List<Caution> cautions = new ArrayList<>();
    double[][] basis =
        Arrays.copyOf(ofData.vectors(), rank(ofData.values(), trackedRank, cautions));
    Dense.Eigen eigen = Dense.eigen(Covariance.mapped(basis, scaled(noise, scales)));
    int rank = measuredRank(eigen.values());
    if (rank < 0.8 * basis.length) {
      throw new InputException(
          "the empty room has rank " + rank + " where the recording has " + basis.length,
          "use an empty room that is as processed as the recording, or less so");
    }
    if (rank < basis.length) {
      cautions.add(
          Caution.check(
              "empty-room-rank",
              "The empty room spans only "
                  + rank
                  + " of the recording's "
                  + basis.length
                  + " components; imaging uses those."));
    }
    double[][] vectors = Dense.multiply(eigen.vectors(), basis);
    return new Whitener(
        whiten(Arrays.copyOf(eigen.values(), rank), vectors, scales, method), cautions);
  }

  public int rank() {
    return rows.length;
  }

  /** The tracked rank, unless the data plainly have less. */
  private static int rank(double[] variances, int tracked, List<Caution> cautions) {
    int expected = Math.min(tracked, variances.length);
    int measured = measuredRank(variances);
    if (measured < Math.min(expected, LOWEST_RANK)) {
      throw new InputException(
          "the sensors span only "
              + Text.count(measured, "component", "components")
              + " where their processing leaves "
              + expected
              + ", too few to tell sources apart",
          "look for a very large artefact or a broken channel, and mark it as bad");
    }
    if (measured < expected) {
      cautions.add(
          Caution.check(
              "rank-lower",
              "The sensors span "
                  + measured
                  + " components where their recorded processing leaves "
                  + expected
                  + "; imaging uses "
                  + measured
                  + "."));
    }
    return Math.min(expected, measured);
  }

  /** The components above the rounding of single precision, in which scanners store samples. */
  private static int measuredRank(double[] variances) {
    double floor = variances.length * (double) Math.ulp((float) Math.sqrt(variances[0]));
    int rank = 1;
    while (rank < variances.length
        && variances[rank] > floor * floor
        && (rank < LOWEST_RANK || variances[rank] * CLIFF > variances[rank - 1])) {
      rank++;
    }
    return rank;
  }

  private static double[][] whiten(
      double[] variances, double[][] vectors, double[] scales, Regularization method) {
    double median = Vectors.median(Arrays.stream(variances).map(Math::sqrt).toArray());
    double[][] rows = new double[variances.length][scales.length];
    for (int k = 0; k < rows.length; k++) {
      double size =
          switch (method) {
            case MEDIAN -> Math.max(Math.sqrt(variances[k]), median);
            case REG -> Math.sqrt(variances[k] + LOADING);
            case NONE -> Math.sqrt(variances[k]);
            case AUTO -> throw new IllegalArgumentException("choose the regularisation first");
          };
      for (int i = 0; i < scales.length; i++) {
        rows[k][i] = vectors[k][i] * scales[i] / size;
      }
    }
    return rows;
  }

  private static double[] scales(double[][] covariance, List<Channel> sensors) {
    Map<ChannelType, Double> variance =
        IntStream.range(0, sensors.size())
            .boxed()
            .collect(
                Collectors.groupingBy(
                    i -> sensors.get(i).type(), Collectors.averagingDouble(i -> covariance[i][i])));
    if (variance.values().stream().anyMatch(value -> value <= 0)) {
      throw new InputException(
          "the sensors of the recording or its empty room are flat", "check the file");
    }
    return Vectors.of(
        sensors, sensor -> 1 / Math.sqrt(requireNonNull(variance.get(sensor.type()))));
  }

  private static double[][] scaled(double[][] covariance, double[] scales) {
    return Dense.of(
        scales.length, scales.length, (i, j) -> covariance[i][j] * scales[i] * scales[j]);
  }
}

package org.megmark.clean.reject;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.megmark.clean.channels.Interpolator;
import org.megmark.clean.step.SampleScans;
import org.megmark.numeric.Blas;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Matrix;
import org.megmark.numeric.Parallel;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Signal;
import org.megmark.recording.Span;

/**
 * Local autoreject (Jas et al. 2017, NeuroImage 159:417-429) for sensors of one type. An epoch is
 * dropped when at least a share k of the channels pass their {@link AutorejectThresholds};
 * otherwise its r worst offenders are interpolated. The pair (k, r) is the one that brings the mean
 * of the cleaned training epochs closest to the median of the test epochs, over five consecutive
 * folds. Every epoch of every channel is judged without its mean.
 */
final class Autoreject {
  static final int FOLDS = 5;

  private static final int CHANNELS_AT_ONCE = 8;

  private final Signal signal;
  private final List<Span> epochs;
  private final Interpolator interpolator;
  private final int length;
  private final int channels;

  /** [epoch][channel]. */
  private final double[][] ranges;

  private final double[][] means;

  /**
   * The decisions.
   *
   * @param repaired for each epoch, the channels that were interpolated; none in a dropped one
   */
  record Outcome(
      Signal signal,
      boolean[] dropped,
      int[][] repaired,
      double[] thresholds,
      double consensus,
      int most) {}

  /** Some channels of one epoch, with their interpolated samples. */
  private record Repair(int[] channels, double[][] rows) {
    int placeOf(int channel) {
      return Arrays.binarySearch(channels, channel);
    }
  }

  Autoreject(Signal signal, List<Span> epochs, Interpolator interpolator) {
    this.signal = signal;
    this.epochs = epochs;
    this.interpolator = interpolator;
    length = epochs.get(0).length();
    channels = signal.channels();
    ranges = new double[epochs.size()][channels];
    means = new double[epochs.size()][channels];
  }

  Outcome run(int[][] splits) {
    Signal.Builder centered = Signal.builder(channels, epochs.size() * length);
    Signal interpolated = interpolateEach(centered);
    Signal real = centered.build();
    double[] thresholds = AutorejectThresholds.of(real, interpolated, length, splits);
    int[][] offenders = new int[epochs.size()][];
    Arrays.setAll(offenders, e -> offenders(ranges[e], thresholds));
    int[] limits = IntStream.of(1, 4, 32).map(r -> Math.min(r, channels - 1)).distinct().toArray();
    List<List<Repair>> repairs =
        Parallel.map(epochs.size(), e -> repairs(real, e, offenders[e], limits));
    double[][][] products = products(real, repairs, limits.length);
    double least = Double.POSITIVE_INFINITY;
    int bestTenths = 10;
    int best = 0;
    for (int tenths = 0; tenths <= 10; tenths++) {
      for (int r = 0; r < limits.length; r++) {
        double loss =
            tenths * channels > 10 * limits[r]
                ? loss(products[r], dropped(offenders, tenths))
                : Double.POSITIVE_INFINITY;
        if (loss < least * (1 - 1e-9)) {
          least = loss;
          bestTenths = tenths;
          best = r;
        }
      }
    }
    boolean[] dropped = dropped(offenders, bestTenths);
    List<Repair> chosen = new ArrayList<>();
    for (int e = 0; e < dropped.length; e++) {
      chosen.add(dropped[e] ? new Repair(new int[0], new double[0][]) : repairs.get(e).get(best));
    }
    int[][] repaired = chosen.stream().map(Repair::channels).toArray(int[][]::new);
    return new Outcome(
        apply(chosen), dropped, repaired, thresholds, bestTenths / 10.0, limits[best]);
  }

  /** Writes the epochs less their means, and gives each channel as the others predict it. */
  private Signal interpolateEach(Signal.Builder centered) {
    Signal.Builder interpolated = Signal.builder(channels, epochs.size() * length);
    try (Matrix weights = Matrix.of(interpolator.leaveOneOut())) {
      Parallel.forEach(
          epochs.size(),
          e -> {
            double[] row = new double[length];
            try (Matrix epoch = Matrix.zeros(channels, length)) {
              for (int c = 0; c < channels; c++) {
                signal.read(c, epochs.get(e).from(), row, 0, length);
                means[e][c] = SampleScans.center(row);
                ranges[e][c] = SampleScans.range(row);
                epoch.setRow(c, row);
                centered.write(c, e * length, row);
              }
              try (Matrix predicted = Blas.multiply(weights, epoch)) {
                for (int c = 0; c < channels; c++) {
                  predicted.read(c, 0, row, 0, length);
                  interpolated.write(c, e * length, row);
                }
              }
            }
          });
    }
    return interpolated.build();
  }

  /** The channels past their thresholds, the largest range first. */
  private static int[] offenders(double[] ranges, double[] thresholds) {
    return IntStream.range(0, ranges.length)
        .filter(c -> ranges[c] > thresholds[c] * (1 + 1e-6))
        .boxed()
        .sorted(Comparator.comparingDouble(c -> -ranges[c]))
        .mapToInt(c -> c)
        .toArray();
  }

  private boolean[] dropped(int[][] offenders, int tenths) {
    boolean[] dropped = new boolean[offenders.length];
    for (int e = 0; e < dropped.length; e++) {
      dropped[e] = 10 * offenders[e].length >= tenths * channels;
    }
    return dropped;
  }

  /** One epoch's repair under each limit. */
  private List<Repair> repairs(Signal real, int e, int[] offenders, int[] limits) {
    if (offenders.length == 0) {
      return Collections.nCopies(limits.length, new Repair(offenders, new double[0][]));
    }
    List<Repair> repairs = new ArrayList<>();
    try (Matrix epoch = Matrix.zeros(channels, length)) {
      real.read(IntStream.range(0, channels).toArray(), e * length, epoch);
      for (int limit : limits) {
        int[] bad = Arrays.stream(offenders).limit(limit).sorted().toArray();
        try (Matrix weights = Matrix.of(interpolator.weights(bad));
            Matrix rows = Blas.multiply(weights, epoch)) {
          repairs.add(new Repair(bad, rows.toArray()));
        }
      }
    }
    return repairs;
  }

  /**
   * For each limit, the inner products over all channels of the repaired epochs and the folds'
   * medians.
   */
  private double[][][] products(Signal real, List<List<Repair>> repairs, int limits) {
    int size = epochs.size() + FOLDS;
    double[][][] total = new double[limits][size][size];
    List<double[][][]> parts =
        Parallel.map(
            (channels + CHANNELS_AT_ONCE - 1) / CHANNELS_AT_ONCE,
            group -> products(real, repairs, limits, group * CHANNELS_AT_ONCE));
    for (double[][][] part : parts) {
      for (int r = 0; r < limits; r++) {
        Dense.addTo(total[r], 1, part[r]);
      }
    }
    return total;
  }

  private double[][][] products(Signal real, List<List<Repair>> repairs, int limits, int first) {
    int size = epochs.size() + FOLDS;
    double[][][] sums = new double[limits][size][size];
    double[][] rows = new double[epochs.size()][length];
    double[] median = new double[length];
    List<RowMedian> medians = Indices.map(FOLDS, f -> new RowMedian(fold(f).length));
    try (Matrix all = Matrix.zeros(size + limits * epochs.size(), length)) {
      for (int c = first; c < Math.min(channels, first + CHANNELS_AT_ONCE); c++) {
        for (int e = 0; e < rows.length; e++) {
          real.read(c, e * length, rows[e], 0, length);
          all.setRow(e, rows[e]);
        }
        for (int f = 0; f < FOLDS; f++) {
          medians.get(f).of(rows, fold(f), median);
          all.setRow(rows.length + f, median);
        }
        int used = size;
        int[][] rowOf = new int[limits][];
        for (int r = 0; r < limits; r++) {
          rowOf[r] = IntStream.range(0, size).toArray();
          for (int e = 0; e < rows.length; e++) {
            Repair repair = repairs.get(e).get(r);
            if (repair.placeOf(c) >= 0) {
              all.setRow(used, repair.rows()[repair.placeOf(c)]);
              rowOf[r][e] = used++;
            }
          }
        }
        try (Matrix gram = Blas.gram(all.view(0, 0, used, length))) {
          gather(gram.toArray(), rowOf, sums);
        }
      }
    }
    return sums;
  }

  private static void gather(double[][] gram, int[][] rowOf, double[][][] sums) {
    for (int r = 0; r < sums.length; r++) {
      for (int i = 0; i < sums[r].length; i++) {
        for (int j = 0; j < sums[r].length; j++) {
          sums[r][i][j] += gram[rowOf[r][i]][rowOf[r][j]];
        }
      }
    }
  }

  /** The epochs of one fold; the first folds take the remainder. */
  private int[] fold(int f) {
    int size = epochs.size() / FOLDS;
    int extra = epochs.size() % FOLDS;
    return IntStream.range(f * size + Math.min(f, extra), (f + 1) * size + Math.min(f + 1, extra))
        .toArray();
  }

  private double loss(double[][] products, boolean[] dropped) {
    double loss = 0;
    for (int f = 0; f < FOLDS; f++) {
      int[] test = fold(f);
      MeanDistance distance = new MeanDistance(products, epochs.size() + f);
      IntStream.range(0, dropped.length)
          .filter(e -> !dropped[e] && (e < test[0] || e > test[test.length - 1]))
          .forEach(distance::add);
      loss += distance.value();
    }
    return loss;
  }

  /** A repaired epoch takes its channel's usual mean, since the artefact may have moved its own. */
  private Signal apply(List<Repair> repairs) {
    int[] touched =
        repairs.stream()
            .flatMapToInt(repair -> Arrays.stream(repair.channels()))
            .distinct()
            .toArray();
    Signal.Builder result = Signal.builder(touched.length, signal.samples());
    Parallel.forEach(
        touched.length,
        i -> {
          int c = touched[i];
          result.write(i, 0, signal.copy(c));
          double usual =
              Vectors.median(Arrays.stream(means).mapToDouble(epoch -> epoch[c]).toArray());
          for (int e = 0; e < repairs.size(); e++) {
            Repair repair = repairs.get(e);
            if (repair.placeOf(c) >= 0) {
              double[] row = repair.rows()[repair.placeOf(c)];
              SampleScans.shift(row, usual);
              result.write(i, epochs.get(e).from(), row);
            }
          }
        });
    return signal.replace(touched, result.build());
  }
}

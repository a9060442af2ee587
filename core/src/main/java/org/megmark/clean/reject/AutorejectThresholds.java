package org.megmark.clean.reject;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.megmark.clean.step.SampleScans;
import org.megmark.numeric.Blas;
import org.megmark.numeric.Draws;
import org.megmark.numeric.Matrix;
import org.megmark.numeric.Seed;
import org.megmark.recording.Signal;
import org.megmark.recording.Spans;

/**
 * Autoreject's peak-to-peak threshold of each channel. The channel's epochs are doubled by their
 * interpolations from the other channels. The threshold is the observed range that, summed over the
 * splits, brings the mean of the training epochs at or under it closest to the median of the test
 * epochs. Every such distance follows from one matrix of inner products, so every value is tried.
 */
final class AutorejectThresholds {
  private static final int SPLITS = 10;
  private static final double TEST_SHARE = 0.2;
  private static final int CHANNELS_AT_ONCE = 8;

  private AutorejectThresholds() {}

  /**
   * Test sets among n real and then n interpolated epochs, half from each; the same on every run.
   */
  static int[][] splits(int epochs) {
    int size = (int) Math.ceil(TEST_SHARE * 2 * epochs - 1e-9);
    int[][] tests = new int[SPLITS][];
    for (int s = 0; s < SPLITS; s++) {
      Draws draws = new Seed(epochs).child("autoreject").child(s).draws();
      int real = (size + s % 2) / 2;
      tests[s] =
          IntStream.concat(
                  Arrays.stream(draws.permutation(epochs), 0, real),
                  Arrays.stream(draws.permutation(epochs), 0, size - real).map(e -> e + epochs))
              .toArray();
    }
    return tests;
  }

  /** Both signals hold epochs of one length, end to end. */
  static double[] of(Signal real, Signal interpolated, int length, int[][] tests) {
    int epochs = real.samples() / length;
    double[] thresholds = new double[real.channels()];
    Spans.forPieces(
        thresholds.length,
        CHANNELS_AT_ONCE,
        group -> {
          double[][] rows = new double[2 * epochs][length];
          double[] median = new double[length];
          RowMedian medians = new RowMedian(tests[0].length);
          try (Matrix all = Matrix.zeros(rows.length + tests.length, length)) {
            for (int c = group.from(); c < group.to(); c++) {
              for (int e = 0; e < rows.length; e++) {
                (e < epochs ? real : interpolated).read(c, e % epochs * length, rows[e], 0, length);
                all.setRow(e, rows[e]);
              }
              for (int s = 0; s < tests.length; s++) {
                medians.of(rows, tests[s], median);
                all.setRow(rows.length + s, median);
              }
              try (Matrix products = Blas.gram(all)) {
                thresholds[c] =
                    best(
                        Arrays.stream(rows).mapToDouble(SampleScans::range).toArray(),
                        products.toArray(),
                        tests);
              }
            }
          }
        });
    return thresholds;
  }

  private static double best(double[] ranges, double[][] products, int[][] tests) {
    int[] rising =
        IntStream.range(0, ranges.length)
            .boxed()
            .sorted(Comparator.comparingDouble(e -> ranges[e]))
            .mapToInt(e -> e)
            .toArray();
    double[] losses = new double[ranges.length];
    for (int s = 0; s < tests.length; s++) {
      boolean[] held = new boolean[ranges.length];
      Arrays.stream(tests[s]).forEach(e -> held[e] = true);
      MeanDistance distance = new MeanDistance(products, ranges.length + s);
      // Under every training epoch's range, the smallest one stands in.
      int smallest = Arrays.stream(rising).filter(e -> !held[e]).findFirst().orElseThrow();
      distance.add(smallest);
      for (int i = 0; i < rising.length; i++) {
        if (!held[rising[i]] && rising[i] != smallest) {
          distance.add(rising[i]);
        }
        losses[i] += distance.value();
      }
    }
    int best = rising.length - 1;
    for (int i = best - 1; i >= 0; i--) {
      if (ranges[rising[i]] < ranges[rising[i + 1]] && losses[i] < losses[best] * (1 - 1e-9)) {
        best = i;
      }
    }
    return ranges[rising[best]];
  }
}

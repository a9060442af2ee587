package org.megmark.clean.reject;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.TDistribution;
import org.megmark.clean.step.SampleScans;
import org.megmark.numeric.Parallel;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Signal;
import org.megmark.recording.Span;

/**
 * The generalised extreme Studentised deviate test (Rosner 1983, Technometrics 25:165-172),
 * two-sided at alpha 0.05, on each epoch's standard deviation over all channels.
 */
final class EsdRule {
  private static final double ALPHA = 0.05;

  /** The largest share of outliers that the test looks for. */
  private static final double MOST = 0.3;

  private EsdRule() {}

  static boolean[] badEpochs(Signal signal, List<Span> epochs) {
    double[] deviations = new double[epochs.size()];
    Parallel.forEach(
        epochs.size(),
        e -> {
          double[] row = new double[epochs.get(e).length()];
          double squares = 0;
          for (int c = 0; c < signal.channels(); c++) {
            signal.read(c, epochs.get(e).from(), row, 0, row.length);
            SampleScans.center(row);
            squares += Vectors.dot(row, row);
          }
          deviations[e] = Math.sqrt(squares / signal.channels() / (row.length - 1));
        });
    return outliers(deviations, (int) (MOST * deviations.length));
  }

  static boolean[] outliers(double[] values, int most) {
    List<Integer> left = new ArrayList<>(IntStream.range(0, values.length).boxed().toList());
    int[] suspects = new int[most];
    int count = 0;
    for (int i = 0; i < most; i++) {
      double[] rest = left.stream().mapToDouble(at -> values[at]).toArray();
      double mean = Vectors.mean(rest);
      suspects[i] =
          Collections.max(left, Comparator.comparingDouble(at -> Math.abs(values[at] - mean)));
      int n = rest.length;
      double t = TDistribution.of(n - 2).inverseSurvivalProbability(ALPHA / (2 * n));
      double limit = (n - 1) * t / Math.sqrt((n - 2 + t * t) * n);
      // Values that are equal but for rounding must not be told apart.
      if (Math.abs(values[suspects[i]] - mean) > limit * Vectors.sd(rest) + 1e-6 * Math.abs(mean)) {
        count = i + 1;
      }
      left.remove(Integer.valueOf(suspects[i]));
    }
    boolean[] outlying = new boolean[values.length];
    Arrays.stream(suspects, 0, count).forEach(at -> outlying[at] = true);
    return outlying;
  }
}

package org.megmark.clean.reject;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.megmark.clean.Cleaned;
import org.megmark.clean.Samples;
import org.megmark.clean.channels.Interpolator;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Draws;
import org.megmark.numeric.Parallel;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Recording;
import org.megmark.recording.Signal;
import org.megmark.recording.Span;
import org.megmark.recording.Spans;

class RejectionTest {
  /**
   * From autoreject 0.4.2 on the same positions and splits, with its own loss at every threshold.
   */
  @Test
  void autorejectMakesThePeersDecisionsOnRealEeg() {
    Recording real = Samples.patient("034");
    Interpolator splines = Interpolator.of(real.header(), real.header().where(channel -> true));
    Autoreject.Outcome outcome =
        new Autoreject(real.signal(), Spans.tile(real.goodSpans(), 950), splines)
            .run(AutorejectThresholds.splits(12));
    assertThat(Vectors.scale(outcome.thresholds(), 1e6))
        .containsExactly(
            new double[] {
              235.77, 222.707, 304.711, 199.36, 259.535, 229.845, 219.951, 203.086, 224.324,
              203.099, 245.497, 225.132, 342.006, 225.784, 220.616, 227.025, 252.36, 218.812,
              197.359
            },
            within(1e-3));
    assertThat(outcome.consensus()).isEqualTo(0.3);
    assertThat(outcome.most()).isEqualTo(4);
    assertThat(IntStream.range(0, 12).filter(e -> outcome.dropped()[e])).containsExactly(7);
    assertThat(outcome.repaired())
        .isDeepEqualTo(
            new int[][] {
              {9}, {2, 18}, {2, 10}, {3, 9, 18}, {3}, {}, {}, {}, {}, {7, 9, 17, 18}, {}, {}
            });
  }

  @Test
  void theSortingNetworkGivesTheMedianOfAnyNumberOfRows() {
    Draws draws = new Seed(1).draws();
    for (int count = 1; count <= 50; count++) {
      double[][] rows =
          Stream.generate(() -> draws.normals(530)).limit(count).toArray(double[][]::new);
      double[] median = new double[530];
      new RowMedian(count).of(rows, draws.permutation(count), median);
      assertThat(median)
          .containsExactly(
              Arrays.stream(Dense.transpose(rows)).mapToDouble(Vectors::median).toArray(),
              within(1e-15));
    }
  }

  /** Rosner's (1983) own example, where the three largest values mask each other. */
  @Test
  void esdFindsRosnersThreeOutliers() {
    double[] values = {
      -0.25, 0.68, 0.94, 1.15, 1.20, 1.26, 1.26, 1.34, 1.38, 1.43, 1.49, 1.49, 1.55, 1.56, 1.58,
      1.65, 1.69, 1.70, 1.76, 1.77, 1.81, 1.91, 1.94, 1.96, 1.99, 2.06, 2.09, 2.10, 2.14, 2.15,
      2.23, 2.24, 2.26, 2.35, 2.37, 2.40, 2.47, 2.54, 2.62, 2.64, 2.90, 2.92, 2.92, 2.93, 3.21,
      3.26, 3.30, 3.59, 3.68, 4.30, 4.64, 5.34, 5.42, 6.01
    };
    boolean[] outlying = EsdRule.outliers(values, 10);
    assertThat(IntStream.range(0, values.length).filter(i -> outlying[i]))
        .containsExactly(51, 52, 53);
    assertThat(EsdRule.outliers(values, 2)).containsOnly(false);
  }

  @Test
  void madCutsAtThreeRawDeviationsAndJudgesRisesAlone() {
    // The ranges have the median 12 and the deviation 1, so the limit is 15.
    double[] ranges = {11, 11, 12, 12, 12, 13, 13, 14.9, 15.1};
    double[] row = new double[4 * ranges.length];
    for (int e = 0; e < ranges.length; e++) {
      row[4 * e] = ranges[e];
    }
    List<Span> epochs = Spans.tile(List.of(new Span(0, row.length)), 4);
    assertThat(new MadRule(Signal.wrap(new double[][] {row}), epochs).badEpochs())
        .containsExactly(false, false, false, false, false, false, false, false, true);
    row[3] = 1;
    assertThat(new MadRule(Signal.wrap(new double[][] {row}), epochs).badEpochs())
        .containsExactly(true, false, false, false, false, false, false, false, true);
  }

  @Test
  void everyRuleDropsPlantedEpochsAndKeepsMostOfACleanRecording() {
    for (Map.Entry<String, Integer> rule :
        Map.of("autoreject", 10, "esd", 2, "mad", 4).entrySet()) {
      Map<String, ?> settings =
          Map.of("reject", Map.of("method", rule.getKey(), "epoch_s", rule.getValue()));
      double kept = 0;
      for (int seed = 0; seed < 5; seed++) {
        double[][] rows = Samples.brain(seed, 120);
        kept += Samples.clean(Samples.eeg(rows), settings).secondsKept() / 600;
        double[] burst = Samples.sine(3, 100, 2);
        Draws draws = new Seed(seed).draws();
        for (double[] row : rows) {
          double size = draws.uniform(5e-5, 1e-4) * (draws.below(2) - 0.5) * 2;
          IntStream.range(0, 200)
              .forEach(t -> row[4200 + t] += size * burst[t] * Math.sin(Math.PI * t / 200));
        }
        Cleaned cleaned = Samples.clean(Samples.eeg(rows), settings);
        assertThat(Samples.record(cleaned, "reject").figures()).containsEntry("transients_s", 0.0);
        assertThat(Samples.keeps(cleaned, 42.1, 43.9))
            .as("%s, seed %d", rule.getKey(), seed)
            .isFalse();
        assertThat(cleaned.recording().goodSpans()).isEqualTo(cleaned.stretches());
      }
      assertThat(kept)
          .as(rule.getKey())
          .isGreaterThanOrEqualTo(rule.getKey().equals("mad") ? 0.8 : 0.9);
    }
  }

  @Test
  void autorejectRepairsOneChannelInOneEpochAndKeepsTheReference() {
    double[][] rows = Samples.brain(7, 120);
    double[] truth = rows[4].clone();
    IntStream.range(0, 100).forEach(t -> rows[4][5300 + t] += 3e-4 * Math.sin(Math.PI * t / 100));
    Cleaned cleaned = Samples.through(Samples.eeg(rows), "reject");
    assertThat(Samples.keeps(cleaned, 53, 54)).isTrue();
    assertThat(Samples.worst(cleaned.recording().signal().copy(4), truth, 5000, 6000))
        .isLessThan(5e-6);
    double[][] referenced =
        Dense.transpose(
            Samples.rows(Samples.through(Samples.eeg(rows), "reference", "reject").recording()));
    assertThat(
            Arrays.stream(referenced)
                .mapToDouble(sample -> Math.abs(Vectors.sum(sample)))
                .max()
                .orElseThrow())
        .isLessThan(1e-17);
  }

  @Test
  void theResultIsTheSameForAnyThreadsOrderNamesAndUnit() {
    Recording real = Samples.patient("034");
    int threads = Parallel.threads();
    Cleaned first;
    try {
      Parallel.setThreads(1);
      first = Samples.clean(real, Map.of());
      Parallel.setThreads(5);
      assertThat(Samples.rows(Samples.clean(real, Map.of()).recording()))
          .isDeepEqualTo(Samples.rows(first.recording()));
    } finally {
      Parallel.setThreads(threads);
    }
    int[] order = new Seed(1).draws().permutation(19);
    Recording shuffled = real.pick(order);
    Recording other =
        Samples.named(
            95,
            shuffled.header().names().stream()
                .map(name -> "EEG " + name.replace("T3", "T7").toUpperCase(Locale.ROOT) + "-REF")
                .toList(),
            Arrays.stream(Samples.rows(shuffled))
                .map(row -> Vectors.scale(row, 1e6))
                .toArray(double[][]::new));
    Cleaned second = Samples.clean(other, Map.of());
    assertThat(second.epochs()).isEqualTo(first.epochs());
    assertThat(second.rank()).isEqualTo(first.rank());
    for (int c = 0; c < 19; c++) {
      assertThat(second.recording().signal().copy(c))
          .containsExactly(
              Vectors.scale(first.recording().signal().copy(order[c]), 1e6), within(1e-6));
    }
  }

  @Test
  void aShortRecordingIsJudgedInShorterEpochsAndSaysSo() {
    Cleaned cleaned = Samples.clean(Samples.eeg(Samples.brain(1, 30)), Map.of());
    assertThat(Samples.record(cleaned, "reject").figures())
        .containsEntry("epoch_s", 5.0)
        .containsEntry("epochs", 6);
    assertThat(cleaned.notices()).anyMatch(notice -> notice.contains("epochs of 5 s"));
  }
}

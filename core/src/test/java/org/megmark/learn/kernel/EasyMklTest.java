package org.megmark.learn.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.megmark.base.Protocol;
import org.megmark.learn.nonlinear.Forest;
import org.megmark.learn.nonlinear.Neighbours;
import org.megmark.learn.nonlinear.Perceptron;
import org.megmark.learn.validation.Metrics;
import org.megmark.learn.validation.SplitScores;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;
import org.megmark.stats.Classes;
import org.megmark.stats.resampling.Observations;
import org.megmark.testing.Cohorts;
import org.megmark.testing.Planted;

class EasyMklTest {
  private static final boolean[] IS_CASE = Cohorts.people(18, 22).classes().isCase();

  private static final Classes CLASSES = Cohorts.people(18, 22).classes();

  private static SplitFeatures points(int width, long seed) {
    return new SplitFeatures(
        Planted.features(18, 22, width, 0.8, seed), Planted.features(3, 3, width, 0.8, seed + 100));
  }

  @Test
  void theMarginProblemMeetsItsOptimalityConditionsFromAnyGuess() {
    for (int trial = 0; trial < 40; trial++) {
      Kernel kernel = points(1 + trial * 2, trial).kernel();
      double ridge = Math.pow(10, trial % 7 - 4);
      double[] b = MarginProblem.solve(kernel, IS_CASE, ridge, MarginProblem.uniform(IS_CASE));
      double[] slopes = kernel.trainTimes(b);
      Vectors.addTo(slopes, ridge, b);
      for (int[] range : new int[][] {{0, 18, 1}, {18, 40, -1}}) {
        double[] shares = Vectors.scale(Arrays.copyOfRange(b, range[0], range[1]), range[2]);
        double[] own = Vectors.scale(Arrays.copyOfRange(slopes, range[0], range[1]), range[2]);
        assertThat(Vectors.sum(shares)).isCloseTo(1, within(1e-9));
        assertThat(Vectors.quantile(shares, 0)).isGreaterThan(-1e-8);
        // On a simplex, the optimum puts weight only where the slope is least.
        assertThat(Vectors.dot(shares, own)).isCloseTo(Vectors.quantile(own, 0), within(1e-8));
      }
      double[] guess = new double[40];
      guess[0] = 1;
      guess[39] = -1;
      assertThat(MarginProblem.solve(kernel, IS_CASE, ridge, guess))
          .containsExactly(b, within(1e-7));
    }
  }

  @Test
  void thinKernelsGiveWhatTheirDenseFormsGive() {
    SplitFeatures points = points(3, 1);
    List<Kernel> thin =
        IntStream.range(0, 3)
            .mapToObj(
                j ->
                    Kernel.of(
                        Dense.transpose(points.train())[j], Dense.transpose(points.test())[j]))
            .toList();
    for (Protocol protocol : Protocol.values()) {
      EasyMkl.Fit dense =
          new EasyMkl(thin.stream().<Kernel>map(Kernel::dense).toList(), CLASSES, protocol)
              .fit(0.3);
      assertThat(new EasyMkl(thin, CLASSES, protocol).fit(0.3).scores().test())
          .containsExactly(dense.scores().test(), within(1e-10));
    }
  }

  @Test
  void atLambdaOneTheBoundaryBisectsTheClassMeans() {
    double[] train =
        IntStream.range(0, 40).mapToDouble(i -> (i < 18 ? 7 : 3) + (i % 2 == 0 ? 1 : -1)).toArray();
    double[] scores =
        new EasyMkl(List.of(Kernel.of(train, new double[] {5, 6, 4})), CLASSES, Protocol.STRICT)
            .fit(1)
            .scores()
            .test();
    assertThat(scores[0]).isCloseTo(0, within(1e-12));
    assertThat(scores[1]).isPositive().isCloseTo(-scores[2], within(1e-12));
  }

  @Test
  void allComponentsGiveBackTheKernel() {
    DenseKernel kernel = points(8, 2).kernel();
    assertThat(kernel.components(1).kernel().test()[1])
        .containsExactly(kernel.test()[1], within(1e-9));
    assertThat(kernel.components(0.5).train()[0]).hasSizeBetween(2, 4);
  }

  @Test
  void theOtherLearnersSolveWhatNoLineCan() {
    double[][][] sides = {Planted.features(0, 200, 2, 0, 1), Planted.features(0, 200, 2, 0, 2)};
    boolean[][] isCase = new boolean[2][200];
    for (int side = 0; side < 2; side++) {
      for (int i = 0; i < 200; i++) {
        isCase[side][i] = sides[side][i][0] * sides[side][i][1] > 0;
      }
    }
    SplitFeatures points = new SplitFeatures(sides[0], sides[1]);
    SplitScores forest =
        Forest.scores(points, isCase[0], Observations.independent(200), new Seed(1));
    for (SplitScores scores :
        List.of(
            forest,
            Neighbours.scores(points.kernel(), isCase[0]),
            Perceptron.scores(points, isCase[0], new Seed(1)))) {
      assertThat(Metrics.auc(scores.test(), isCase[1])).isGreaterThan(0.9);
    }
    assertThat(
            Metrics.auc(
                Forest.scores(points, isCase[1], Observations.independent(200), new Seed(1))
                    .train(),
                isCase[1]))
        .as("out of bag, on unrelated labels")
        .isLessThan(0.62);
  }

  @Test
  void aKernelThatIsConstantButForRoundingCountsForNothing() {
    // As a rare category's z-scores are, in an inner fold that holds out all who have it.
    Classes classes = Cohorts.people(3, 3).classes();
    Kernel signal = Kernel.of(new double[] {1, 2, -0.5, -1, 0.3, -2}, new double[] {1.5, -0.7});
    double[] alone =
        new EasyMkl(List.of(signal), classes, Protocol.STRICT).fit(0.4).scores().test();
    for (int k = 1; k <= 40; k++) {
      double[] same = new double[6];
      Arrays.fill(same, -1 / Math.sqrt(k));
      Kernel constant = Kernel.of(same, new double[] {same[0], 3});
      for (Kernel form : List.of(constant, constant.dense())) {
        assertThat(
                new EasyMkl(List.of(signal, form), classes, Protocol.STRICT)
                    .fit(0.4)
                    .scores()
                    .test())
            .containsExactly(alone, within(1e-9));
      }
    }
  }
}

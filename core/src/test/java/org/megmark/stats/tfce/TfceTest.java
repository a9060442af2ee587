package org.megmark.stats.tfce;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.megmark.numeric.Draws;
import org.megmark.numeric.Graph;
import org.megmark.numeric.Seed;
import org.megmark.stats.PValues;
import org.megmark.stats.resampling.PermutedMaps;

class TfceTest {
  private static PermutedMaps each(IntFunction<double[]> map) {
    return (from, to, receiver) -> IntStream.range(from, to).mapToObj(map).forEach(receiver);
  }

  @Test
  void matchesTheIntegralByHand() {
    assertThat(new Tfce(Graph.chain(3), 1, 2).enhance(new double[] {1, 3, 2}))
        .containsExactly(new double[] {1, 12, 17.0 / 3}, within(1e-12));
    assertThat(new Tfce(Graph.chain(4), 0.5, 2).enhance(new double[] {3, 3, 3, 3}))
        .containsExactly(new double[] {18, 18, 18, 18}, within(1e-12));
  }

  @Test
  void keepsSignsApart() {
    assertThat(new Tfce(Graph.chain(5), 1, 2).enhance(new double[] {-3, -3, 3, 0, 3}))
        .containsExactly(new double[] {-18, -18, 9, 0, 9}, within(1e-12));
  }

  @Test
  void equalsAFloodFillAtEveryHeightWithTiesAndNearTies() {
    Graph grid = Graph.chain(20).times(Graph.chain(16));
    for (int trial = 0; trial < 4; trial++) {
      Draws draws = new Seed(trial).draws();
      double[] map = draws.normals(grid.size());
      if (trial > 1) {
        double jitter = trial == 2 ? 0 : 1e-8;
        Arrays.setAll(map, i -> Math.rint(map[i]) * (1 + jitter * draws.uniform()));
      }
      double height = trial == 0 ? 1.5 : 2;
      double[] scores = new Tfce(grid, 0.5, height).enhance(map);
      for (int node = 0; node < map.length; node += 7) {
        assertThat(scores[node]).isCloseTo(integral(grid, map, node, height), within(1e-11));
      }
    }
  }

  @Test
  void refusesAMapThatIsNotFinite() {
    assertThatThrownBy(
            () -> new Tfce(Graph.chain(3), 1, 2).enhance(new double[] {1, Double.NaN, 2}))
        .hasMessageContaining("not finite");
  }

  @Test
  void familyWisePCountsRoundsOfEitherSignAndTies() {
    double[][] rounds = {{0, -5}, {2, 0}, {0, 0.5}};
    TfceInference test =
        TfceInference.run(
            new Tfce(Graph.chain(2), 1, 2), new double[] {2, -1}, 3, each(r -> rounds[r]));
    assertThat(test.p()).containsExactly(0.75, 0.75);
    assertThat(test.peak()).isZero();
  }

  @Test
  void leavingOutTheLowestNodesOfARoundChangesNoP() {
    Graph grid = Graph.chain(20).times(Graph.chain(16));
    int rounds = 200;
    for (int trial = 0; trial < 8; trial++) {
      Tfce tfce = new Tfce(grid, trial % 2 == 0 ? 0.5 : 1, 2);
      int kind = trial / 2;
      double[][] maps = new double[rounds][];
      Arrays.setAll(maps, round -> shaped(new Seed(round).draws().normals(grid.size()), kind));
      double[] largest =
          Arrays.stream(maps)
              .mapToDouble(
                  map -> Arrays.stream(tfce.enhance(map)).map(Math::abs).max().orElseThrow())
              .toArray();
      // One of the rounds itself, for an exact tie, and a map whose scores lie among the rounds'.
      for (double[] observed :
          new double[][] {maps[0], Arrays.stream(maps[1]).map(v -> 2 * v).toArray()}) {
        TfceInference test = TfceInference.run(tfce, observed, rounds, each(r -> maps[r]));
        assertThat(test.p())
            .containsExactly(
                Arrays.stream(test.scores())
                    .map(s -> PValues.ofDraws(Math.abs(s), largest))
                    .toArray());
      }
    }
  }

  @Test
  void refusesARoundThatIsNotFinite() {
    double[] observed = new Seed(0).draws().normals(400);
    double[] round = observed.clone();
    round[399] = Double.NaN;
    Tfce tfce = new Tfce(Graph.chain(400), 1, 2);
    assertThatThrownBy(() -> TfceInference.run(tfce, observed, 1, each(r -> round)))
        .hasMessageContaining("not finite");
  }

  /** As a t map, an F map, a map of ties and zeros, or a plateau. */
  private static double[] shaped(double[] normals, int kind) {
    return Arrays.stream(normals)
        .map(
            v ->
                switch (kind) {
                  case 0 -> v;
                  case 1 -> v * v;
                  case 2 -> Math.rint(v);
                  default -> 2 + v / 10;
                })
        .toArray();
  }

  private static double integral(Graph graph, double[] map, int node, double height) {
    double sign = Math.signum(map[node]);
    double[] levels =
        Arrays.stream(map)
            .map(v -> v * sign)
            .filter(v -> v > 0 && v <= Math.abs(map[node]))
            .sorted()
            .toArray();
    double sum = 0;
    double below = 0;
    for (double level : levels) {
      int extent = flood(graph, map, sign, level, node, new boolean[map.length]);
      sum +=
          Math.sqrt(extent)
              * (Math.pow(level, height + 1) - Math.pow(below, height + 1))
              / (height + 1);
      below = level;
    }
    return sign * sum;
  }

  private static int flood(
      Graph graph, double[] map, double sign, double level, int node, boolean[] seen) {
    if (seen[node] || sign * map[node] < level) {
      return 0;
    }
    seen[node] = true;
    int size = 1;
    for (int other : graph.neighbours(node)) {
      size += flood(graph, map, sign, level, other, seen);
    }
    return size;
  }
}

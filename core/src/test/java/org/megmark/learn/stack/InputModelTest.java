package org.megmark.learn.stack;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.megmark.learn.prepare.Scaler;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Draws;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;
import org.megmark.stats.resampling.Observations;
import org.megmark.testing.Cohorts;

class InputModelTest {
  private static final int SENSORS = 8;

  /** A packed covariance of noise, with a pattern that is mostly the last sensor projected out. */
  private static double[] cleaned(Draws draws, double tilt) {
    double[] pattern = Vectors.scale(draws.normals(SENSORS), tilt);
    pattern[SENSORS - 1] = 1;
    double[] unit = Vectors.scale(pattern, 1 / Vectors.norm(pattern));
    double[][] samples = new double[40][];
    for (int t = 0; t < samples.length; t++) {
      samples[t] = draws.normals(SENSORS);
      Vectors.addTo(samples[t], -Vectors.dot(unit, samples[t]), unit);
    }
    double[][] matrix = Dense.gram(Dense.transpose(samples));
    return IntStream.range(0, SENSORS)
        .boxed()
        .flatMapToDouble(i -> Arrays.stream(matrix[i], i, SENSORS))
        .toArray();
  }

  private static double largestZ(boolean floored) {
    Draws draws = new Seed(1).draws();

    Dataset data =
        new Dataset(
            List.of(new InputSpec("c", InputSpec.Kind.MATRICES, 1, List.of())),
            Stream.generate(() -> new Sample(List.of(cleaned(draws, 0.001)), 0)).limit(30).toList(),
            Cohorts.people(15, 15).classes(),
            Observations.independent(30),
            List.of());
    InputModel model =
        InputModel.fit(data, 0, new StackSettings(List.of(0.1), 65, false, floored, 0)).model();
    return Arrays.stream(model.standardized(cleaned(draws, 0.05), 0))
        .map(Math::abs)
        .max()
        .orElseThrow();
  }

  @Test
  void aSlightlyDifferentProjectionDoesNotMakeANewPersonExtreme() {
    assertThat(largestZ(false)).isGreaterThan(50);
    assertThat(largestZ(true)).isLessThan(4);
  }

  @Test
  void theFloorIsTheMedianOfEachBlockAndKeepsTheRatioOfSites() {
    double[][] gains = {{1, 2, 100, 10, 0, 30}, {}, {3, 6, 300, 10, 0, 30}};
    assertThat(new Scaler(gains, gains).floored(new int[] {3, 3}).gains())
        .isDeepEqualTo(new double[][] {{1, 2, 2, 10, 0, 20}, {}, {3, 6, 6, 10, 0, 20}});
  }
}

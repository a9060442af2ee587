package org.megmark.analysis.spectra;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.megmark.analysis.Cohort;
import org.megmark.numeric.Parallel;
import org.megmark.numeric.Seed;
import org.megmark.table.Column;
import org.megmark.testing.Cohorts;

class FalsePositivesTest {
  private static final int COHORTS = 200;

  @Test
  void everyCorrectedTestRejectsAboutOneNullCohortInTwenty() {
    assertRates(
        WaveletCohorts.options(Map.of("permutations", 999)),
        seed -> WaveletCohorts.of(Cohorts.people(7, 9), seed, (person, sensor, f) -> 1),
        9);
  }

  @Test
  void soDoesEachWhenAgeAloneMakesTheGroupsDiffer() {
    assertRates(
        WaveletCohorts.options(
            Map.of(
                "permutations", 999, "adjust", "age", "measures", List.of("power", "covariance"))),
        seed -> {
          double[] age = new Seed(seed).child("age").draws().normals(20);
          Arrays.setAll(age, i -> age[i] + (i < 9 ? 1.5 : 0));
          return WaveletCohorts.of(
              Cohorts.people(9, 11, Column.of("age", age)),
              seed,
              (person, sensor, f) -> Math.exp(0.15 * age[person]));
        },
        3);
  }

  /** At a true rate of 5%, a count outside 2 to 20 of 200 has a chance of 0.16%. */
  private static void assertRates(SpectraOptions options, IntFunction<Cohort> cohorts, int tests) {
    Map<String, Integer> rejections = new TreeMap<>();
    for (SpectraResult result :
        Parallel.map(
            COHORTS, i -> new SpectraAnalysis().run(options, cohorts.apply(i), new Seed(i)))) {
      Map<String, double[]> p = new TreeMap<>();
      for (Measure measure : Measure.values()) {
        result
            .contrast(measure)
            .ifPresent(
                contrast -> {
                  p.put(measure.label() + " by frequency", contrast.pTfce());
                  p.put(measure.label() + " by sensor", contrast.maps().pTfce().values());
                });
      }
      result.manova().forEach((measure, test) -> p.put(measure + " MANOVA", test.pFdr()));
      p.forEach(
          (test, values) ->
              rejections.merge(
                  test, Arrays.stream(values).anyMatch(v -> v < 0.05) ? 1 : 0, Integer::sum));
    }
    System.out.println("Rejections in " + COHORTS + " null cohorts: " + rejections);
    assertThat(rejections)
        .hasSize(tests)
        .allSatisfy((test, count) -> assertThat(count).as(test).isBetween(2, 20));
  }
}

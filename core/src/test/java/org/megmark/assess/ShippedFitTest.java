package org.megmark.assess;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.megmark.base.Caution;
import org.megmark.learn.stack.Dataset;
import org.megmark.learn.stack.InputSpec;
import org.megmark.learn.stack.Sample;
import org.megmark.learn.stack.Stack;
import org.megmark.learn.stack.StackSettings;
import org.megmark.learn.validation.Metrics;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;
import org.megmark.stats.resampling.Observations;
import org.megmark.testing.Cohorts;
import org.megmark.testing.Planted;

/** With about as many features as people, leave-one-out can pick almost no penalty. */
class ShippedFitTest {
  private static final int HALF = 20;
  private static final StackSettings NO_FLOOR = new StackSettings(List.of(0.1), 65, false, true, 0);

  private static Dataset cohort(int half, long seed) {
    return new Dataset(
        List.of(InputSpec.of("x", InputSpec.Kind.VECTOR)),
        Arrays.stream(Planted.features(half, half, 2 * HALF - 2, 1.0, seed))
            .map(row -> new Sample(List.of(row), 0))
            .toList(),
        Cohorts.people(half, half).classes(),
        Observations.independent(2 * half),
        List.of());
  }

  /** Cohorts in which the fault shows. */
  private static Stream<Dataset> unlucky() {
    return IntStream.range(0, 500)
        .mapToObj(seed -> cohort(HALF, seed))
        .filter(data -> Stack.fit(data, NO_FLOOR).penalties()[0] < 0.02);
  }

  private static double aucInNewPeople(Stack stack) {
    Dataset unseen = cohort(300, -1);
    return Metrics.auc(
        Vectors.of(unseen.samples(), sample -> stack.predict(sample).logOdds()),
        unseen.classes().isCase());
  }

  @Test
  void theFloorIsATenthOfTheFeaturesAndSavesTheFit() {
    double gain = 0;
    for (Dataset data : unlucky().limit(5).toList()) {
      Stack floored = Stack.fit(data, StackSettings.DEFAULTS);
      assertThat(floored.penalties()[0]).isGreaterThan(0.1 * (2 * HALF - 2) - 1e-9);
      gain += (aucInNewPeople(floored) - aucInNewPeople(Stack.fit(data, NO_FLOOR))) / 5;
    }
    assertThat(gain).isGreaterThan(0.05);
  }

  @Test
  void aFitThatStraysFromTheFoldsIsMadeAgainWithTheirPenalty() {
    Dataset data = unlucky().findFirst().orElseThrow();
    List<Caution> cautions = new ArrayList<>();
    Stack shipped = new HeldOut(data, NO_FLOOR, 5, 2, new Seed(1)).shipped(cautions);
    assertThat(cautions).extracting(Caution::code).containsExactly("refitted");
    assertThat(aucInNewPeople(shipped))
        .isGreaterThan(aucInNewPeople(Stack.fit(data, NO_FLOOR)) + 0.05);
  }
}

package org.megmark.assess;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.megmark.numeric.Draws;
import org.megmark.numeric.Seed;

class HeldOutTest {
  /** Features that share none, half or nearly all of their variance, in cohorts of 40. */
  @Test
  void aboutTheStatedShareOfNewPeopleLiesBeyondTheCutOffAtAnyCorrelation() {
    Draws draws = new Seed(1).draws();
    for (double shared : new double[] {0, 0.5, 0.95}) {
      double refused = 0;
      for (int cohort = 0; cohort < 200; cohort++) {
        double cutOff = HeldOut.cutOff(distances(draws, shared), 0.01);
        refused += Arrays.stream(distances(draws, shared)).filter(d -> d > cutOff).count() / 8000.0;
        assertThat(cutOff).isLessThan(6);
      }
      assertThat(refused).isLessThan(0.02);
    }
  }

  @Test
  void oneFaultyRecordingInTheCohortDoesNotWidenTheCutOff() {
    double[] distances = distances(new Seed(2).draws(), 0.5);
    double[] spoiled = Arrays.copyOf(distances, distances.length + 1);
    spoiled[distances.length] = 30;
    assertThat(HeldOut.cutOff(spoiled, 0.01)).isEqualTo(HeldOut.cutOff(distances, 0.01));
  }

  private static double[] distances(Draws draws, double shared) {
    return DoubleStream.generate(
            () -> {
              double common = Math.sqrt(shared) * draws.normal();
              return Math.sqrt(
                  Arrays.stream(draws.normals(30))
                      .map(own -> Math.pow(common + Math.sqrt(1 - shared) * own, 2))
                      .average()
                      .orElseThrow());
            })
        .limit(40)
        .toArray();
  }
}

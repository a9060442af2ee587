package org.megmark.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class NormalEquationsTest {
  @Test
  void recoversExactCoefficientsAndLeavesAnOpenUnknownAtZero() {
    Draws draws = new Seed(2).draws();
    double[] truth = {2, -1, 0, 0.5};
    NormalEquations equations = new NormalEquations(4);
    for (int i = 0; i < 20; i++) {
      double[] slopes = draws.normals(4);
      slopes[2] = 0;
      equations.add(slopes, Vectors.dot(slopes, truth), draws.uniform(0.5, 2));
    }
    assertThat(equations.solve(0)).containsExactly(truth, within(1e-12));
  }
}

package org.megmark.clean.artefact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Draws;
import org.megmark.numeric.Parallel;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;

class PicardTest {
  private static final double[][] MIXING = {{1, 0.5, 0.2}, {-0.3, 1, 0.4}, {0.1, -0.6, 1}};

  @Test
  void theScoreIsTanhAndItsIntegral() {
    double[] y = Vectors.of(512, t -> t == 0 ? 0 : Math.pow(-1.03, t) * 1e-4);
    double[] tanh = new double[y.length];
    double sum = InfomaxSums.score(y, tanh);
    assertThat(tanh).containsExactly(Arrays.stream(y).map(Math::tanh).toArray(), within(1e-12));
    assertThat(sum)
        .isCloseTo(Arrays.stream(y).map(v -> Math.log(Math.cosh(v))).sum(), within(1e-9));
  }

  /** The values are those of python-picard 0.8.1, with ortho and extended off. */
  @Test
  void agreesWithTheAuthorsSolver() {
    double[][] sources =
        Dense.of(3, 2000, (k, t) -> 3 * Math.pow(Math.sin((0.37 + 0.213 * k) * t + k), 9 + 2 * k));
    Picard.Fit fit = Picard.fit(Dense.multiply(MIXING, sources));
    double[][] expected = {
      {1.19393004, -0.59522195, -0.00027449},
      {0.35835465, 1.03092661, -0.48353496},
      {0.09242619, 0.7381962, 1.30386284}
    };
    assertThat(fit.converged()).isTrue();
    for (int k = 0; k < 3; k++) {
      assertThat(fit.unmixing()[k]).containsExactly(expected[k], within(1e-6));
    }
  }

  private static double[][] peaked(int count, int samples) {
    Draws draws = new Seed(1).draws();
    return Dense.of(count, samples, (k, t) -> draws.normal() * Math.abs(draws.normal()));
  }

  @Test
  void findsPlantedPatternsInOrderOfVarianceAndAtTheDatasRank() {
    Draws draws = new Seed(2).draws();
    double[][] patterns =
        Dense.rows(
            5,
            k -> {
              double[] pattern = draws.normals(9);
              return Vectors.scale(pattern, (5 - k) * 1e-5 / Vectors.norm(pattern));
            });
    Components found = Components.of(Dense.multiply(patterns, true, peaked(5, 8000), false), 8);
    assertThat(found.size()).isEqualTo(5);
    assertThat(Vectors.sum(found.shares())).isCloseTo(1, within(0.05));
    for (int k = 0; k < 5; k++) {
      assertThat(Math.abs(Vectors.correlation(found.patterns()[k], patterns[k])))
          .isGreaterThan(0.995);
      assertThat(Vectors.dot(found.filters()[k], found.patterns()[k])).isCloseTo(1, within(1e-9));
    }
  }

  @Test
  void givesTheSameBitsAtAnyThreadCount() {
    double[][] mixed = Dense.multiply(MIXING, peaked(3, 3001));
    int threads = Parallel.threads();
    try {
      Parallel.setThreads(1);
      double[][] alone = Picard.fit(mixed).unmixing();
      Parallel.setThreads(5);
      assertThat(Picard.fit(mixed).unmixing()).isDeepEqualTo(alone);
    } finally {
      Parallel.setThreads(threads);
    }
  }
}

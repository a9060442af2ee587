package org.megmark.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.megmark.numeric.Seed;

class KMeansTest {
  @Test
  void twoPairsOnALineHaveTheSilhouetteOfTheFormula() {
    double[][] points =
        KMeans.compact(new double[][] {{0, 1, 1}, {2, 1, 1}, {10, 1, 1}, {12, 1, 1}});

    KMeans found = KMeans.kMeans(points, 2, 10, new Seed(0)).orElseThrow();

    int[] labels = found.labels();
    assertThat(labels).containsExactly(labels[0], labels[0], 1 - labels[0], 1 - labels[0]);
    assertThat(found.squares()).isCloseTo(4, within(1e-9));
    assertThat(found.silhouette()).isCloseTo((9 / 11.0 + 7 / 9.0) / 2, within(1e-9));
  }

  @Test
  void equalPointsCannotBeSplit() {
    assertThat(KMeans.kMeans(new double[][] {{1}, {1}, {1}}, 2, 3, new Seed(0))).isEmpty();
  }
}

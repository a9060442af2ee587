package org.megmark.learn.prepare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Vectors;

class CombatTest {
  private static final int[] SITE = {0, 0, 0, 0, 1, 1, 1, 1, 1, 2, 2, 2, 2, 2, 2};

  /**
   * People 1, 7 and 15 from ComBat(x, site) of sva 3.46.0, with its iteration run to 1e-12 and not
   * 1e-4.
   */
  private static final double[][] SVA = {
    {3.076940282, 1.957493477, 4.057488050, 6.640021973, 6.084836213, 7.378676341},
    {1.201617743, 2.287939921, 3.363190867, 4.471226600, 5.617384386, 6.861222957},
    {0.588599211, 1.583290849, 2.784802613, 4.047857227, 5.153007736, 6.586087364}
  };

  private static double value(int person, int feature) {
    int i = person + 1;
    int j = feature + 1;
    return Math.sin(i * i * j + j) * (1 + 0.5 * SITE[person]) + 0.3 * j * SITE[person] + j;
  }

  @Test
  void agreesWithSvaAtThreeUnequalSites() {
    double[][] rows = new double[SITE.length][];
    Arrays.setAll(rows, i -> IntStream.range(0, 6).mapToDouble(j -> value(i, j)).toArray());
    Scaler combat = Combat.fit(rows, SITE, 3);
    for (int j = 0; j < 6; j++) {
      // sva goes back from z-scores to the feature's unit, by the mean and the SD within sites.
      double[] column = Dense.transpose(rows)[j];
      double squares = 0;
      for (int[] site : new int[][] {{0, 4}, {4, 9}, {9, 15}}) {
        squares +=
            Math.pow(
                Vectors.norm(Vectors.centered(Arrays.copyOfRange(column, site[0], site[1]))), 2);
      }
      int[] people = {0, 6, 14};
      for (int k = 0; k < people.length; k++) {
        double z = combat.apply(rows[people[k]], SITE[people[k]])[j];
        assertThat(Vectors.mean(column) + z * Math.sqrt(squares / SITE.length))
            .isCloseTo(SVA[k][j], within(1e-8));
      }
    }
  }
}

package org.megmark.assess;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.megmark.anatomy.Parcellation;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Draws;
import org.megmark.numeric.NdArray;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Band;

class NormsTest {
  private static final List<Band> BANDS =
      List.of(new Band("theta", 5, 7), new Band("alpha", 8, 12), new Band("beta", 15, 29));
  private static final NormedMeasure MEASURE =
      new NormedMeasure(
          "bands",
          "relative_power",
          BANDS,
          new double[0],
          new Parcellation(List.of("front", "back"), new int[] {0, 1}));

  @Test
  void posiIsThePlantedSlopeOfTheZScores() {
    Draws draws = new Seed(1).draws();
    double[][] controls =
        Stream.generate(() -> shares(draws, 0)).limit(12).toArray(double[][]::new);
    Norms norms = Norms.fit(MEASURE, 12, i -> NdArray.wrap(controls[i], 2, 3), new double[12][0]);
    double[][] cells = Dense.transpose(controls);
    double[] person = new double[6];
    Arrays.setAll(
        person,
        k ->
            Vectors.mean(cells[k])
                + Vectors.sd(cells[k]) * (2 - (k < 3 ? 0.1 : 0.3) * BANDS.get(k % 3).centreHz()));
    assertThat(norms.compare(NdArray.wrap(person, 2, 3), new double[0]).posi().value())
        .isCloseTo(-0.2, within(1e-12));
  }

  @Test
  void thePosiRangeHoldsAboutNineteenInTwentyNewControls() {
    Draws draws = new Seed(2).draws();
    int trials = 1500;
    int inside = 0;
    for (int trial = 0; trial < trials; trial++) {
      double[][] ages =
          Arrays.stream(draws.normals(16))
              .mapToObj(age -> new double[] {age})
              .toArray(double[][]::new);
      List<NdArray> people =
          Arrays.stream(ages).map(age -> NdArray.wrap(shares(draws, age[0]), 2, 3)).toList();
      inside +=
          Norms.fit(MEASURE, 15, people::get, Arrays.copyOf(ages, 15))
                      .compare(people.get(15), ages[15])
                      .posi()
                      .p()
                  >= 0.05
              ? 1
              : 0;
    }
    assertThat((double) inside / trials).isCloseTo(0.95, within(0.02));
  }

  /** Two regions whose theta rises, and whose beta falls, with a shared trait and with age. */
  private static double[] shares(Draws draws, double age) {
    double slowness = draws.normal() + age;
    return IntStream.range(0, 6)
        .mapToDouble(k -> 0.2 + 0.01 * ((1 - k % 3) * slowness + draws.normal()))
        .toArray();
  }
}

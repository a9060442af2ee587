package org.megmark.analysis.slowing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.megmark.analysis.FeatureSet;
import org.megmark.analysis.People;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;
import org.megmark.stats.Designs;
import org.megmark.stats.linear.DesignMatrix;
import org.megmark.testing.Cohorts;

class IndexPermutationsTest {
  @Test
  void theWeightsAreThoseOfTheBandCentres() {
    assertThat(Posi.over(Maps.BANDS).of(new double[] {1, 2, 3, -4}))
        .isCloseTo((-7.25 - 2 * 4.25 - 3 * 0.25 - 4 * 11.75) / 208.75, within(1e-15));
  }

  @Test
  void aRoundIsTheRegressionOfTheIndexComputedAnew() {
    People people = Cohorts.people(7, 6);
    FeatureSet set = Maps.power(people, true, 1, (person, at) -> 0);
    double[] isCase = people.classes().indicator();
    double[] age = new Seed(2).draws().normals(13);
    int[] order = new Seed(3).draws().permutation(13);
    People shuffled = people.withOutcome(people.classes().pick(order));
    BandZScores zScores = new BandZScores(set, people);

    try (IndexPermutations plain =
            new IndexPermutations(zScores, isCase, DesignMatrix.intercept(13));
        IndexPermutations adjusted = new IndexPermutations(zScores, isCase, Designs.of(age))) {
      assertRegression(
          plain.statistics(List.of(order)).get(0),
          new BandZScores(set, shuffled),
          shuffled.classes().indicator());
      assertRegression(adjusted.observed(), zScores, isCase, age);
    }
  }

  private static void assertRegression(
      IndexPermutations.Statistics found, BandZScores zScores, double[]... terms) {
    double[][] posi = IntStream.range(0, 13).mapToObj(zScores::posi).toArray(double[][]::new);

    double[][] byLocation = Dense.transpose(posi);
    for (int at : new int[] {0, 255, 256, zScores.size() - 1}) {
      assertThat(found.t()[at])
          .isCloseTo(Designs.fit(byLocation[at], terms).coefficient(1).t(), within(1e-9));
    }
    double[] means = Arrays.stream(posi).mapToDouble(Vectors::mean).toArray();
    assertThat(found.overall())
        .isCloseTo(Designs.fit(means, terms).coefficient(1).t(), within(1e-9));
  }

  /** Of 400 cohorts a valid test rejects 20, with an SD of 4.4. */
  @Test
  void ageThatDiffersBetweenTheGroupsIsNotTakenForSlowing() {
    int overall = 0;
    int anywhere = 0;
    int unadjusted = 0;
    for (int draw = 0; draw < 400; draw++) {
      double[] age = new Seed(draw).child("age").draws().normals(20);
      IntStream.range(0, 10).forEach(i -> age[i] += 1.5);
      People people = Cohorts.people(10, 10);
      FeatureSet set = Maps.power(people, false, draw, (person, at) -> -0.1 * age[person]);
      BandZScores zScores = new BandZScores(set, people);
      MapTester tester = new MapTester(new Locations(set), zScores, 119);

      GroupTest test =
          GroupTest.byRelabelling(zScores, people, Designs.of(age), tester, new Seed(draw));
      overall += test.p() <= 0.05 ? 1 : 0;
      anywhere += test.map().pFwe() <= 0.05 ? 1 : 0;
      unadjusted +=
          GroupTest.byRelabelling(
                          zScores, people, DesignMatrix.intercept(20), tester, new Seed(draw))
                      .p()
                  <= 0.05
              ? 1
              : 0;
    }

    assertThat(overall).isBetween(8, 32);
    assertThat(anywhere).isBetween(8, 32);
    assertThat(unadjusted).isGreaterThan(200);
  }
}

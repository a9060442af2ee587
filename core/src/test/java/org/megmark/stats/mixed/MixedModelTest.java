package org.megmark.stats.mixed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.megmark.stats.StoredCases.noise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.megmark.numeric.NdArray;
import org.megmark.stats.Designs;
import org.megmark.stats.linear.Coefficient;
import org.megmark.stats.linear.LinearModel;
import org.megmark.stats.linear.Moments;

/** The stored values are those of nlme 3.1.162 in R 4.2.2. */
class MixedModelTest {
  /** Columns x, x times stage, stage, age and y, for a person with 90 - 4p rows. */
  private static double[][] person(int p) {
    double[][] columns = new double[5][90 - 4 * p];
    for (int v = 0; v < columns[0].length; v++) {
      int i = p * 90 + v;
      double x = 1.3 + 0.6 * noise(i, 211) + 0.4 * noise(p, 307);
      columns[0][v] = x;
      columns[1][v] = x * (p % 2);
      columns[2][v] = p % 2;
      columns[3][v] = 70 + 20 * noise(p, 101);
      columns[4][v] =
          -0.08 * x
              - 0.05 * columns[1][v]
              + 0.002 * columns[3][v]
              + 0.2 * noise(p, 401)
              + 0.1 * noise(p * 3 + v % 3, 503)
              + 0.3 * noise(i, 601);
    }
    return columns;
  }

  private static double[][] pick(int p, int... variables) {
    double[][] all = person(p);
    return Arrays.stream(variables).mapToObj(k -> all[k]).toArray(double[][]::new);
  }

  private static Optional<MixedModel> fit(int people, int... variables) {
    return MixedModel.fit(
        IntStream.range(0, people).mapToObj(p -> Moments.of(pick(p, variables))).toList(),
        MixedModel.Criterion.REML);
  }

  private static void assertTerm(Coefficient term, double estimate, double se, long df) {
    assertThat(term.estimate()).isCloseTo(estimate, withinPercentage(1e-4));
    assertThat(term.se()).isCloseTo(se, withinPercentage(1e-4));
    assertThat(term.df()).isEqualTo(df);
  }

  /** nlme gives these for {@code ~ 1 | p} and, with one row a vertex, for {@code ~ 1 | p / v}. */
  @Test
  void oneLevelByRemlIsThatOfNlme() {
    MixedModel model = fit(12, 0, 3, 4).orElseThrow();

    assertTerm(model.terms().get(0), -0.13209626768819, 0.01835367884673, 803);
    assertTerm(model.terms().get(1), 0.00216520690601, 0.00273109841273, 10);
    assertThat(model.terms().get(1).p()).isCloseTo(0.446297286551, within(1e-6));
    assertThat(model.intercept()).isCloseTo(0.01901173473576, within(1e-7));
    assertThat(model.groupSd()).isCloseTo(0.0586306498979, within(1e-7));
    assertThat(model.residualSd()).isCloseTo(0.0914105858938, within(1e-8));
    assertThat(model.aic()).isCloseTo(-1519.11122906, within(1e-7));
  }

  @Test
  void anInteractionIsThatOfNlme() {
    MixedModel model = fit(12, 0, 1, 2, 3, 4).orElseThrow();

    assertTerm(model.terms().get(1), -0.07803850303894, 0.03661192353053, 802);
    assertTerm(model.terms().get(2), 0.03178983284352, 0.05847799285071, 9);
  }

  @Test
  void twoLevelsByMlAreThoseOfNlme() {
    List<List<Moments>> groups = new ArrayList<>();
    for (int p = 0; p < 12; p++) {
      double[][] columns = pick(p, 0, 3, 4);
      groups.add(
          IntStream.range(0, 3)
              .mapToObj(net -> IntStream.range(0, columns[0].length).filter(v -> v % 3 == net))
              .map(rows -> Moments.of(columns, rows.toArray()))
              .toList());
    }

    MixedModel model = MixedModel.fitNested(groups, MixedModel.Criterion.ML).orElseThrow();

    assertTerm(model.terms().get(0), -0.13190202505734, 0.01778635341824, 779);
    assertTerm(model.terms().get(1), 0.00220317380704, 0.00249605630583, 10);
    assertThat(model.groupSd()).isCloseTo(0.0503516531533, within(1e-7));
    assertThat(model.cellSd()).isCloseTo(0.0307413992229, within(1e-7));
    assertThat(model.aic()).isCloseTo(-1574.7299027, within(1e-6));
  }

  @Test
  void groupsThatAreAllAlikeGiveLeastSquares() {
    double[][] columns = pick(0, 0, 4);
    LinearModel plain = Designs.fit(columns[1], columns[0]);

    MixedModel model =
        MixedModel.fit(Collections.nCopies(4, Moments.of(columns)), MixedModel.Criterion.ML)
            .orElseThrow();

    assertThat(model.groupSd()).isLessThan(1e-6);
    assertThat(model.terms().get(0).estimate()).isCloseTo(plain.estimates()[1], within(1e-12));
  }

  @Test
  void collinearPredictorsOrTooFewGroupsGiveNoModel() {
    assertThat(fit(12, 0, 0, 4)).isEmpty();
    assertThat(fit(2, 0, 3, 4)).isEmpty();
  }

  @Test
  void momentsLessAPartAreThoseOfTheRestAndSkipMissingRows() {
    double[][] columns = pick(1, 0, 4);
    columns[1][50] = Double.NaN;
    Moments expected = Moments.of(columns, IntStream.range(30, 86).toArray());

    Moments rest =
        Moments.of(columns).without(Moments.of(columns, IntStream.range(0, 30).toArray()));

    assertThat(rest.count()).isEqualTo(55);
    assertThat(rest.means()).containsExactly(expected.means(), within(1e-12));
    assertThat(NdArray.of(rest.scatter()).values())
        .containsExactly(NdArray.of(expected.scatter()).values(), within(1e-12));
  }
}

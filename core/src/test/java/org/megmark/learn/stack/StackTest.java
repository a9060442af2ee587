package org.megmark.learn.stack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.megmark.analysis.Cohort;
import org.megmark.analysis.Inputs;
import org.megmark.analysis.People;
import org.megmark.base.InputException;
import org.megmark.format.Json;
import org.megmark.learn.linear.Logistic;
import org.megmark.learn.prepare.Combat;
import org.megmark.learn.prepare.Imputer;
import org.megmark.learn.prepare.Scaler;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;
import org.megmark.stats.Classes;
import org.megmark.stats.resampling.Observations;
import org.megmark.stats.resampling.Split;
import org.megmark.testing.Cohorts;
import org.megmark.testing.Planted;

class StackTest {
  private static Dataset dataset(double unit) {
    People people = Cohorts.people(20, 20, Planted.column("age", 20, 20, 0.5, 1));
    Cohort cohort =
        Cohorts.of(
            people,
            Planted.wavelets(20, 20, 2, unit, 2),
            Planted.table("mri", Planted.features(20, 20, 10, 1, 3)));
    return Inputs.load(
            cohort,
            "inputs",
            List.of("age", "mri", "w.covariance", "w.power"),
            new Inputs.Style(true, 2),
            new ArrayList<>())
        .data();
  }

  private static double[] probabilities(Stack stack, Dataset data) {
    return data.samples().stream()
        .mapToDouble(sample -> stack.predict(sample).probability())
        .toArray();
  }

  @Test
  void rankDeficientCovariancesGiveFinitePredictions() {
    Dataset data = dataset(1);
    for (StackSettings settings : List.of(StackSettings.DEFAULTS, StackSettings.PAPER)) {
      assertThat(Arrays.stream(probabilities(Stack.fit(data, settings), data)))
          .allMatch(p -> p > 0 && p < 1);
    }
  }

  @Test
  void voltsAndMicrovoltsGiveEqualPredictions() {
    Dataset micro = dataset(1);
    double[] expected = probabilities(Stack.fit(micro, StackSettings.DEFAULTS), micro);
    for (double unit : new double[] {1e-6, 1e-14}) {
      Dataset scaled = dataset(unit);
      assertThat(probabilities(Stack.fit(scaled, StackSettings.DEFAULTS), scaled))
          .containsExactly(expected, within(1e-8));
    }
  }

  @Test
  void aTestPersonChangesNeitherTheModelNorAnothersPrediction() {
    Dataset data = dataset(1);
    Split split = data.resampling().folds(5, 1, new Seed(1)).get(0);
    List<Sample> samples = new ArrayList<>(data.samples());
    boolean[] isCase = data.classes().isCase();
    samples.set(split.test()[0], dataset(1000).samples().get(39));
    isCase[split.test()[0]] ^= true;
    Function<Dataset, StackValidation.SplitResult> run =
        d ->
            new StackValidation(d, StackSettings.DEFAULTS, 5, new Seed(2))
                .nested(List.of(split))
                .results()
                .get(0);
    StackValidation.SplitResult before = run.apply(data);
    StackValidation.SplitResult after =
        run.apply(
            new Dataset(
                data.inputs(),
                samples,
                Classes.of("group", "case", "control", isCase),
                data.observations(),
                List.of()));
    assertThat(Json.compact(after.combiner())).isEqualTo(Json.compact(before.combiner()));
    assertThat(after.probabilities()[0]).isNotEqualTo(before.probabilities()[0]);
    Stack alone = Stack.fit(data.pick(split.train()), StackSettings.DEFAULTS);
    for (int k = 1; k < split.test().length; k++) {
      assertThat(after.probabilities()[k])
          .isEqualTo(alone.predict(samples.get(split.test()[k])).probability());
    }
  }

  @Test
  void aStackSurvivesJsonAndDoesNotGrowWithItsPeople() {
    Dataset data = dataset(1);
    Stack stack = Stack.fit(data, StackSettings.DEFAULTS);
    String json = Json.compact(stack);
    assertThat(probabilities(Json.read(json, Stack.class), data))
        .containsExactly(probabilities(stack, data));
    Stack smaller = Stack.fit(data.pick(IntStream.range(10, 30).toArray()), StackSettings.DEFAULTS);
    assertThat(Json.compact(smaller).split(",", -1)).hasSameSizeAs(json.split(",", -1));
  }

  @Test
  void contributionsSumToTheLogOddsAndAMissingInputIsImputed() {
    Dataset data = dataset(1);
    Stack stack = Stack.fit(data, StackSettings.DEFAULTS);
    List<double[]> values = new ArrayList<>(data.samples().get(0).values());
    values.set(1, new double[0]);
    Prediction prediction = stack.predict(new Sample(values, 0));
    assertThat(prediction.imputed()).containsExactly(false, true, false, false);
    assertThat(stack.combiner().coefficients()[0] + Vectors.sum(prediction.contributions()))
        .isCloseTo(prediction.logOdds(), within(1e-12));
    assertThat(prediction.logOddsSe()).isPositive().isFinite();
  }

  @Test
  void probabilitiesAreCalibratedInNewPeople() {
    Function<double[][], Dataset> of =
        rows ->
            new Dataset(
                List.of(InputSpec.of("x", InputSpec.Kind.VECTOR)),
                Arrays.stream(rows).map(row -> new Sample(List.of(row), 0)).toList(),
                Cohorts.people(rows.length / 4, rows.length * 3 / 4).classes(),
                Observations.independent(rows.length),
                List.of());
    Dataset unseen = of.apply(Planted.features(1000, 3000, 10, 0.9, 5));
    double[] p =
        probabilities(
            Stack.fit(of.apply(Planted.features(50, 150, 10, 0.9, 4)), StackSettings.DEFAULTS),
            unseen);
    Logistic line =
        Logistic.fit(
            Arrays.stream(p)
                .mapToObj(v -> new double[] {Math.log(v / (1 - v))})
                .toArray(double[][]::new),
            unseen.classes().isCase());
    assertThat(line.coefficients()).containsExactly(new double[] {0, 1}, within(0.25));
  }

  @Test
  void theImputerRecoversACorrelatedTerm() {
    double[][] rows = Planted.features(0, 200, 3, 0, 6);
    for (int i = 0; i < rows.length; i++) {
      rows[i][2] = i % 4 == 0 ? Double.NaN : 70 + 5 * rows[i][0] + 0.5 * rows[i][2];
    }
    Imputer imputer = Imputer.fit(rows, Observations.independent(rows.length));
    assertThat(imputer.apply(new double[] {1.5, 0, Double.NaN})[2])
        .isCloseTo(imputer.apply(new double[] {1.5, 0, 77.5})[2], within(0.05));
  }

  @Test
  void combatRemovesAPlantedSiteEffectAndRefusesAnUnseenSite() {
    double[][] clean = Planted.features(0, 160, 60, 0, 7);
    int[] site = IntStream.range(0, 160).map(i -> i % 2).toArray();
    double[][] seen =
        IntStream.range(0, 160)
            .mapToObj(i -> Arrays.stream(clean[i]).map(v -> site[i] == 0 ? v : 3 + 2 * v).toArray())
            .toArray(double[][]::new);
    Scaler combat = Combat.fit(Arrays.copyOf(seen, 40), site, 3);
    Scaler[] separate =
        IntStream.range(0, 2)
            .mapToObj(
                s ->
                    Scaler.fit(
                        IntStream.range(0, 20)
                            .mapToObj(k -> seen[2 * k + s])
                            .toArray(double[][]::new)))
            .toArray(Scaler[]::new);
    double error = 0;
    double unshrunk = 0;
    for (int i = 40; i < 160; i++) {
      double[] z = combat.apply(seen[i], site[i]);
      double[] plain = separate[site[i]].apply(seen[i], 0);
      Vectors.addTo(z, -1, clean[i]);
      Vectors.addTo(plain, -1, clean[i]);
      error += Vectors.dot(z, z) / 60 / 120;
      unshrunk += Vectors.dot(plain, plain) / 60 / 120;
    }
    assertThat(error).isLessThan(0.1).isLessThan(unshrunk);
    assertThatThrownBy(() -> combat.apply(seen[0], 2))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("cannot correct a site");
  }
}

package org.megmark.analysis.glm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.megmark.analysis.Cohort;
import org.megmark.analysis.People;
import org.megmark.analysis.glm.Effect.Comparison;
import org.megmark.base.Caution;
import org.megmark.base.Grouping;
import org.megmark.base.Internal;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Graph;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Parallel;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;
import org.megmark.stats.PValues;
import org.megmark.stats.glm.EffectFit;
import org.megmark.stats.glm.Hypothesis;
import org.megmark.stats.glm.MassUnivariate;
import org.megmark.stats.glm.MassUnivariate.Inference;
import org.megmark.stats.glm.Variance;

/** Tests a formula's effect, or the mean, on every value of an input that people have once. */
@Internal
public final class LinearTests {
  private final Formula formula;
  private final Variance variance;
  private final Cohort cohort;
  private final Map<String, Variable> variables;

  /** Reads the formula's variables, and leaves out the people who lack one. */
  public LinearTests(Formula formula, Variance variance, Cohort everyone, List<Caution> cautions) {
    this.formula = formula;
    this.variance = variance;
    Map<String, Variable> read = formula.read(everyone);
    int[] complete = Formula.complete(everyone.people(), read, cautions);
    cohort = new Cohort(everyone.people().pick(complete), everyone.features());
    variables = Grouping.values(read, variable -> variable.pick(complete));
  }

  /** Refuses, before any recording is read, a design of columns that cannot be tested. */
  public static void check(Formula formula, Variance variance, People people) {
    if (formula.names().stream().allMatch(name -> people.table().find(name).isPresent())) {
      new LinearTests(formula, variance, new Cohort(people, Map.of()), new ArrayList<>())
          .requireTestable();
    }
  }

  private void requireTestable() {
    hypothesis(Indices.where(cohort.people().size(), row -> true), "a row in the table");
  }

  /** The people who have every variable. */
  public Cohort cohort() {
    return cohort;
  }

  private Hypothesis hypothesis(int[] rows, String input) {
    Effect effect = formula.effect(variables, rows);
    if (effect == null) {
      return Hypothesis.ofMean(formula.design(variables, rows, input));
    }
    effect.requireCells(
        row -> true,
        variance.leastPerCell(),
        "with " + input + " and every term",
        "add people, merge levels, or leave that level out");
    return new Hypothesis(
        formula.design(variables, rows, input),
        effect.term(),
        effect.cells(),
        Dense.rows(effect.comparisons(), Comparison::weights),
        variance);
  }

  /**
   * Tests the measures of the {@link #cohort}.
   *
   * @param mean what the mean is a difference of, as a contrast's a and b; empty for an effect
   */
  public InputTests run(
      Measures all,
      String key,
      List<String> mean,
      int permutations,
      Seed seed,
      List<Caution> cautions) {
    int[] rows = all.present(cohort.people(), cautions);
    Measures measures = all.pick(rows);
    Hypothesis hypothesis = hypothesis(rows, measures.name());
    Effect effect = formula.effect(variables, rows);
    MassUnivariate model = new MassUnivariate(measures.values(), hypothesis);
    List<Optional<EffectFit>> fits = Parallel.map(measures.axes().size(), model::fit);
    InputTests.explain(
        measures,
        Grouping.each(
            IntStream.range(0, fits.size()).filter(v -> fits.get(v).isEmpty()).boxed().toList(),
            value ->
                model.hasPeople(value)
                    ? "the terms leave no variance to test against"
                    : "too few people are left to estimate the effect and its error"),
        key,
        cautions);
    Graph neighbours = measures.axes().neighbours();
    Inference inference = model.test(neighbours, permutations, seed);
    double[] fdr = PValues.fdr(inference.p());
    List<Comparison> comparisons =
        effect == null
            ? List.of(new Comparison(mean.get(0), mean.get(1), "", -1, -1, new double[] {1}))
            : effect.comparisons();
    int[] tested = Indices.where(fits.size(), value -> fits.get(value).isPresent());
    List<ValueTest> tests =
        Parallel.map(
            tested.length,
            k -> {
              int value = tested[k];
              EffectFit fit = fits.get(value).orElseThrow();
              double[] column = measures.column(value);
              int width = hypothesis.width();
              return new ValueTest(
                  fit.n(),
                  fit.statistic() * fit.statistic(),
                  width == 1 ? fit.statistic() : Double.NaN,
                  width,
                  width == 1 ? fit.contrasts().get(0).df() : fit.residualDf(),
                  inference.p()[value],
                  inference.pFwe()[value],
                  fdr[value],
                  corrected(contrasts(effect, comparisons, fit, column), inference, value, width),
                  detail(effect, fit, column));
            });
    return new InputTests(
        measures,
        cohort.people().pick(rows),
        effect,
        hypothesis.covariates(),
        Grouping.zip(Arrays.stream(tested).boxed().toList(), tests::get),
        fits.size() == 1 ? "none" : neighbours == null ? "maximum" : "tfce",
        inference.exhaustive() ? 1.0 / (1 + inference.rounds()) : Double.NaN);
  }

  private static List<Contrast> contrasts(
      @Nullable Effect effect, List<Comparison> comparisons, EffectFit fit, double[] column) {
    List<Contrast> contrasts = new ArrayList<>();
    for (Comparison pair : comparisons) {
      Contrast contrast =
          Contrast.of(pair.a(), pair.b(), pair.of(), fit.contrasts().get(contrasts.size()));
      if (effect != null && effect.isGrouping()) {
        double[] levels = effect.variables().get(0).values();
        IntFunction<double[]> inLevel =
            level ->
                Vectors.finite(
                    Vectors.pick(column, Indices.where(column.length, i -> levels[i] == level)));
        contrast =
            contrast.standardised(inLevel.apply(pair.levelA()), inLevel.apply(pair.levelB()));
      }
      contrasts.add(contrast);
    }
    return contrasts;
  }

  /**
   * One value's contrasts get Holm's correction. Among many values, no contrast's t² exceeds its
   * value's F times the effect's width, so the largest F of each round bounds them all (Scheffé).
   */
  private static List<Contrast> corrected(
      List<Contrast> contrasts, Inference inference, int value, int width) {
    double[] holm = PValues.holm(Vectors.of(contrasts, Contrast::p));
    return Indices.map(
        contrasts.size(),
        k -> {
          Contrast contrast = contrasts.get(k);
          if (width == 1) {
            return contrast.corrected(inference.pFwe()[value]);
          }
          return contrast.corrected(
              inference.p().length == 1
                  ? holm[k]
                  : inference.ofMaximum(contrast.estimate() / contrast.se() / Math.sqrt(width)));
        });
  }

  private static ValueTest.Detail detail(@Nullable Effect effect, EffectFit fit, double[] column) {
    if (effect == null) {
      return new ValueTest.Paired(
          Indices.where(column.length, i -> column[i] > 0).length,
          Indices.where(column.length, i -> column[i] < 0).length);
    }
    return effect.categories().isEmpty()
        ? new ValueTest.Regression(fit.contrasts().get(0).value(), fit.partialR())
        : new ValueTest.Regression(Double.NaN, Double.NaN);
  }
}

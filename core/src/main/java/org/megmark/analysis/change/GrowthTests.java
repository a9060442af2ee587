package org.megmark.analysis.change;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.megmark.analysis.People;
import org.megmark.analysis.glm.Contrast;
import org.megmark.analysis.glm.Effect;
import org.megmark.analysis.glm.Effect.Comparison;
import org.megmark.analysis.glm.Formula;
import org.megmark.analysis.glm.InputTests;
import org.megmark.analysis.glm.Measures;
import org.megmark.analysis.glm.ValueTest;
import org.megmark.analysis.glm.ValueTest.Growth;
import org.megmark.analysis.glm.ValueTest.Slope;
import org.megmark.analysis.glm.Variable;
import org.megmark.base.Caution;
import org.megmark.base.Grouping;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Parallel;
import org.megmark.numeric.Vectors;
import org.megmark.stats.Estimate;
import org.megmark.stats.PValues;
import org.megmark.stats.glm.Variance;
import org.megmark.stats.linear.DesignMatrix;
import org.megmark.stats.linear.FTest;
import org.megmark.stats.linear.Term;
import org.megmark.stats.mixed.FixedEffects;
import org.megmark.stats.mixed.GrowthModel;
import org.megmark.stats.resampling.Observations;

/** Fits a {@link GrowthModel} to every value of one input, each on the visits that have it. */
final class GrowthTests {
  /** Of people with two or more times, each group needs so many, and the study twice as many. */
  private static final int LEAST_FOLLOWED = 2;

  /** At this ratio of the true to the stated variance, a 95% interval covers 89%. */
  private static final double UNDERSTATED = 1.5;

  private static final String TOO_FEW = "too few people have it at two visits";

  private final People people;
  private final Variance variance;
  private final Effect effect;
  private final int[] cells;
  private final List<Comparison> comparisons;
  private final DesignMatrix covariates;

  /** Time's is its first column, and the effect's are its last. */
  private final DesignMatrix design;

  private final int width;

  /** The model of the visits that some values have. */
  private record Sample(int[] rows, Observations visits, int rank, GrowthModel model) {}

  /** A value's test before any correction, or else why it has none. */
  private record Attempt(@Nullable ValueTest test, String reason) {}

  /** For these rows of the variables, which are the people's. */
  GrowthTests(
      Formula formula,
      Variance variance,
      Map<String, Variable> variables,
      int[] rows,
      People people,
      String input) {
    this.people = people;
    this.variance = variance;
    effect = requireNonNull(formula.effect(variables, rows));
    cells = effect.cells();
    boolean[] followed = followed(people);
    effect.requireCells(
        row -> followed[row],
        LEAST_FOLLOWED * (effect.categories().isEmpty() ? 2 : 1),
        "with " + input + " at two times",
        "add people with a later visit, or leave that group out");
    comparisons = effect.comparisons();
    covariates = formula.design(variables, rows, input);
    List<Term> terms = new ArrayList<>(covariates.terms());
    terms.add(effect.term());
    terms.sort(Comparator.comparing(term -> !term.name().equals(Trajectories.TIME)));
    design = DesignMatrix.intercept(rows.length).with(terms);
    width = effect.term().width();
  }

  /** Flags the first row of each person who has two different times. */
  private static boolean[] followed(People people) {
    Observations visits = people.observations();
    double[] since = Trajectories.within(people.times(), visits);
    boolean[] flags = new boolean[since.length];
    for (int row = 0; row < since.length; row++) {
      flags[visits.rowsOf(visits.personOf(row))[0]] |= since[row] != 0;
    }
    return flags;
  }

  InputTests run(Measures measures, List<Caution> cautions) {
    int count = measures.axes().size();
    Map<BitSet, List<Integer>> byVisits =
        Grouping.by(Indices.map(count, value -> value), value -> present(measures, value));
    List<BitSet> patterns = List.copyOf(byVisits.keySet());
    Attempt[] attempts = new Attempt[count];
    boolean[] interceptsOnly = new boolean[patterns.size()];
    Parallel.forEach(
        patterns.size(),
        k -> {
          List<Integer> values = requireNonNull(byVisits.get(patterns.get(k)));
          Optional<Sample> sample = sample(patterns.get(k).stream().toArray());
          interceptsOnly[k] = sample.isPresent() && !sample.get().model.hasRandomSlopes();
          Parallel.forEach(
              values.size(),
              v ->
                  attempts[values.get(v)] =
                      sample.isEmpty()
                          ? new Attempt(null, TOO_FEW)
                          : fit(sample.get(), measures.column(values.get(v))));
        });
    Map<Integer, ValueTest> tests = new LinkedHashMap<>();
    Map<Integer, String> reasons = new LinkedHashMap<>();
    for (int value = 0; value < count; value++) {
      ValueTest test = attempts[value].test;
      if (test == null) {
        reasons.put(value, attempts[value].reason);
      } else {
        tests.put(value, test);
      }
    }
    InputTests.explain(measures, reasons, "inputs", cautions);
    if (Indices.where(patterns.size(), k -> interceptsOnly[k]).length > 0) {
      cautions.add(
          measures.concerning(
              Caution.note(
                  "no-random-slope",
                  "Too few people have "
                      + measures.name()
                      + " at three visits to tell their own slopes from noise, so its model has a random intercept alone.")));
    }
    InputTests result =
        new InputTests(
            measures,
            people,
            effect,
            covariates,
            corrected(tests),
            count == 1 ? "none" : "holm",
            Double.NaN);
    GrowthCautions.add(result, cautions);
    return result;
  }

  private static BitSet present(Measures measures, int value) {
    BitSet present = new BitSet();
    for (int row = 0; row < measures.values().length; row++) {
      present.set(row, !Double.isNaN(measures.values()[row][value]));
    }
    return present;
  }

  private Optional<Sample> sample(int[] rows) {
    People own = people.pick(rows);
    boolean[] followed = followed(own);
    int[] sizes = new int[effect.cellNames().size()];
    IntStream.range(0, rows.length).filter(i -> followed[i]).forEach(i -> sizes[cells[rows[i]]]++);
    if (Arrays.stream(sizes).anyMatch(size -> size < LEAST_FOLLOWED)
        || Arrays.stream(sizes).sum() < 2 * LEAST_FOLLOWED) {
      return Optional.empty();
    }
    DesignMatrix picked = design.pick(rows);
    Observations visits = own.observations();
    return picked.aliased().contains(effect.name()) || picked.degreesOfFreedom() < 2
        ? Optional.empty()
        : Optional.of(
            new Sample(rows, visits, picked.rank(), new GrowthModel(picked, visits, own.times())));
  }

  private Attempt fit(Sample sample, double[] column) {
    double[] response = Vectors.pick(column, sample.rows);
    if (Vectors.norm(Trajectories.within(response, sample.visits)) == 0) {
      return new Attempt(null, "it does not change within any person");
    }
    Optional<GrowthModel.Fit> found = sample.model.fit(response);
    if (found.isEmpty()) {
      return new Attempt(
          null,
          "the mixed model does not converge, as when nothing varies about each person's line");
    }
    return new Attempt(test(sample, found.get()), "");
  }

  /**
   * The p that awaits correction is the larger of the model's and the sandwich's, so that no
   * finding rests on equal spread.
   */
  private ValueTest test(Sample sample, GrowthModel.Fit fit) {
    FixedEffects robust = fit.robust(Arrays.stream(sample.rows).map(row -> cells[row]).toArray());
    FixedEffects shown = variance == Variance.EQUAL ? fit : robust;
    List<Contrast> contrasts = new ArrayList<>();
    for (Comparison pair : comparisons) {
      double[] weights = contrast(sample, pair.weights());
      Contrast own = Contrast.of(pair.a(), pair.b(), "", shown.estimate(weights));
      contrasts.add(own.corrected(Math.max(own.p(), robust.estimate(weights).p())));
    }
    double[][] tested = Dense.mapRows(Dense.identity(width), row -> contrast(sample, row));
    FTest test = shown.test(tested);
    double p = test.p();
    double pRobust = robust.test(tested).p();
    Map<String, double[]> slopes = slopes(sample);
    return new ValueTest(
        sample.visits.people(),
        test.f(),
        width == 1 ? contrasts.get(0).estimate() / contrasts.get(0).se() : Double.NaN,
        width,
        test.errorDf(),
        p,
        Math.max(p, pRobust),
        Double.NaN,
        contrasts,
        new Growth(
            sample.rows.length,
            Grouping.values(slopes, weights -> Slope.of(shown.estimate(weights))),
            fit.isSingular(),
            fit.slopeSd(),
            fit.residualSd(),
            pRobust,
            slopes.values().stream()
                .anyMatch(
                    weights -> understates(shown.estimate(weights), robust.estimate(weights)))));
  }

  private static boolean understates(Estimate shown, Estimate robust) {
    double ratio = Math.pow(robust.se() / shown.se(), 2);
    int df = (int) robust.df();
    return ratio > UNDERSTATED && PValues.ofChiSquared(ratio * df, Math.max(1, df)) < 0.01;
  }

  /** Weights of the effect's columns, as weights of all coefficients. */
  private double[] contrast(Sample sample, double[] weights) {
    double[] all = new double[sample.rank];
    System.arraycopy(
        weights, 0, all, effect.variables().size() == 1 ? 1 : sample.rank - width, width);
    return all;
  }

  /** Each group's slope as a contrast. Time's coefficient is that at the indicators' means. */
  private Map<String, double[]> slopes(Sample sample) {
    List<String> groups =
        effect.categories().isEmpty() ? List.of("all") : effect.categories().get(0).levels();
    double[] shares = new double[width + 1];
    Arrays.stream(cells).forEach(cell -> shares[cell] += 1.0 / cells.length);
    return Grouping.zip(
        groups,
        group -> {
          double[] weights =
              contrast(sample, Vectors.of(width, k -> (k + 1 == group ? 1 : 0) - shares[k + 1]));
          weights[1] = 1;
          return weights;
        });
  }

  /** Holm's correction over the values, and apart over all their contrasts. */
  private static Map<Integer, ValueTest> corrected(Map<Integer, ValueTest> tests) {
    List<ValueTest> all = List.copyOf(tests.values());
    double[] p = Vectors.of(all, ValueTest::pFwe);
    double[] holm = PValues.holm(p);
    double[] fdr = PValues.fdr(p);
    double[] pairs =
        PValues.holm(
            all.stream()
                .flatMap(test -> test.contrasts().stream())
                .mapToDouble(Contrast::pFwe)
                .toArray());
    return Grouping.zip(
        List.copyOf(tests.keySet()),
        k -> {
          ValueTest test = all.get(k);
          int each = test.contrasts().size();
          return new ValueTest(
              test.n(),
              test.f(),
              test.t(),
              test.dfEffect(),
              test.df(),
              test.p(),
              holm[k],
              fdr[k],
              Indices.map(each, c -> test.contrasts().get(c).corrected(pairs[k * each + c])),
              test.detail());
        });
  }
}

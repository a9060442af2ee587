package org.megmark.analysis.slowing;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.megmark.base.Caution;
import org.megmark.base.Grouping;
import org.megmark.base.Internal;
import org.megmark.base.Text;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Parallel;
import org.megmark.numeric.Vectors;
import org.megmark.stats.PValues;
import org.megmark.stats.linear.DesignMatrix;
import org.megmark.stats.linear.Term;

/**
 * Each case's correlation of the index with pathology over the vertices, as Fisher's z. The index
 * is taken less its {@link ControlLevel}.
 *
 * @param meanR the mean z, turned back into a correlation
 * @param t of the mean z against zero, allowing for the sampling of the cases and of the controls
 * @param df by Welch and Satterthwaite, rounded down
 * @param z by id
 * @param scores each score's part in one regression of z on all of them and the covariates
 * @param subgroup z in the second subgroup less the first
 */
@Internal
public record Coupling(
    double meanR,
    double t,
    int df,
    double p,
    Map<String, Double> z,
    Map<String, @Nullable PartialRegression> scores,
    @Nullable PartialRegression subgroup) {
  static Coupling of(
      SlowingOptions options,
      PathologyMaps maps,
      BandZScores zScores,
      ControlLevel level,
      List<Caution> cautions) {
    CaseMaps cases = maps.cases();
    double[] all = fisherZ(maps, level, cases.posi()::get);
    Map<String, Double> z = Grouping.zip(cases.ids(), i -> all[i]);
    List<String> names = predictors(options);
    CaseMaps scored = cases.having(names);
    Map<String, @Nullable PartialRegression> scores = new LinkedHashMap<>();
    for (String name : names) {
      DesignMatrix others =
          scored
              .covariates()
              .with(
                  names.stream()
                      .filter(other -> !other.equals(name))
                      .map(other -> Term.number(other, scored.column(other)))
                      .toList());
      scores.put(
          name, PartialRegression.of(scored, values(z, scored), scored.column(name), others));
    }
    if (scores.containsValue(null)) {
      cautions.add(
          Caution.check(
              "not-tested",
              "The cases are too few or too much alike to relate their coupling with pathology to "
                  + Text.and(names)
                  + "."));
    }
    CaseMaps grouped = cases.grouped();
    double ofCases =
        level.adjusts() ? varianceFromCases(maps, level) : Vectors.variance(all) / all.length;
    double ofControls = varianceFromControls(maps, zScores, level);
    double t = Vectors.mean(all) / Math.sqrt(ofCases + ofControls);
    double welch =
        Math.pow(ofCases + ofControls, 2)
            / (ofCases * ofCases / (all.length - 1)
                + ofControls * ofControls / (zScores.controls() - 1));
    int df = Math.max(1, (int) welch);
    return new Coupling(
        Math.tanh(Vectors.mean(all)),
        t,
        df,
        PValues.ofT(t, df),
        z,
        scores,
        grouped.hasInEachSubgroup(2)
            ? PartialRegression.onSubgroup(grouped, values(z, grouped), options.protocol())
            : null);
  }

  private static double[] fisherZ(
      PathologyMaps maps, ControlLevel level, IntFunction<double[]> posi) {
    return maps
        .pairs(maps.values()::get, i -> level.adjusted(maps.cases().ids().get(i), posi.apply(i)))
        .stream()
        .mapToDouble(pair -> pair.correlation(0, 1))
        .map(r -> (Math.log1p(r) - Math.log1p(-r)) / 2)
        .toArray();
  }

  /**
   * The jackknife variance of the mean z over the controls. Their chance pattern is in every case's
   * index, and the cases' maps of pathology are much alike, so more cases do not average it out.
   */
  private static double varianceFromControls(
      PathologyMaps maps, BandZScores zScores, ControlLevel level) {
    int[] controls = level.people().classes().members(false);
    int m = zScores.controls();
    double[] means = new double[m];
    Parallel.forEach(
        m,
        k -> {
          Function<double[][], double[]> posi = zScores.posiWithout(k);
          means[k] =
              Vectors.mean(
                  fisherZ(
                      maps,
                      level.without(controls[k]),
                      i -> posi.apply(maps.cases().power().get(i))));
        });
    return jackknife(means);
  }

  /** Each case also helps to estimate the covariates' slopes, whether or not they have a map. */
  private static double varianceFromCases(PathologyMaps maps, ControlLevel level) {
    int[] cases = level.people().classes().members(true);
    double[] means = new double[cases.length];
    Parallel.forEach(
        cases.length,
        k -> {
          double[] z = fisherZ(maps, level.without(cases[k]), maps.cases().posi()::get);
          int own = maps.cases().ids().indexOf(level.people().ids().get(cases[k]));
          means[k] = Vectors.mean(Vectors.pick(z, Indices.where(z.length, i -> i != own)));
        });
    return jackknife(means);
  }

  private static double jackknife(double[] leftOut) {
    return Vectors.variance(leftOut) * (leftOut.length - 1) * (leftOut.length - 1) / leftOut.length;
  }

  /** The paper takes the domains that it took as mediators. */
  private static List<String> predictors(SlowingOptions options) {
    if (!options.mediators().isEmpty()) {
      return options.mediators();
    }
    List<String> scores = options.scores();
    return scores.size() > 1 ? scores.subList(1, scores.size()) : scores;
  }

  private static double[] values(Map<String, Double> z, CaseMaps cases) {
    return cases.ids().stream().mapToDouble(id -> requireNonNull(z.get(id))).toArray();
  }
}

package org.megmark.analysis.slowing;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.megmark.base.Internal;
import org.megmark.base.Text;
import org.megmark.numeric.Vectors;
import org.megmark.stats.Moments;
import org.megmark.stats.PValues;

/**
 * Each case's correlation of the index with pathology over the vertices, as Fisher's z.
 *
 * @param meanR the mean z, turned back into a correlation
 * @param t of the mean z against zero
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
    Map<String, @Nullable Regression> scores,
    @Nullable Regression subgroup) {
  static Coupling of(
      SlowingOptions options, Cases cases, List<Moments> pairs, List<String> notices) {
    Map<String, Double> z = new LinkedHashMap<>();
    for (int i = 0; i < cases.size(); i++) {
      double r = pairs.get(i).correlation(0, 1);
      z.put(cases.ids().get(i), (Math.log1p(r) - Math.log1p(-r)) / 2);
    }
    List<String> names = predictors(options);
    Cases scored = cases.having(names);
    Map<String, @Nullable Regression> scores = new LinkedHashMap<>();
    for (String name : names) {
      Terms others =
          scored
              .covariates()
              .withAll(
                  names.stream().filter(other -> !other.equals(name)).map(scored::column).toList());
      scores.put(name, Regression.of(scored, values(z, scored), scored.column(name), others));
    }
    if (scores.containsValue(null)) {
      notices.add(
          "The cases are too few or too much alike to relate their coupling with pathology to "
              + Text.and(names)
              + ".");
    }
    Cases grouped = cases.grouped();
    double[] all = values(z, cases);
    double t = Vectors.mean(all) / Vectors.sd(all) * Math.sqrt(all.length);
    return new Coupling(
        Math.tanh(Vectors.mean(all)),
        t,
        all.length - 1,
        PValues.ofT(t, all.length - 1),
        z,
        scores,
        grouped.hasInEachSubgroup(2)
            ? Regression.of(grouped, values(z, grouped), grouped.subgroup(), grouped.covariates())
            : null);
  }

  /** The paper takes the domains that it took as mediators. */
  private static List<String> predictors(SlowingOptions options) {
    if (!options.mediators().isEmpty()) {
      return options.mediators();
    }
    List<String> scores = options.scores();
    return scores.size() > 1 ? scores.subList(1, scores.size()) : scores;
  }

  private static double[] values(Map<String, Double> z, Cases cases) {
    return cases.ids().stream().mapToDouble(id -> requireNonNull(z.get(id))).toArray();
  }
}

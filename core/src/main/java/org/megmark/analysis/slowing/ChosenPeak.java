package org.megmark.analysis.slowing;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.megmark.base.Protocol;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Parallel;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;
import org.megmark.stats.PValues;
import org.megmark.stats.linear.Coefficient;
import org.megmark.stats.linear.FreedmanLane;
import org.megmark.stats.linear.LinearModel;
import org.megmark.stats.resampling.PermutedMaps;
import org.megmark.stats.resampling.Resampling;

/**
 * The peak of a score's map, and what choosing it does to a test there. Each permutation of that
 * map chooses its own peak, the largest |t|, and a statistic at the real peak is judged against its
 * values at those. Under the paper's protocol there are no rounds, and the peak counts as given.
 *
 * @param rounds by permutation, the index at its peak as each of {@code everyone} gets it
 */
record ChosenPeak(CaseMaps everyone, int location, List<double[]> rounds) {
  /** A regression whose last column is tested, from some cases' index at a peak. */
  interface Model extends Function<double[], LinearModel> {}

  /**
   * A test that allows for the choice.
   *
   * @param doubt what the choice adds, in quadrature, to the reach of a 95% interval, as a share of
   *     the estimate
   */
  record Allowance(double p, double doubt) {}

  /** For the map of the index on a score, among the cases who have it. */
  static ChosenPeak of(SlowingContext context, String score, int location, Seed seed) {
    CaseMaps everyone = context.cases();
    if (context.options().protocol() == Protocol.PAPER) {
      return new ChosenPeak(everyone, location, List.of());
    }
    CaseMaps cases = everyone.having(List.of(score));
    int[] places = places(everyone, cases);
    Resampling plan = cases.people().resampling();
    int[] peaks = new int[context.tester().rounds()];
    try (FreedmanLane model =
        FreedmanLane.ofTerm(cases.filled(), cases.column(score), cases.covariates())) {
      PermutedMaps maps = model.rounds(plan, seed);
      PermutedMaps.inBatches(
          peaks.length,
          (from, to) -> {
            int[] round = {from};
            maps.maps(
                from, to, t -> peaks[round[0]++] = Indices.best(t.length, at -> Math.abs(t[at])));
          });
    }
    return new ChosenPeak(
        everyone,
        location,
        Parallel.map(
            peaks.length,
            round -> {
              double[] index = everyone.at(peaks[round]);
              double[] residuals = cases.covariates().residuals(Vectors.pick(index, places));
              int[] order = plan.permutation(seed, round);
              for (int i = 0; i < order.length; i++) {
                index[places[order[i]]] += residuals[i] - residuals[order[i]];
              }
              return index;
            }));
  }

  /** A regression at the peak among some cases, with a p that allows for the choice. */
  @Nullable PartialRegression corrected(
      @Nullable PartialRegression fit, CaseMaps cases, Model model) {
    return fit == null || rounds.isEmpty()
        ? fit
        : fit.withTest(fit.se(), fit.df(), allow(cases, model).p);
  }

  /** Never better than the test at a location that was fixed beforehand. */
  Allowance allow(CaseMaps cases, Model model) {
    LinearModel observed = model.apply(cases.at(location));
    Coefficient plain = observed.last();
    int[] places = places(everyone, cases);
    double[] drawn =
        Parallel.map(rounds.size(), round -> model.apply(Vectors.pick(rounds.get(round), places)))
            .stream()
            .filter(fit -> fit.design().rank() == observed.design().rank())
            .mapToDouble(fit -> Math.abs(fit.last().t()))
            .filter(t -> !Double.isNaN(t))
            .toArray();
    if (drawn.length == 0) {
      return new Allowance(plain.p(), 0);
    }
    double added =
        Math.pow(Vectors.quantile(drawn, 0.95), 2)
            - Math.pow(PValues.criticalT((int) plain.df()), 2);
    return new Allowance(
        Math.max(plain.p(), PValues.ofDraws(Math.abs(plain.t()), drawn)),
        Math.sqrt(Math.max(0, added)) / Math.abs(plain.t()));
  }

  private static int[] places(CaseMaps everyone, CaseMaps some) {
    return some.ids().stream().mapToInt(everyone.ids()::indexOf).toArray();
  }
}

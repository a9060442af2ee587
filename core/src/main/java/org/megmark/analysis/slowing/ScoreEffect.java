package org.megmark.analysis.slowing;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.megmark.base.Internal;
import org.megmark.base.Text;
import org.megmark.numeric.Seed;
import org.megmark.stats.linear.DesignMatrix;
import org.megmark.stats.linear.LinearModel;

/**
 * The association of a cognitive score with the slowing index among the cases.
 *
 * @param map the index on the score at each location
 * @param overall the score on the mean index
 * @param atPeak the score on the index at the peak of the first score's map
 * @param atOwnPeak the same at the peak of its own map
 * @param interaction how much steeper {@code atPeak} is in the second subgroup
 * @param bySubgroup {@code atPeak} within each subgroup that is large enough
 * @param withFirst this score on the first, without covariates; null for the first itself
 */
@Internal
public record ScoreEffect(
    int n,
    MapTest map,
    @Nullable PartialRegression overall,
    @Nullable PartialRegression atPeak,
    @Nullable PartialRegression atOwnPeak,
    @Nullable PartialRegression interaction,
    Map<String, PartialRegression> bySubgroup,
    @Nullable PartialRegression withFirst) {
  /** By column; null for a score that cannot be tested. Each peak is put into {@code peaks}. */
  static Map<String, @Nullable ScoreEffect> of(
      SlowingContext context, Map<String, ChosenPeak> peaks) {
    List<String> scores = context.options().scores();
    List<String> subgroups = context.subgroups();
    Map<String, @Nullable ScoreEffect> effects = new LinkedHashMap<>();

    for (String name : scores) {
      boolean isFirst = effects.isEmpty();
      CaseMaps cases = context.cases().having(List.of(name));
      Seed seed = context.seed().child("scores").child(name);
      double[] score = cases.column(name);
      // The domains are one family, which shares the level.
      double alpha = isFirst ? MapTester.ALPHA : MapTester.ALPHA / (scores.size() - 1);
      MapTest map = context.tester().ofTerm(cases, score, cases.covariates(), alpha, seed);
      if (map == null) {
        context.notTested(
            name,
            Text.format(
                "%s was not tested: it is known for %s, too few or too much alike beside the"
                    + " covariates.%s",
                name,
                Text.count(cases.size(), "case", "cases"),
                isFirst ? " Without its peak there are no peak regressions or mediation." : ""));
        effects.put(name, null);
        continue;
      }
      ChosenPeak ownPeak = ChosenPeak.of(context, name, map.peak().index(), seed);
      peaks.put(name, ownPeak);
      ChosenPeak peak = peaks.get(scores.get(0));
      Map<String, PartialRegression> within = new LinkedHashMap<>();
      for (int level = 0; level < subgroups.size(); level++) {
        int own = level;
        PartialRegression line = atPeak(cases.where(i -> cases.subgroup()[i] == own), name, peak);
        if (line != null) {
          within.put(subgroups.get(level), line);
        }
      }
      PartialRegression interaction = interaction(cases.grouped(), name, peak);
      if (interaction == null && !subgroups.isEmpty() && peak != null) {
        context.notTested(
            name, "The subgroups are too small to compare their slopes for " + name + ".");
      }
      effects.put(
          name,
          new ScoreEffect(
              cases.size(),
              map,
              PartialRegression.of(cases, score, cases.means(), cases.covariates()),
              atPeak(cases, name, peak),
              atPeak(cases, name, ownPeak),
              interaction,
              within,
              isFirst ? null : plain(cases, name, scores.get(0))));
    }
    return effects;
  }

  private static @Nullable PartialRegression atPeak(
      CaseMaps cases, String name, @Nullable ChosenPeak peak) {
    double[] score = cases.column(name);
    return peak == null
        ? null
        : peak.corrected(
            PartialRegression.of(cases, score, cases.at(peak.location()), cases.covariates()),
            cases,
            index -> new LinearModel(cases.covariates().with("index", index), score));
  }

  private static @Nullable PartialRegression interaction(
      CaseMaps cases, String name, @Nullable ChosenPeak peak) {
    if (peak == null || !cases.hasInEachSubgroup(Subgroups.LEAST_FOR_A_SLOPE)) {
      return null;
    }
    double[] score = cases.column(name);
    double[] posi = cases.at(peak.location());
    return peak.corrected(
        PartialRegression.of(cases, score, cases.interaction(posi), cases.mainEffects(posi)),
        cases,
        index ->
            new LinearModel(
                cases.mainEffects(index).with("product", cases.interaction(index)), score));
  }

  private static @Nullable PartialRegression plain(CaseMaps all, String name, String first) {
    CaseMaps cases = all.having(List.of(first));
    return PartialRegression.of(
        cases, cases.column(name), cases.column(first), DesignMatrix.intercept(cases.size()));
  }
}

package org.megmark.analysis.slowing;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.megmark.anatomy.Brain;
import org.megmark.base.Grouping;
import org.megmark.base.Internal;
import org.megmark.base.Protocol;
import org.megmark.base.Text;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Band;
import org.megmark.stats.linear.Coefficient;
import org.megmark.stats.linear.DesignMatrix;
import org.megmark.stats.linear.Moments;
import org.megmark.stats.mixed.MixedModel;

/**
 * The association of the slowing index with a map of pathology, such as amyloid PET, over the
 * cortex: a mixed model with a random intercept for each case, and the cases' own correlations.
 *
 * @param slope the mixed model's, in z per Hz for each unit of the map
 * @param p of {@code coupling}, which counts people; under the paper's protocol, of {@code mixed}
 * @param mixed the slope in the model of the index on the map and covariates, by REML
 * @param interaction how much steeper that slope is in the second subgroup
 * @param bySubgroup {@code mixed} within each subgroup that is large enough
 * @param deltaAic by band, the AIC of the map on that band's power less that of the map on the
 *     index
 * @param networks null when the template lacks Yeo's atlas
 * @param meanMap the cases' mean of the map
 * @param lines each case's own, by id
 */
@Internal
public record Pathology(
    int n,
    long rows,
    double slope,
    double p,
    Coefficient mixed,
    double personSd,
    double residualSd,
    @Nullable Coefficient interaction,
    Map<String, Coefficient> bySubgroup,
    Coupling coupling,
    Map<String, Double> deltaAic,
    @Nullable Map<String, NetworkEffect> networks,
    @JsonIgnore double[] meanMap,
    @JsonIgnore Map<String, Line> lines) {
  /** One case's least-squares line of the index on the map, and the range of their map. */
  public record Line(double intercept, double slope, double from, double to) {}

  static @Nullable Pathology of(
      SlowingContext context,
      PathologyMaps maps,
      BandZScores zScores,
      ControlLevel level,
      Brain brain) {
    SlowingOptions options = context.options();
    CaseMaps cases = maps.cases();
    List<Moments> pairs =
        cases.size() < 3 ? List.of() : maps.pairs(maps.values()::get, cases.posi()::get);
    MixedModel model = fit(pairs, cases, MixedModel.Criterion.REML).orElse(null);
    if (model == null) {
      context.notTested(
          Text.format(
              "Pathology was not tested: %s too few for the mixed model.",
              Text.count(cases.size(), "case with a map is", "cases with maps are")));
      return null;
    }
    Coupling coupling = Coupling.of(options, maps, zScores, level, context.cautions());
    List<String> bands = zScores.bands().stream().map(Band::name).toList();
    Coefficient slope = model.terms().get(0);
    Coefficient interaction = interaction(pairs, cases);
    if (interaction == null && options.subgroup() != null) {
      context.notTested(
          options.subgroup(), "The subgroups are too small to compare their slopes on pathology.");
    }
    double own = aic(maps, cases.posi()::get);
    Map<String, Double> deltaAic =
        Grouping.zip(bands, band -> aic(maps, i -> cases.power().get(i)[band]) - own);
    double[] mean =
        Vectors.of(
            brain.size(),
            at ->
                at < brain.cortexSize()
                    ? Vectors.finiteMean(Vectors.of(cases.size(), i -> maps.values().get(i)[at]))
                    : Double.NaN);
    return new Pathology(
        cases.size(),
        model.rows(),
        slope.estimate(),
        options.protocol() == Protocol.PAPER ? slope.p() : coupling.p(),
        slope,
        model.groupSd(),
        model.residualSd(),
        interaction,
        bySubgroup(pairs, cases, context.subgroups()),
        coupling,
        deltaAic,
        NetworkEffect.of(context, maps, brain),
        mean,
        Grouping.zip(cases.ids(), i -> line(pairs.get(i), maps.values().get(i))));
  }

  private static Line line(Moments pair, double[] map) {
    double slope = pair.scatter()[0][1] / pair.scatter()[0][0];
    DoubleSummaryStatistics range = Arrays.stream(Vectors.finite(map)).summaryStatistics();
    return new Line(
        pair.means()[1] - slope * pair.means()[0], slope, range.getMin(), range.getMax());
  }

  private static Map<String, Coefficient> bySubgroup(
      List<Moments> pairs, CaseMaps cases, List<String> names) {
    Map<String, Coefficient> slopes = new LinkedHashMap<>();
    for (String name : names) {
      IntPredicate belongs = i -> cases.subgroup()[i] == names.indexOf(name);
      fit(Indices.select(pairs, belongs), cases.where(belongs), MixedModel.Criterion.REML)
          .ifPresent(model -> slopes.put(name, model.terms().get(0)));
    }
    return slopes;
  }

  private static Optional<MixedModel> fit(
      List<Moments> pairs, CaseMaps cases, MixedModel.Criterion criterion) {

    return MixedModel.fit(
        IntStream.range(0, pairs.size())
            .mapToObj(i -> PathologyMaps.model(pairs.get(i), cases.covariates().row(i), 1))
            .toList(),
        criterion);
  }

  /** The map is the response, since AICs compare only models of the same data. */
  private static double aic(PathologyMaps maps, IntFunction<double[]> predictor) {
    return fit(maps.pairs(predictor, maps.values()::get), maps.cases(), MixedModel.Criterion.ML)
        .map(MixedModel::aic)
        .orElse(Double.NaN);
  }

  private static @Nullable Coefficient interaction(List<Moments> pairs, CaseMaps all) {
    CaseMaps cases = all.grouped();
    if (!cases.hasInEachSubgroup(2)) {
      return null;
    }
    DesignMatrix constants = cases.covariates().with("subgroup", cases.subgroup());
    List<Moments> groups = new ArrayList<>();
    for (int i = 0; i < cases.size(); i++) {
      Moments pair = pairs.get(all.ids().indexOf(cases.ids().get(i)));
      groups.add(PathologyMaps.model(pair, constants.row(i), 1, cases.subgroup()[i]));
    }
    return MixedModel.fit(groups, MixedModel.Criterion.REML)
        .map(model -> model.terms().get(1))
        .orElse(null);
  }
}

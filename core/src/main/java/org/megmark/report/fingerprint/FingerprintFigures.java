package org.megmark.report.fingerprint;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.megmark.analysis.FeatureSet;
import org.megmark.analysis.fingerprint.FingerprintResult;
import org.megmark.analysis.fingerprint.IdentificationModel;
import org.megmark.analysis.fingerprint.Subsampling;
import org.megmark.analysis.fingerprint.TimeEffects;
import org.megmark.analysis.fingerprint.Trend;
import org.megmark.anatomy.Brain;
import org.megmark.anatomy.Parcellation;
import org.megmark.base.Text;
import org.megmark.learn.linear.Logistic;
import org.megmark.learn.validation.Metrics;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Indices;
import org.megmark.numeric.NdArray;
import org.megmark.numeric.Vectors;
import org.megmark.report.PredictionFigures;
import org.megmark.report.fingerprint.FingerprintPools.Pool;
import org.megmark.report.page.Chart;
import org.megmark.report.page.ColourScale;
import org.megmark.report.page.Colours;
import org.megmark.report.page.CortexMap;
import org.megmark.report.page.ScalpMap;
import org.megmark.report.page.Section;

/** The figures of a {@code fingerprint} section. */
record FingerprintFigures(FingerprintResult result, FingerprintPools pools, Section section) {
  private static final String SELF = "Self-similarity (r)";
  private static final String D = "Differentiability (z)";

  void overview() {
    List<Pool> groups = pools.all();
    int[] order = groups.stream().flatMapToInt(pool -> Arrays.stream(pool.members())).toArray();
    double[][] sorted =
        Dense.rows(order.length, k -> Vectors.pick(result.similarity()[order[k]], order));
    double[] all = NdArray.of(sorted).values();
    Chart matrix =
        Chart.matrix(
            "Second recording (person)",
            "First recording (person)",
            sorted,
            ColourScale.sequential(
                "Similarity (r)", Vectors.quantile(all, 0.02), Vectors.quantile(all, 1)));

    section.figure(
        "Every first recording against every second one. A bright diagonal means that people match"
            + " themselves. The lowest 2% share the darkest colour."
            + (groups.size() < 2
                ? ""
                : " The first "
                    + groups.get(0).members().length
                    + " are "
                    + groups.get(0).name()
                    + "."),
        matrix);
    Chart scatter = pools.chart(SELF, D).height(440);
    groups.forEach(
        pool ->
            scatter(
                scatter,
                pool.name(),
                "self_similarity",
                "differentiability",
                pool.members(),
                requireNonNull(result.trends().get(pool.key()))));
    section.figure("Each person's two scores, with least-squares lines.", scatter);
  }

  void distributions() {
    for (String score : List.of("self_similarity", "differentiability")) {
      Map<String, double[]> values = new LinkedHashMap<>();
      pools.all().forEach(pool -> values.put(pool.name(), pools.values(score, pool.members())));
      section.figure(
          "One dot for each person; the box shows the median and quartiles.",
          pools.coloured(Chart.distributions(score.equals("self_similarity") ? SELF : D, values)));
    }
  }

  void subsampling(int draws) {
    Subsampling all = requireNonNull(result.subsampling().get("all"));
    if (all.sizes().length > 1) {
      double plateau = all.accuracy().plateau();
      section
          .figure(
              "Mean and 95% range of "
                  + draws
                  + " random subsamples of each size."
                  + (Double.isNaN(plateau)
                      ? ""
                      : " An exponential fitted to everyone levels off at "
                          + Text.fixed(plateau, 2)
                          + "."),
              curves("Share identified both ways", Subsampling::accuracy).yRange(Double.NaN, 1))
          .figure(
              "Mean differentiability in the same subsamples."
                  + (pools.all().size() > 1
                      ? " A group's curve compares its people only with one another."
                      : ""),
              curves(D, Subsampling::differentiability));
    }
  }

  void model() {
    IdentificationModel model = result.logistic();
    if (model == null) {
      return;
    }
    double[] d = score("differentiability");
    Chart curve = logistic(D, d, model.intercept(), model.slope());
    if (model.boundary() > Vectors.quantile(d, 0) && model.boundary() < Vectors.quantile(d, 1)) {
      curve.vertical(model.boundary(), "boundary");
    }
    boolean[] correct = Indices.flags(d.length, i -> result.people().column("both").number(i) > 0);
    double[][] roc = Metrics.roc(Vectors.scale(d, model.slope()), correct);
    section
        .figure(
            "Who was identified (dots at 1) and who was not, with a ridge-penalised logistic curve,"
                + " which is flatter than the data. Its probability is one half at a"
                + " differentiability of "
                + Text.number(model.boundary())
                + " (slope: "
                + Text.pEquals(model.p())
                + ").",
            curve)
        .figure(
            "Its in-sample ROC curve (AUC "
                + Text.fixed(model.auc(), 2)
                + "). Both variables come from one matrix, so a high AUC is expected.",
            PredictionFigures.rocAxes().height(320).line("", roc[0], roc[1]));
  }

  void reliability(FeatureSet features) {
    ColourScale scale =
        ColourScale.sequential(
            "Intraclass correlation",
            result.bands().values().stream()
                .flatMapToDouble(band -> Arrays.stream(band.iccByLocation()))
                .toArray());
    int[] shared = features.locations().stream().mapToInt(result.locations()::indexOf).toArray();
    Brain brain = features.brain().orElse(null);
    Parcellation atlas = brain == null ? null : brain.atlas(Brain.DESIKAN).orElse(null);
    for (var band : result.bands().entrySet()) {
      double[] known = band.getValue().iccByLocation();
      double[] icc =
          Arrays.stream(shared).mapToDouble(l -> l < 0 ? Double.NaN : known[l]).toArray();
      String caption = "Reliability of " + band.getKey();
      if (brain != null && atlas != null) {
        section.figure(caption + " by region.", CortexMap.ofParcels(brain, atlas, icc, scale));
      }
      if (!features.sensors().isEmpty()) {
        section.figure(caption + ".", ScalpMap.of(features.sensors(), icc, scale));
      }
    }
  }

  void time(TimeEffects time) {
    String months = time.column() + " (months)";
    overTime(months, SELF, "self_similarity", time.selfSimilarity());
    overTime(months, D, "differentiability", time.differentiability());
    if (!Double.isNaN(time.oddsP())) {
      section.figure(
          "Who was identified (dots at 1) and who was not, with a logistic curve over time.",
          logistic(
                  months, score("months"), time.logOddsAtZero(), Math.log(time.oddsRatioPerMonth()))
              .colour("", Colours.CASE));
    }
  }

  private void overTime(String months, String title, String score, Trend trend) {
    int[] timed = Indices.where(result.n(), i -> !result.people().column("months").isMissing(i));
    section.figure(
        Text.format(
            "Slope %s a month (SE %s), r = %s, %s.",
            Text.number(trend.slope()),
            Text.number(trend.slopeSe()),
            Text.fixed(trend.r(), 2),
            Text.pEquals(trend.p())),
        scatter(
            Chart.of(months, title).colour("", Colours.CASE), "", "months", score, timed, trend));
  }

  private Chart logistic(String title, double[] x, double intercept, double slope) {
    return Chart.of(title, "Probability of identification")
        .points("", x, score("both"), result.ids())
        .curve("", x, 100, v -> Logistic.expit(intercept + slope * v));
  }

  private Chart curves(String title, Function<Subsampling, Subsampling.Curve> which) {
    Chart chart =
        pools.chart("People in the subsample", title).colour(pools.name("all"), Colours.INK);
    result
        .subsampling()
        .forEach(
            (pool, drawn) -> {
              double[] sizes = Arrays.stream(drawn.sizes()).asDoubleStream().toArray();
              Subsampling.Curve curve = which.apply(drawn);
              chart
                  .band(pools.name(pool), sizes, curve.low(), curve.high())
                  .line(pools.name(pool), sizes, curve.mean());
            });
    return chart;
  }

  private Chart scatter(
      Chart chart, String name, String xScore, String yScore, int[] members, Trend trend) {
    return pools
        .dots(chart, name, xScore, yScore, members)
        .curve(name, pools.values(xScore, members), 1, v -> trend.intercept() + trend.slope() * v);
  }

  private double[] score(String name) {
    return result.people().column(name).numbers();
  }
}

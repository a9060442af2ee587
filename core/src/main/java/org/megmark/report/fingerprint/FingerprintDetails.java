package org.megmark.report.fingerprint;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.megmark.analysis.fingerprint.FingerprintResult;
import org.megmark.analysis.fingerprint.IdentificationModel;
import org.megmark.analysis.fingerprint.ScoreComparison;
import org.megmark.analysis.fingerprint.Subsampling;
import org.megmark.analysis.fingerprint.TimeEffects;
import org.megmark.analysis.fingerprint.Trend;
import org.megmark.base.Names;
import org.megmark.base.Text;
import org.megmark.numeric.Vectors;
import org.megmark.report.PredictionFigures;
import org.megmark.report.fingerprint.FingerprintPools.Pool;
import org.megmark.report.page.Chart;
import org.megmark.report.page.Colours;
import org.megmark.report.page.Section;
import org.megmark.table.Table;

/**
 * The further tables and figures of Fortoul (2025), folded at the end of a {@code fingerprint}
 * section.
 */
final class FingerprintDetails {
  private static final int DENSITY_POINTS = 100;

  private static final List<Score> SCORES =
      List.of(
          new Score("self_similarity", "Self-similarity", " (r)"),
          new Score("differentiability", "Differentiability", " (z)"),
          new Score("difference", "Self minus others", " (r)"),
          new Score("row", "Identified from the first", ""),
          new Score("column", "Identified from the second", ""),
          new Score("both", "Identified both ways", ""));
  private static final List<Score> CONTINUOUS = SCORES.subList(0, 3);
  private static final List<Score> ACCURACIES = SCORES.subList(3, 6);

  private final FingerprintResult result;
  private final String caseName;
  private final String controlName;
  private final FingerprintPools pools;

  private record Score(String key, String name, String unit) {
    String label() {
      return name + unit;
    }
  }

  /** What the report calls the score of a result's key. */
  static String name(String key) {
    return SCORES.stream().filter(score -> score.key.equals(key)).findFirst().orElseThrow().name;
  }

  private FingerprintDetails(FingerprintResult result, FingerprintPools pools) {
    this.result = result;
    this.pools = pools;
    caseName = pools.name("case");
    controlName = pools.name("control");
  }

  static void present(FingerprintResult result, FingerprintPools pools, Section section) {
    FingerprintDetails details = new FingerprintDetails(result, pools);
    section
        .folded("Medians, densities and outliers of the scores", details::distributions)
        .folded(
            "Identification against differentiability and cohort size", details::identification);
    TimeEffects time = result.time();
    if (time != null && time.n() > 0) {
      section.folded("The spread of the time to diagnosis", folded -> details.months(time, folded));
    }
  }

  private void distributions(Section section) {
    Table.Builder table = Table.builder("Score", "People", "Median", "Quartiles", "Range");
    for (Score score : CONTINUOUS) {
      for (Pool pool : pools.all()) {
        double[] x = pools.values(score.key, pool.members());
        table.row(
            score.label(),
            pool.name(),
            Text.fixed(Vectors.median(x), 3),
            span(x, 0.25),
            span(x, 0));
      }
    }
    section.table("Each score's spread", table.build());
    CONTINUOUS.forEach(
        score ->
            section.figure(
                "Gaussian kernel densities, with the bandwidth of Scott's rule.",
                densities(score)));
    Map<String, ScoreComparison> groups = result.groups();
    if (groups != null) {
      Table.Builder ranks =
          Table.builder("Score", "Rank-biserial r", "Mann-Whitney p", "Cohen's d");
      for (Score score : SCORES) {
        ScoreComparison c = requireNonNull(groups.get(score.key));
        ranks.row(
            score.label(),
            Text.fixed(c.rankBiserial(), 2),
            Text.p(c.pRank()),
            Text.fixed(c.cohensD(), 2));
      }
      Function<String, String> mean =
          pair -> Text.fixed(requireNonNull(result.otherSimilarityByGroup().get(pair)), 3);
      section
          .table("Effect sizes, positive where " + caseName + " is higher", ranks.build())
          .paragraph(
              Text.format(
                  "Two different people correlate at %s within %s, at %s within %s and at %s across"
                      + " the groups.",
                  mean.apply("case"),
                  caseName,
                  mean.apply("control"),
                  controlName,
                  mean.apply("between")));
    }
    FingerprintResult.SlopeDifference slopes = result.slopeDifference();
    if (slopes != null) {
      section.paragraph(
          Text.format(
              "The slope of differentiability on self-similarity in %s less that in %s is %s (SE"
                  + " %s, %s).",
              caseName,
              controlName,
              Text.number(slopes.estimate()),
              Text.number(slopes.se()),
              Text.pEquals(slopes.p())));
    }
    for (Score score : CONTINUOUS) {
      List<String> ids = result.outliersInGroup().getOrDefault(score.key, List.of());
      if (!ids.isEmpty()) {
        section.paragraph(
            score.label()
                + " is over two standard deviations from their group's mean in "
                + Names.list(ids)
                + ".");
      }
    }
  }

  private Chart densities(Score score) {
    Chart chart = pools.chart(score.label(), "Density").height(260);
    double[] all = result.people().column(score.key).numbers();
    double[] ends = {
      Vectors.quantile(all, 0) - Vectors.sd(all), Vectors.quantile(all, 1) + Vectors.sd(all)
    };
    double[] grid = Vectors.grid(ends, DENSITY_POINTS);
    for (Pool pool : pools.all()) {
      chart.line(pool.name(), grid, density(pools.values(score.key, pool.members()), grid));
    }
    return chart;
  }

  /**
   * Gaussian kernels with the width SD n^(-1/5) of Scott's rule; NaN for values that do not vary.
   */
  static double[] density(double[] values, double[] at) {
    double width = Vectors.sd(values) * Math.pow(values.length, -0.2);
    return Arrays.stream(at)
        .map(
            x ->
                Arrays.stream(values).map(v -> Math.exp(-Math.pow((x - v) / width, 2) / 2)).sum()
                    / (values.length * width * Math.sqrt(2 * Math.PI)))
        .toArray();
  }

  private void identification(Section section) {
    Table.Builder table = Table.builder("Outcome", "People", "r with differentiability", "p");
    for (Score score : ACCURACIES) {
      Chart chart = pools.chart("Differentiability (z)", "Identified (1) or not (0)").height(260);
      trend(table, score.label(), "Everyone", score.key);
      for (Pool pool : pools.all()) {
        pools.dots(chart, pool.name(), "differentiability", score.key, pool.members());
        trend(table, score.label(), pool.name(), score.key + "_" + pool.key());
      }
      section.figure(score.label() + ": one dot for each person.", chart);
    }
    section.tableIfAny("Correlations, where some people are identified and some are not", table);
    IdentificationModel model = result.logistic();
    if (model != null) {
      section.table(
          Text.format(
              "The logistic model calls %s of these people rightly, in-sample. Its probability is"
                  + " 0.95 at a differentiability of %s.",
              PredictionFigures.percent(model.accuracy()), Text.number(model.confidentAt())),
          Table.builder("The model expects", "Identified", "Missed")
              .row("Identified", model.truePositives(), model.falsePositives())
              .row("Missed", model.falseNegatives(), model.trueNegatives())
              .build());
    }
    plateaus(section);
  }

  private void trend(Table.Builder table, String outcome, String people, String key) {
    Trend trend = result.trends().get(key);
    if (trend != null && !Double.isNaN(trend.r())) {
      table.row(outcome, people, Text.fixed(trend.r(), 2), Text.p(trend.p()));
    }
  }

  private void plateaus(Section section) {
    Table.Builder table = Table.builder("People", "Score", "Plateau", "Tau (people)", "R²");
    result
        .subsampling()
        .forEach(
            (pool, drawn) -> {
              String name = pools.name(pool);
              plateau(table, name, "Share identified", drawn.accuracy());
              plateau(table, name, "Differentiability", drawn.differentiability());
            });
    section.tableIfAny(
        "Exponentials fitted to the subsamples' means. A tau at the largest size means that the"
            + " curve has not levelled off.",
        table);
  }

  private static void plateau(
      Table.Builder table, String people, String score, Subsampling.Curve curve) {
    if (!Double.isNaN(curve.tau())) {
      table.row(people, score, curve.plateau(), curve.tau(), Text.fixed(curve.rSquared(), 3));
    }
  }

  private void months(TimeEffects time, Section section) {
    double[] months = result.people().column("months").numbers();
    ScoreComparison.Summary summary = time.months();
    section.figure(
        Text.format(
            "%s: median %s, quartiles %s to %s, range %s to %s.",
            Text.count(time.n(), "person", "people"),
            Text.number(summary.median()),
            Text.number(summary.q1()),
            Text.number(summary.q3()),
            Text.number(summary.min()),
            Text.number(summary.max())),
        Chart.distributions("Months", Map.of(time.column(), months))
            .colour(time.column(), Colours.CASE));
  }

  private static String span(double[] x, double tail) {
    return PredictionFigures.range(
        new double[] {Vectors.quantile(x, tail), Vectors.quantile(x, 1 - tail)}, 3);
  }
}

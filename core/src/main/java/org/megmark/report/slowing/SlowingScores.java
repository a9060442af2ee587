package org.megmark.report.slowing;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.megmark.analysis.slowing.MapTest;
import org.megmark.analysis.slowing.PartialRegression;
import org.megmark.analysis.slowing.PowerComparison;
import org.megmark.analysis.slowing.ScoreEffect;
import org.megmark.analysis.slowing.SlowingOptions;
import org.megmark.analysis.slowing.SlowingResult;
import org.megmark.base.Protocol;
import org.megmark.base.Text;
import org.megmark.report.page.Section;
import org.megmark.stats.linear.Mediation;
import org.megmark.table.Table;

/** The part of a {@code slowing} section on cognitive scores. */
final class SlowingScores {
  private SlowingScores() {}

  static void present(
      SlowingOptions options, SlowingResult result, SlowingFigures figures, Section section) {
    Map<String, ScoreEffect> scores = new LinkedHashMap<>();
    for (String name : options.scores()) {
      Optional.ofNullable(result.scores().get(name)).ifPresent(score -> scores.put(name, score));
    }
    if (scores.isEmpty()) {
      return;
    }
    String name = options.scores().get(0);
    ScoreEffect first = scores.get(name);
    section.heading("Slowing and cognition");
    if (first != null) {
      section.finding(finding(name, first, SlowingPresenter.adjusted(options), figures));
    }
    Table.Builder overall = SlowingFigures.regressions("Score");
    scores.forEach(
        (own, score) -> {
          figures.test(
              section,
              "The index against " + own,
              "More slowing goes with a lower score where it is red, and with a higher one where it"
                  + " is blue.",
              score.map());
          SlowingFigures.row(overall, own, score.overall());
        });
    section.tableIfAny(
        "Each score regressed on the mean index"
            + SlowingPresenter.adjusted(options)
            + ". A positive slope means lower scores with more slowing. A Bayes factor BF10 above 3"
            + " is evidence for a relation, BF01 above 3 against.",
        overall);
    if (first != null) {
      atPeak(name, options.protocol(), first.map().peak(), scores, figures, section);
    }
    Mediation mediation = result.mediation();
    if (mediation != null) {
      mediation(name, Text.and(options.mediators()), mediation, section);
    }
    PowerComparison aic = result.aic();
    if (aic != null) {
      section.paragraph(
          Text.format(
              "By an AIC difference above 3, the index predicts %s better than the power of all"
                  + " bands at %.0f%% of the %s, and worse at %.0f%%. This ranks the two models; it"
                  + " does not show that either predicts anything.",
              name, 100 * aic.posiBetter(), figures.places(), 100 * aic.powerBetter()));
      section.folded(
          "Map of the AIC difference",
          inner ->
              figures.maps(
                  inner,
                  Map.of("Red favours the index, blue the power of all bands.", aic.deltaAic()),
                  "AIC difference"));
    }
  }

  private static String finding(
      String name, ScoreEffect score, String adjusted, SlowingFigures figures) {
    MapTest map = score.map();
    return map.clusters().isEmpty()
        ? Text.format(
            "Among %d cases, slowing is not clearly related to %s at any of the %s (smallest"
                + " family-wise %s%s).",
            score.n(), name, figures.places(), Text.pEquals(map.pFwe()), adjusted)
        : Text.format(
            "Among %d cases, slowing is related to %s at %s. At the peak, %s, more slowing goes"
                + " with a %s score (family-wise %s%s).",
            score.n(),
            name,
            figures.share(map.significant()),
            SlowingFigures.place(map.peak()),
            map.peak().t() > 0 ? "lower" : "higher",
            Text.pEquals(map.pFwe()),
            adjusted);
  }

  private static void atPeak(
      String first,
      Protocol protocol,
      MapTest.Peak peak,
      Map<String, ScoreEffect> scores,
      SlowingFigures figures,
      Section section) {
    String place = SlowingFigures.place(peak);
    section.paragraph(
        Text.format(
            "What follows uses the index at %s, chosen because it goes best with %s in these same"
                + " cases%s. %s are therefore optimistic. The plots"
                + " show residuals: what is left once the mean and any covariates are taken out.",
            place,
            first,
            peak.size() == 0 ? ", although it is not significant" : "",
            protocol == Protocol.PAPER
                ? "Its slopes, intervals, p-values and Bayes factors"
                : "The p-values allow for that choice. The slopes, the lines' intervals and the Bayes factors do not, and"));
    Table.Builder table = SlowingFigures.regressions("Score");
    Table.Builder apart = SlowingFigures.regressions("Score and subgroup");
    Table.Builder together = SlowingFigures.regressions("Score");
    scores.forEach(
        (name, score) -> {
          PartialRegression fit = score.atPeak();
          PartialRegression interaction = score.interaction();
          if (fit != null) {
            section.figure(
                Text.format(
                    "%s at %s: partial r = %s, with the line's 95%% interval.",
                    name, place, Text.fixed(fit.partialR(), 2)),
                figures.scatter(
                    fit,
                    SlowingFigures.INDEX,
                    name,
                    interaction != null && interaction.p() < 0.05));
          }
          SlowingFigures.row(table, name, fit);
          score
              .bySubgroup()
              .forEach((level, line) -> SlowingFigures.row(apart, name + ", " + level, line));
          SlowingFigures.row(apart, name + ", interaction", interaction);
          SlowingFigures.row(together, name, score.withFirst());
        });
    section.tableIfAny("Each score regressed on the index at the peak.", table);
    if (apart.build().rows() + together.build().rows() > 0) {
      section.folded(
          "Further regressions",
          inner -> {
            inner.tableIfAny("At the peak, by subgroup.", apart);
            inner.tableIfAny(
                "Each score regressed on " + first + ", without covariates.", together);
          });
    }
  }

  private static void mediation(
      String outcome, String mediators, Mediation mediation, Section section) {
    Table.Builder table = Table.builder("Effect", "Estimate", "95% interval", "p");
    row(table, "Through " + mediators, mediation.indirect());
    row(table, "Direct", mediation.direct());
    row(table, "Total", mediation.total());
    section
        .table(
            Text.format(
                "Mediation of the index's effect on %s, in its units for each z per Hz (%d cases).",
                outcome, mediation.n()),
            table.build())
        .paragraph(
            Text.format(
                "Adding %s raises R² by %s (%s). Measures from one visit cannot show which causes"
                    + " which.",
                mediators, Text.fixed(mediation.deltaR2(), 2), Text.pEquals(mediation.deltaR2P())));
  }

  private static void row(Table.Builder table, String label, Mediation.Effect effect) {
    table.row(
        label,
        effect.estimate(),
        Text.number(effect.ciLow()) + " to " + Text.number(effect.ciHigh()),
        Text.p(effect.p()));
  }
}

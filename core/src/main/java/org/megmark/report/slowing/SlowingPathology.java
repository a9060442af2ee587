package org.megmark.report.slowing;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.megmark.analysis.slowing.Coupling;
import org.megmark.analysis.slowing.NetworkEffect;
import org.megmark.analysis.slowing.PartialRegression;
import org.megmark.analysis.slowing.Pathology;
import org.megmark.base.Text;
import org.megmark.report.page.Chart;
import org.megmark.report.page.ColourScale;
import org.megmark.report.page.Colours;
import org.megmark.report.page.Section;
import org.megmark.stats.linear.Coefficient;
import org.megmark.table.Rows;
import org.megmark.table.Table;

/** The part of a {@code slowing} section on a map of pathology. */
final class SlowingPathology {
  private SlowingPathology() {}

  /** {@code contrast} names the difference between the subgroups, if there are any. */
  static void present(
      String name, Pathology pathology, String contrast, SlowingFigures figures, Section section) {
    Coupling coupling = pathology.coupling();
    // The sign is that of the statistic whose p is told.
    boolean overPeople = Double.compare(pathology.p(), coupling.p()) == 0;
    double t = overPeople ? coupling.t() : pathology.mixed().t();
    section
        .heading("Slowing and " + name)
        .finding(
            Text.format(
                "Within a case, %s (slope %s z per Hz for each unit; mean r = %s in %d cases;"
                    + " %s%s).",
                pathology.p() < 0.05
                    ? "cortex with more " + name + " is " + (t < 0 ? "more" : "less") + " slowed"
                    : "slowing does not clearly follow " + name + " over the cortex",
                Text.number(pathology.slope()),
                Text.fixed(coupling.meanR(), 2),
                pathology.n(),
                Text.pEquals(pathology.p()),
                overPeople ? " over people" : " over vertices, which overstates the evidence"))
        .figure(
            "The cases' mean of " + name + ".",
            figures.map(pathology.meanMap(), ColourScale.sequential(name, pathology.meanMap())));
    Table.Builder tests = Table.builder("Test", "Estimate", "t", "Degrees of freedom", "p");
    tests.row(
        "Mean correlation, over people",
        coupling.meanR(),
        coupling.t(),
        coupling.df(),
        Text.p(coupling.p()));
    PartialRegression apart = coupling.subgroup();
    if (apart != null) {
      tests.row(
          "Its Fisher z, " + contrast, apart.slope(), apart.t(), apart.df(), Text.p(apart.p()));
    }
    row(tests, "Mixed model's slope, over vertices", pathology.mixed());
    row(tests, "That slope, " + contrast, pathology.interaction());
    section
        .table(
            "The index against "
                + name
                + ". A negative estimate means more slowing where there is more of it.",
            tests.build())
        .paragraph(
            "The mixed model counts neighbouring vertices as independent, which they are not, so"
                + " its p-values and AIC differences overstate the evidence. The tests over people"
                + " do not.");
    coupling(name, coupling, figures, section);
    Table.Builder bands = Table.builder("Band", "Its AIC less that of the index");
    pathology.deltaAic().forEach((band, delta) -> bands.row(band, delta));
    section.table(
        "Band power as a predictor of " + name + ". Above 3 favours the index, below -3 the band.",
        bands.build());
    Map<String, NetworkEffect> networks = pathology.networks();
    if (networks != null) {
      networks(networks, section);
    }
  }

  private static void row(Table.Builder table, String label, @Nullable Coefficient term) {
    if (term != null) {
      table.row(label, term.estimate(), term.t(), term.df(), Text.p(term.p()));
    }
  }

  private static void coupling(
      String name, Coupling coupling, SlowingFigures figures, Section section) {
    section.figure(
        "Each case's correlation of the index with " + name + " over the cortex.",
        Chart.distributions(
                "Pearson's r",
                Map.of("Cases", coupling.z().values().stream().mapToDouble(Math::tanh).toArray()))
            .colour("Cases", Colours.CASE)
            .horizontal(0, ""));
    Table.Builder table = SlowingFigures.regressions("Score");
    for (String score : coupling.scores().keySet()) {
      PartialRegression fit = coupling.scores().get(score);
      SlowingFigures.row(table, score, fit);
      if (fit != null) {
        section.figure(
            "That correlation against "
                + score
                + ": partial r = "
                + Text.fixed(fit.partialR(), 2)
                + ".",
            figures.scatter(fit, score, "Fisher's z", false));
      }
    }
    section.tableIfAny("That correlation regressed on the scores, in one model.", table);
  }

  private static void networks(Map<String, NetworkEffect> networks, Section section) {
    Rows<NetworkEffect> table =
        Rows.named("Network left out", networks)
            .with("Vertices", NetworkEffect::vertices)
            .with("AIC difference", NetworkEffect::deltaAic)
            .with(
                "95% of draws",
                e -> Text.number(e.deltaAicLow()) + " to " + Text.number(e.deltaAicHigh()))
            .with("Slope without it", NetworkEffect::slopeWithout)
            .with("Slope without random vertices", NetworkEffect::slopeRandom);
    section
        .table("Leaving out one network, against as many random vertices.", table.build())
        .paragraph(
            "A positive AIC difference means that the model fits worse without the network. That"
                + " also happens when the index merely varies little there. A network carries the"
                + " relation when the slope shrinks without it.");
  }
}

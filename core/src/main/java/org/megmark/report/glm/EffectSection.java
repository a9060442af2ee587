package org.megmark.report.glm;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.megmark.analysis.glm.Axes;
import org.megmark.analysis.glm.Contrast;
import org.megmark.analysis.glm.Effect;
import org.megmark.analysis.glm.GlmResult;
import org.megmark.analysis.glm.InputTests;
import org.megmark.analysis.glm.ValueTest;
import org.megmark.analysis.glm.ValueTest.Growth;
import org.megmark.analysis.glm.ValueTest.Paired;
import org.megmark.base.Grouping;
import org.megmark.base.Names;
import org.megmark.base.Text;
import org.megmark.numeric.Indices;
import org.megmark.report.References;
import org.megmark.report.page.Section;
import org.megmark.table.Column;
import org.megmark.table.Rows;

/** The findings, tables and figures that the sections of {@code glm} and {@code change} share. */
final class EffectSection {
  static final String WINKLER =
      "Winkler AM, Ridgway GR, Webster MA, Smith SM, Nichols TE (2014). Permutation inference for the"
          + " general linear model. NeuroImage 92:381-397.";

  /** More inputs than this share one finding, and have their figures folded. */
  private static final int MOST_IN_FULL = 4;

  private EffectSection() {}

  static void add(GlmResult result, List<String> adjust, Section section) {
    String opening = adjust.isEmpty() ? "" : "Adjusted for " + Text.and(adjust) + ": ";
    Map<String, InputTests> inputs = result.inputs();
    if (inputs.size() <= MOST_IN_FULL) {
      inputs
          .values()
          .forEach(
              input -> section.finding(sentence(opening, new EffectWords(input).finding(), input)));
    } else {
      List<String> clear =
          inputs.keySet().stream()
              .filter(name -> requireNonNull(inputs.get(name)).significant() > 0)
              .toList();
      InputTests first = inputs.values().iterator().next();
      String topic = new EffectWords(first).topic();
      section.finding(
          sentence(
              opening,
              clear.isEmpty()
                  ? Text.format("There is no clear %s any of the %d inputs.", topic, inputs.size())
                  : Text.format(
                      "There is a %s %d of the %d inputs (%s), each at p < 0.05 and not corrected for their number.",
                      topic, clear.size(), inputs.size(), Names.list(clear)),
              first));
    }
    inputs.forEach(
        (name, input) -> {
          if (inputs.size() <= MOST_IN_FULL) {
            input(input, section.heading(name));
          } else {
            section.folded(
                name,
                part ->
                    input(
                        input,
                        part.paragraph(sentence("", new EffectWords(input).finding(), input))));
          }
        });
  }

  /** A user's name keeps its letter case at the start of a sentence, and our own words do not. */
  private static String sentence(String opening, String text, InputTests input) {
    if (text.startsWith(input.measures().name())) {
      return opening + text;
    }
    String first = text.substring(0, 1);
    return opening
        + (opening.isEmpty() ? first.toUpperCase(Locale.ROOT) : first.toLowerCase(Locale.ROOT))
        + text.substring(1);
  }

  private static void input(InputTests input, Section section) {
    if (input.values() > 1) {
      FamilyFigures.add(input, section);
    }
    PeopleFigures.add(input, section);
    List<Integer> values = FamilyFigures.listed(input);
    if (input.values() == 1) {
      tests(input, values, "The test of the effect.", section);
      estimates(input, section);
    } else {
      String which =
          values.size() < input.tests().size()
              ? "The " + values.size() + " strongest values"
              : "Every value";
      section.folded(
          which,
          part ->
              tests(
                  input,
                  values,
                  which
                      + " of "
                      + input.measures().name()
                      + "; tests.tsv and contrasts.tsv have all.",
                  part));
    }
  }

  private static void tests(
      InputTests input, List<Integer> values, String caption, Section section) {
    EffectWords words = new EffectWords(input);
    ValueTest any = input.strongest();
    Rows<Integer> table =
        Rows.of(values)
            .with("Value", input::valueName)
            .with("People", value -> input.test(value).n());
    if (any.detail() instanceof Paired) {
      table.with(
          "Higher in",
          value -> input.test(value).detail() instanceof Paired pairs ? pairs.nHigher() : null);
    } else if (any.detail() instanceof Growth) {
      table.with(
          "Visits",
          value -> input.test(value).detail() instanceof Growth fit ? fit.nVisits() : null);
    }
    if (any.dfEffect() == 1) {
      table.with(
          words.label(0, " − ") + " (95% interval)",
          value ->
              withInterval(
                      input.test(value).contrasts().get(0).estimate(),
                      input.test(value).contrasts().get(0).ci())
                  + words.unit(value, " ", ""));
    }
    table
        .with("Statistic", value -> EffectWords.statistic(input.test(value)))
        .with("p", value -> Text.p(input.test(value).p()));
    if (input.values() > 1) {
      table
          .with("Family-wise p", value -> Text.p(input.test(value).pFwe()))
          .with("FDR", value -> Text.p(input.test(value).pFdr()));
    }
    section.table(caption, table.build());
  }

  private static void estimates(InputTests input, Section section) {
    EffectWords words = new EffectWords(input);
    ValueTest test = input.strongest();
    Effect effect = input.effect();
    if (effect != null && test.detail() instanceof Growth fit && fit.slopes().size() > 1) {
      section.table(
          "Each group's slope" + words.unit(0, ", ", "") + ".",
          Rows.of(fit.slopes().values(), Column.of("Group", effect.cellNames()))
              .with("Slope (95% interval)", slope -> withInterval(slope.estimate(), slope.ci()))
              .with("p", slope -> Text.p(slope.p()))
              .build());
    }
    if (effect != null && test.dfEffect() > 1) {
      Rows<Contrast> table =
          Rows.of(
                  test.contrasts(),
                  Column.of(
                      "Contrast", Indices.map(test.contrasts().size(), k -> words.label(k, " − "))))
              .with(
                  "Estimate (95% interval)",
                  contrast -> withInterval(contrast.estimate(), contrast.ci()));
      if (effect.isGrouping()) {
        table.with("Hedges' g", contrast -> withInterval(contrast.g(), contrast.gCi()));
      }
      section.table(
          "Every pair of levels" + words.unit(0, ", ", "") + ".",
          table
              .with("p", contrast -> Text.p(contrast.p()))
              .with("Family-wise p", contrast -> Text.p(contrast.pFwe()))
              .build());
    }
  }

  private static String withInterval(double estimate, double[] interval) {
    return Text.number(estimate) + " (" + EffectWords.range(interval) + ")";
  }

  /** The methods text of the scales and the corrections that the inputs had. */
  static void corrections(GlmResult result, Section section) {
    Collection<InputTests> inputs = result.inputs().values();
    Set<String> units =
        inputs.stream()
            .flatMap(input -> input.measures().axes().entries().stream())
            .map(Axes.Entry::unit)
            .collect(Collectors.toSet());
    if (units.contains("dB")) {
      section.method("Powers and other positive quantities entered in decibels.");
    }
    if (units.contains("r")) {
      section.method("Covariances entered as the correlation of each pair.");
    }
    Map<String, List<String>> byCorrection =
        Grouping.by(
            result.inputs().keySet(),
            name -> requireNonNull(result.inputs().get(name)).correction());
    byCorrection.remove("none");
    byCorrection.forEach(
        (correction, names) ->
            section.method(
                "Within "
                    + (names.size() > 1 ? "each of " : "")
                    + Text.and(names)
                    + ", family-wise error was controlled by "
                    + switch (correction) {
                      case "tfce" ->
                          "threshold-free cluster enhancement of t or the square root of F (E = 0.5, H = 2) over neighbouring values";
                      case "holm" -> "Holm's method";
                      default -> "the maximum statistic";
                    }
                    + ", and the false discovery rate by Benjamini and Hochberg's method."));
    if (byCorrection.containsKey("tfce")) {
      section.cite(References.SMITH);
    }
    if (inputs.stream().anyMatch(input -> input.strongest().dfEffect() > 1)) {
      section.method(
          byCorrection.isEmpty() || byCorrection.containsKey("holm")
              ? "Pairwise contrasts were corrected by Holm's method."
              : "Pairwise contrasts were corrected over all pairs and values of an input by the largest F of each round (Scheffé's bound), or for a single value by Holm's method.");
    }
    if (inputs.size() > 1) {
      section.method("No correction was made across inputs.");
    }
    if (result.covariates().stream().anyMatch(term -> term.contains(":"))) {
      section.method(
          "Variables were centred within interactions, so a lower term is its effect at the others' means.");
    }
  }

  /** How an effect is tested under unequal variance. */
  static String studentised(int permutations) {
    return Text.format(
        "Statistics were studentised with the HC2 covariance, and each p is the larger of those from a wild bootstrap and from"
            + " permuting residuals scaled within the effect's levels (%d rounds each). Intervals and tests of contrasts have"
            + " Satterthwaite's degrees of freedom.",
        permutations);
  }
}

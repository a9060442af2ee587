package org.megmark.report.glm;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.stream.Stream;
import org.megmark.analysis.Cohort;
import org.megmark.analysis.People;
import org.megmark.analysis.change.ChangeOptions;
import org.megmark.analysis.glm.GlmResult;
import org.megmark.analysis.glm.InputTests;
import org.megmark.base.Internal;
import org.megmark.base.Text;
import org.megmark.report.Presenter;
import org.megmark.report.page.Section;
import org.megmark.stats.glm.Variance;

/** The report's section for a {@code change} analysis. */
@Internal
public final class ChangePresenter implements Presenter<ChangeOptions, GlmResult> {
  private static final String KUZNETSOVA =
      "Kuznetsova A, Brockhoff PB, Christensen RHB (2017). lmerTest package: tests in linear mixed"
          + " effects models. Journal of Statistical Software 82(13):1-26.";

  @Override
  public void present(ChangeOptions options, GlmResult result, Cohort cohort, Section section) {
    section.title(
        options.paired()
            ? "Change from " + options.first() + " to " + options.second()
            : "Change over time");
    EffectSection.add(result, options.adjust(), section);
    if (options.paired()) {
      twoStates(options, result, section);
    } else {
      visits(options, result, cohort.people(), section);
    }
    EffectSection.corrections(result, section);
  }

  private static void twoStates(ChangeOptions options, GlmResult result, Section section) {
    List<InputTests> tests = List.copyOf(result.inputs().values());
    double least = tests.get(0).leastP();
    section.method(
        Text.format(
            "In %d people, each value of %s was subtracted from that of %s. The mean difference%s was tested by flipping people's signs (%s), and has a t interval.",
            tests.get(0).people().size(),
            options.first(),
            options.second(),
            options.adjust().isEmpty()
                ? ""
                : ", at the means of " + Text.and(options.adjust()) + ",",
            Double.isNaN(least)
                ? options.permutations() + " rounds"
                : "in every possible way, so the least p is " + Text.number(least)));
    for (InputTests further : tests.subList(1, tests.size())) {
      section.method(
          "The differences were also regressed on "
              + requireNonNull(further.effect()).name()
              + ". "
              + EffectSection.studentised(options.permutations()));
    }
    section.cite(EffectSection.WINKLER);
  }

  private static void visits(
      ChangeOptions options, GlmResult result, People people, Section section) {
    boolean interceptsOnly =
        result.cautions().stream().anyMatch(caution -> caution.code().equals("no-random-slope"));
    section.method(
        Text.format(
            "Each value of %s was fitted by REML with the fixed effects %s, and a random intercept and slope for each person%s."
                + " The study has %d visits of %d people; a visit counted where it had the value and every term. Time ran"
                + " from each person's first visit, and slopes are per %s. Tests and intervals have Satterthwaite's degrees of freedom.",
            Text.and(options.inputs()),
            Text.and(
                Stream.concat(result.covariates().stream(), Stream.of(result.effect())).toList()),
            interceptsOnly ? ", or the intercept alone where too few people had three visits" : "",
            people.size(),
            people.observations().people(),
            people.timeUnit()));
    section.method(
        options.variance() == Variance.EQUAL
            ? "Findings and corrected p-values take the larger of that p and the p from sandwich errors clustered by person, which allow groups to differ in spread."
            : "Standard errors are sandwich estimates clustered by person, with a correction for leverage.");
    section.cite(KUZNETSOVA);
  }
}

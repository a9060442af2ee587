package org.megmark.analysis.survival;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.megmark.analysis.Analysis;
import org.megmark.analysis.Cohort;
import org.megmark.analysis.Impute;
import org.megmark.analysis.People;
import org.megmark.analysis.StudyOutline;
import org.megmark.analysis.risk.TermValues;
import org.megmark.analysis.risk.TermValues.Values;
import org.megmark.analysis.survival.SurvivalResult.Comparison;
import org.megmark.analysis.survival.SurvivalResult.Hazard;
import org.megmark.analysis.survival.SurvivalResult.Model;
import org.megmark.base.Caution;
import org.megmark.base.Internal;
import org.megmark.base.SettingException;
import org.megmark.base.Text;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Parallel;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;
import org.megmark.stats.Classes;
import org.megmark.stats.Estimate;
import org.megmark.stats.Outcome.TimeToEvent;
import org.megmark.stats.PValues;
import org.megmark.stats.linear.DesignMatrix;
import org.megmark.stats.linear.Term;
import org.megmark.stats.resampling.Split;
import org.megmark.stats.survival.Concordance;
import org.megmark.stats.survival.Cox;
import org.megmark.table.Spelling;

/**
 * The {@code survival} method: Cox models of the time to an event, on the terms of {@code risk}.
 */
@Internal
public final class SurvivalAnalysis implements Analysis<SurvivalOptions, SurvivalResult> {
  private static final int EVENTS_PER_TERM = 10;

  @Override
  public boolean comparesPair(SurvivalOptions options) {
    return false;
  }

  @Override
  public void check(SurvivalOptions options, StudyOutline design) {
    People people =
        FollowUp.byEvent(new Cohort(design.people(), Map.of()), options, new ArrayList<>())
            .people();
    requireEvents(people, options, 1, "");
    List<String> outcome = List.of(Spelling.fold(options.time()), Spelling.fold(options.event()));
    for (String term : options.usedTerms()) {
      if (outcome.contains(Spelling.fold(term))) {
        throw new SettingException(
            "models", "\"" + term + "\" is the outcome itself", "remove it from the models");
      }
    }
    TermValues.check(
        new StudyOutline(people, design.features()), options.usedTerms(), options.terms());
  }

  @Override
  public SurvivalResult run(SurvivalOptions options, Cohort cohort, Seed seed) {
    List<Caution> cautions = new ArrayList<>();
    TermValues terms =
        new TermValues(
            options.usedTerms(),
            options.terms(),
            Impute.NONE,
            FollowUp.byEvent(cohort, options, cautions),
            complete -> requireEvents(complete, options, 1, " with every term"),
            cautions);
    People people = terms.people();
    TimeToEvent outcome = FollowUp.of(people, options);
    UnaryOperator<Values> grouped =
        withGroups(cohort.people().having(Set.copyOf(people.ids())::contains));
    Values values = grouped.apply(terms.inEveryone(options.permutations(), seed.child("clusters")));
    List<DesignMatrix> designs = options.models().stream().map(values::design).toList();
    List<Cox> fits = designs.stream().map(design -> fit(design, outcome, people, options)).toList();

    int events = people.classes().cases();
    int folds = Math.min(options.folds(), Math.min(events, Math.max(2, people.size() / 2)));
    List<Split> splits =
        people
            .resampling()
            .within(outcome.strata())
            .folds(folds, options.repeats(), seed.child("folds"));
    List<Values> learned =
        Parallel.map(
            splits.size(),
            k ->
                grouped.apply(
                    terms.learnedFrom(
                        splits.get(k).train(), options.permutations(), seed.child(k))));
    List<Model> models =
        Indices.map(
            designs.size(),
            m ->
                model(
                    designs.get(m),
                    fits.get(m),
                    outcome,
                    HeldOutRisk.of(
                        splits, k -> learned.get(k).design(options.models().get(m)), outcome)));
    addCautions(models, values, cautions);
    return new SurvivalResult(
        people.size(),
        events,
        folds,
        models,
        comparisons(options, models),
        values.clusters(),
        people.ids(),
        outcome,
        List.copyOf(cautions));
  }

  /** Makes the study's groups a category with their own reference, even if they are numbered. */
  private static UnaryOperator<Values> withGroups(People people) {
    Classes groups = people.groups();
    if (groups == null) {
      return values -> values;
    }
    int[] present = Arrays.stream(groups.codes()).distinct().sorted().toArray();
    List<String> levels = Arrays.stream(present).mapToObj(groups.names()::get).toList();
    int[] codes =
        Arrays.stream(groups.codes()).map(code -> Arrays.binarySearch(present, code)).toArray();
    return values -> {
      values
          .variables()
          .replaceAll(
              (name, term) ->
                  name.equalsIgnoreCase(groups.column()) ? Term.factor(name, levels, codes) : term);
      return values;
    };
  }

  private static void requireEvents(
      People people, SurvivalOptions options, int coefficients, String which) {
    int events = people.classes().cases();
    if (events < coefficients + 2) {
      throw new SettingException(
          events == 0 ? "event" : "models",
          Text.format(
              "the %s%s have %s in column \"%s\" of %s, too few for %s",
              Text.count(people.size(), "person", "people"),
              which,
              events == 0 ? "no events" : Text.count(events, "event", "events"),
              options.event(),
              people.source(),
              coefficients == 1 ? "any model" : "a model of " + coefficients + " coefficients"),
          "a model needs two more events than coefficients; check the column, follow people for longer, or name fewer terms");
    }
  }

  private static Cox fit(
      DesignMatrix design, TimeToEvent outcome, People people, SurvivalOptions options) {
    requireEvents(
        people, options, design.terms().stream().mapToInt(Term::width).sum(), " with every term");
    if (!design.aliased().isEmpty()) {
      throw new SettingException(
          "models",
          Text.format(
              "in %s, \"%s\" is collinear with the terms before it",
              formula(design), design.aliased().get(0)),
          "remove one of them");
    }
    Cox fit = Cox.fit(design.toRows(), outcome);
    if (!fit.converged()) {
      throw new SettingException(
          "models",
          Text.format(
              "the Cox model of %s does not converge: its likelihood is monotone in \"%s\", whose hazard ratio has no finite estimate",
              formula(design), design.labels().get(fit.leastDetermined())),
          "a category without events, or a term that orders the events perfectly, does this; merge categories or remove the term");
    }
    return fit;
  }

  private static Model model(
      DesignMatrix design, Cox fit, TimeToEvent outcome, HeldOutRisk heldOut) {
    Map<String, Hazard> terms = new LinkedHashMap<>();
    for (Term term : design.terms()) {
      int first = terms.size();
      double proportional =
          fit.proportionalityP(IntStream.range(first, first + term.width()).toArray());
      boolean category = !term.levels().isEmpty();
      for (int k = 0; k < term.width(); k++) {
        Estimate log = fit.coefficient(first + k);
        terms.put(
            term.label(k),
            new Hazard(
                log.value(),
                log.se(),
                Math.exp(log.value()),
                Arrays.stream(log.interval()).map(Math::exp).toArray(),
                log.p(),
                proportional,
                category ? Double.NaN : Vectors.sd(term.columns().get(k)),
                category ? term.levels().get(k + 1) : null,
                category ? term.levels().get(0) : null));
      }
    }
    return new Model(
        formula(design),
        outcome.size(),
        Arrays.stream(outcome.events()).sum(),
        fit.logLikelihood(),
        2 * (terms.size() - fit.logLikelihood()),
        PValues.ofChiSquared(2 * (fit.logLikelihood() - fit.nullLogLikelihood()), terms.size()),
        fit.proportionalityP(IntStream.range(0, terms.size()).toArray()),
        Concordance.of(Vectors.of(List.of(design.toRows()), fit::logHazard), outcome).value(),
        heldOut.concordance(),
        terms,
        heldOut.ranks());
  }

  private static List<Comparison> comparisons(SurvivalOptions options, List<Model> models) {
    List<Comparison> comparisons = new ArrayList<>();
    for (int a = 0; a < models.size(); a++) {
      for (int b = 0; b < models.size(); b++) {
        int df = models.get(a).terms().size() - models.get(b).terms().size();
        if (df > 0 && options.models().get(a).containsAll(options.models().get(b))) {
          double ratio =
              Math.max(0, 2 * (models.get(a).logLikelihood() - models.get(b).logLikelihood()));
          comparisons.add(new Comparison(a + 1, b + 1, ratio, df, PValues.ofChiSquared(ratio, df)));
        }
      }
    }
    return comparisons;
  }

  private static void addCautions(List<Model> models, Values values, List<Caution> cautions) {
    List<String> crowded =
        models.stream()
            .filter(model -> model.events() < EVENTS_PER_TERM * model.terms().size())
            .map(Model::formula)
            .toList();
    if (!crowded.isEmpty()) {
      cautions.add(
          Caution.check(
              "few-events",
              Text.format(
                  "%d events are under %d for each coefficient of %s, so hazard ratios may be too large and their intervals rough.",
                  models.get(0).events(), EVENTS_PER_TERM, Text.and(crowded))));
    }
    Model best = models.get(SurvivalResult.best(models));
    if (best.pProportional() < 0.05) {
      cautions.add(
          Caution.check(
              "non-proportional",
              Text.format(
                  "The hazards of %s are not proportional (%s), so a hazard ratio is an average over a follow-up in which it changed.",
                  best.formula(), Text.pEquals(best.pProportional()))));
    }
    if (!best.predicts()) {
      cautions.add(
          Caution.serious(
              "chance",
              "The model of "
                  + best.formula()
                  + " is not shown to order people's events better than chance."));
    }
    for (String term : values.clusters().keySet()) {
      cautions.add(
          Caution.serious(
              "circular-term",
              "The term "
                  + term
                  + " was chosen by these same people's events: its hazard ratio, p-values and"
                  + " in-sample concordance flatter it, and only the cross-validated concordance is free of that choice."));
    }
  }

  private static String formula(DesignMatrix model) {
    return model.terms().stream().map(Term::name).collect(Collectors.joining(" + "));
  }
}

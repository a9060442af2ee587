package org.megmark.analysis.risk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.megmark.analysis.Analysis;
import org.megmark.analysis.Chance;
import org.megmark.analysis.Cohort;
import org.megmark.analysis.People;
import org.megmark.analysis.PredictionChecks;
import org.megmark.analysis.StudyOutline;
import org.megmark.analysis.Visits;
import org.megmark.analysis.risk.RiskResult.Comparison;
import org.megmark.analysis.risk.RiskResult.Model;
import org.megmark.base.Caution;
import org.megmark.base.Internal;
import org.megmark.base.Protocol;
import org.megmark.base.SettingException;
import org.megmark.base.Text;
import org.megmark.learn.linear.Logistic;
import org.megmark.learn.validation.HeldOutAuc;
import org.megmark.learn.validation.Metrics;
import org.megmark.learn.validation.Predictions;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;
import org.megmark.stats.Classes;
import org.megmark.stats.TwoSamples;
import org.megmark.stats.linear.DesignMatrix;
import org.megmark.stats.linear.Term;
import org.megmark.stats.resampling.Observations;

/** The {@code risk} method: logistic models of a few terms, compared (Gaubert et al. 2025). */
@Internal
public final class RiskAnalysis implements Analysis<RiskOptions, RiskResult> {
  private static final int SMALLEST_GROUP = 4;

  /** Harrell's rule as the paper reads it: a term for every five people of the smaller group. */
  private static final int PEOPLE_PER_TERM = 5;

  /** At this ratio of the true to the stated variance, a test at 5% rejects in 7%. */
  private static final double MOST_INFLATION = 1.2;

  @Override
  public Visits.Use visits(RiskOptions options) {
    return Visits.Use.DECLARED;
  }

  @Override
  public void check(RiskOptions options, StudyOutline design) {
    requireGroups(design.people(), "");
    TermValues.check(design, options.usedTerms(), options.terms());
  }

  @Override
  public RiskResult run(RiskOptions options, Cohort cohort, Seed seed) {
    List<Caution> cautions = new ArrayList<>();
    TermValues terms =
        new TermValues(
            options.usedTerms(),
            options.terms(),
            options.impute(),
            cohort,
            complete -> requireGroups(complete, " with every term"),
            cautions);
    People people = terms.people();
    Classes classes = people.classes();
    TermValues.Values values = terms.inEveryone(options.permutations(), seed.child("clusters"));
    List<DesignMatrix> designs = options.models().stream().map(values::design).toList();
    designs.forEach(design -> requireEstimable(design, people.observations().people()));
    int folds = folds(options, people, cautions);
    double[][] draws =
        Refits.bootstrap(designs, people, options.bootstraps(), seed.child("bootstrap"));
    double[][][] heldOut =
        folds == 0
            ? new double[designs.size()][0][]
            : Refits.crossValidate(options, terms, folds, seed.child("validation"));
    List<Model> models = new ArrayList<>();
    for (int m = 0; m < designs.size(); m++) {
      models.add(model(designs.get(m), people, options, draws[m], heldOut[m], folds));
    }
    addCautions(models, values.clusters(), people, cautions);
    Model best = models.get(RiskResult.best(models));
    Chance.of("The model " + best.formula(), "AUC", folds > 0 ? best.aucCvCi() : best.aucCi())
        .ifPresent(cautions::add);
    return new RiskResult(
        people.observations().people(),
        people.observations().people(classes.members(true)),
        folds,
        models,
        comparisons(models, draws),
        values.clusters(),
        people,
        List.copyOf(cautions));
  }

  /** Refuses groups too small for any model; {@code which} says who was counted. */
  private static void requireGroups(People people, String which) {
    int smaller = PredictionChecks.smallerClass(people);
    if (smaller < SMALLEST_GROUP) {
      throw new SettingException(
          "models",
          "the smaller group has "
              + Text.count(smaller, "person", "people")
              + which
              + ", too few for a model and its folds",
          "each group needs at least "
              + SMALLEST_GROUP
              + "; add people, or drop the terms that many lack");
    }
  }

  private static void requireEstimable(DesignMatrix model, int people) {
    int coefficients = 1 + model.terms().stream().mapToInt(Term::width).sum();
    if (people < coefficients + 2) {
      throw new SettingException(
          "models",
          Text.format(
              "%d people are too few for the %d coefficients of %s",
              people, coefficients, formula(model)),
          "name fewer terms");
    }
    if (!model.aliased().isEmpty()) {
      throw new SettingException(
          "models",
          Text.format(
              "in %s, \"%s\" is collinear with the terms before it",
              formula(model), model.aliased().get(0)),
          "remove one of them");
    }
  }

  private static int folds(RiskOptions options, People people, List<Caution> cautions) {
    if (options.protocol() == Protocol.PAPER) {
      cautions.add(
          Caution.serious(
              "in-sample",
              "Under the paper's protocol every figure is in-sample, and overstates how well a model"
                  + " would do for new people."));
      return 0;
    }
    int folds = Math.min(options.folds(), PredictionChecks.smallerClass(people));
    if (folds < options.folds()) {
      cautions.add(
          Caution.note(
              "fewer-folds",
              Text.format(
                  "The smaller group has %d people, too few for %d folds, so cross-validation uses %d.",
                  folds, options.folds(), folds)));
    }
    return folds;
  }

  private static Model model(
      DesignMatrix model,
      People people,
      RiskOptions options,
      double[] draws,
      double[][] heldOut,
      int folds) {
    Classes classes = people.classes();
    Observations observations = people.observations();
    boolean[] isCase = classes.isCase();
    double[][] design = model.toRows();
    Logistic fit = Logistic.fit(design, isCase);
    boolean strict = options.protocol() == Protocol.STRICT;
    boolean sandwich =
        observations.hasRepeats() || (strict && variesMoreInSmallerGroup(model, classes));
    fit = sandwich ? fit.sandwich(design, isCase, observations) : fit;
    double[] fitted = Arrays.stream(design).mapToDouble(fit::probability).toArray();
    Metrics.Rates rates = Metrics.rates(fitted, isCase, options.threshold());
    Predictions unseen = new Predictions(heldOut, classes);
    HeldOutAuc validated = HeldOutAuc.of(unseen, observations, folds);
    return new Model(
        formula(model),
        observations.people(),
        fit.aic(),
        Metrics.auc(Arrays.stream(design).mapToDouble(fit::logOdds).toArray(), isCase),
        interval(draws),
        validated.auc(),
        validated.interval(),
        unseen.brier(),
        rates.sensitivity(),
        rates.specificity(),
        fit.firth(),
        sandwich,
        fit.coefficients()[0],
        Effects.of(fit, model, observations.people(), strict),
        fitted,
        heldOut);
  }

  /** The likelihood's own standard errors are then too small, as those of Student's t are. */
  private static boolean variesMoreInSmallerGroup(DesignMatrix model, Classes classes) {
    return model.terms().stream()
        .filter(term -> term.levels().isEmpty())
        .anyMatch(
            term -> TwoSamples.of(term.columns().get(0), classes).inflation() > MOST_INFLATION);
  }

  private static List<Comparison> comparisons(List<Model> models, double[][] draws) {
    List<Comparison> comparisons = new ArrayList<>();
    for (int a = 1; a < models.size(); a++) {
      for (int b = 0; b < a; b++) {
        Model later = models.get(a);
        Model earlier = models.get(b);
        double[] differences = Vectors.minus(draws[a], draws[b]);
        comparisons.add(
            new Comparison(
                a + 1,
                b + 1,
                later.aic() - earlier.aic(),
                later.auc() - earlier.auc(),
                interval(differences),
                Metrics.shareAboveZero(differences),
                later.aucCv() - earlier.aucCv()));
      }
    }
    return comparisons;
  }

  private static void addCautions(
      List<Model> models,
      Map<String, RiskResult.Cluster> clusters,
      People people,
      List<Caution> cautions) {
    int smaller = PredictionChecks.smallerClass(people);
    for (Model model : models) {
      if (model.firth()) {
        cautions.add(
            Caution.check(
                "separation",
                "The terms of "
                    + model.formula()
                    + " separate the groups, so that no ordinary fit exists; its coefficients have"
                    + " Firth's penalty."));
      }
      if (model.terms().size() > Math.max(1, smaller / PEOPLE_PER_TERM)) {
        cautions.add(
            Caution.check(
                "too-many-terms",
                Text.format(
                    "%s has %d terms for a smaller group of %d, more than one for every %d people, so"
                        + " it is likely to overfit.",
                    model.formula(), model.terms().size(), smaller, PEOPLE_PER_TERM)));
      }
    }
    for (Map.Entry<String, RiskResult.Cluster> term : clusters.entrySet()) {
      String message =
          (term.getValue().significant()
                  ? ""
                  : "No cluster was significant, so the strongest was taken. ")
              + "The term "
              + term.getKey()
              + " was chosen by comparing these same people: its p-values, AIC and in-sample"
              + " AUC flatter it, and only the cross-validated AUC is free of that choice.";
      cautions.add(Caution.serious("circular-term", message));
    }
  }

  private static String formula(DesignMatrix model) {
    return model.terms().stream().map(Term::name).collect(Collectors.joining(" + "));
  }

  private static double[] interval(double[] draws) {
    return new double[] {Vectors.quantile(draws, 0.025), Vectors.quantile(draws, 0.975)};
  }
}

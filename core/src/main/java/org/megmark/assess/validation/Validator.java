package org.megmark.assess.validation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.megmark.analysis.Appraisals;
import org.megmark.analysis.Chance;
import org.megmark.analysis.Confounds;
import org.megmark.analysis.People;
import org.megmark.analysis.PredictionChecks;
import org.megmark.assess.Baseline;
import org.megmark.assess.ModelCautions;
import org.megmark.assess.ModelFile;
import org.megmark.assess.PersonData;
import org.megmark.assess.Recalibration;
import org.megmark.assess.Scorer;
import org.megmark.assess.TrainedModel;
import org.megmark.assess.Weights;
import org.megmark.base.Caution;
import org.megmark.base.Grouping;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.base.Names;
import org.megmark.base.Text;
import org.megmark.base.Version;
import org.megmark.learn.appraisal.Accuracy;
import org.megmark.learn.appraisal.Appraisal;
import org.megmark.learn.appraisal.Appraiser;
import org.megmark.learn.appraisal.Calibration;
import org.megmark.learn.linear.Logistic;
import org.megmark.learn.validation.Metrics;
import org.megmark.learn.validation.Predictions;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Parallel;
import org.megmark.numeric.Vectors;
import org.megmark.stats.Classes;
import org.megmark.table.Column;
import org.megmark.table.Rows;
import org.megmark.table.Table;

/**
 * Scores a frozen model on a cohort, each person as {@code assess} would, and works out how it did.
 */
@Internal
public final class Validator {
  private final ModelFile file;
  private final TrainedModel model;
  private final String title;
  private final People people;
  private final List<Scored> scores;
  private final double[] probabilities;
  private final int[] answered;
  private final List<Caution> cautions = new ArrayList<>();
  private final @Nullable Predictions baseline;

  /**
   * Scores everyone.
   *
   * @param data each person's, by row
   * @param leastS the clean seconds that are enough for a probability; null for the model's own
   *     limit
   */
  public Validator(
      ModelFile file,
      String title,
      People people,
      IntFunction<PersonData> data,
      @Nullable Double leastS) {
    this.file = file;
    this.title = title;
    this.people = people;
    model = file.model();
    Scorer scorer = new Scorer(model, leastS);
    scores = Parallel.map(people.size(), row -> Scored.of(scorer, data.apply(row)));
    probabilities =
        Vectors.of(
            scores,
            own -> model.probability(model.recalibrated(own.logOdds()), model.prevalence()));
    answered = Indices.where(people.size(), row -> !scores.get(row).isRefused());
    tellOfPeople();
    baseline = baseline().orElse(null);
    tellOfCohort();
  }

  /** The doubts about the people and the result. */
  public List<Caution> cautions() {
    return List.copyOf(cautions);
  }

  /** The probabilities of those who got one. */
  public Appraiser appraiser() {
    People scored = people.pick(answered);
    return Appraiser.frozen(
        Vectors.pick(probabilities, answered),
        model.prevalence(),
        scored.classes(),
        scored.observations());
  }

  /** The result, with every caution of the run. */
  public Validation result(List<Caution> all) {
    Appraisal figures =
        Appraisals.of(
            people.pick(answered),
            appraiser(),
            Optional.ofNullable(model.baseline()).map(Baseline::columns).orElse(List.of()),
            baseline);
    Accuracy own = figures.accuracy();
    boolean[] isCase = people.classes().isCase();
    return new Validation(
        1,
        Version.current(),
        file.checksum(),
        title,
        people.size(),
        people.classes().cases(),
        people.size() - answered.length,
        (int) scores.stream().filter(Scored::seen).count(),
        model.prevalence(),
        own.auc(),
        own.aucCi(),
        own.brier(),
        own.brierCi(),
        own.sensitivity(),
        own.sensitivityCi(),
        own.specificity(),
        own.specificityCi(),
        figures.calibration(),
        figures.subgroups(),
        figures.netBenefit(),
        figures.baseline(),
        new Validation.WithRefused(
            Vectors.finite(probabilities).length,
            Metrics.auc(probabilities, isCase),
            Metrics.brier(probabilities, isCase)),
        Math.min(own.nCase(), own.n() - own.nCase()) >= Validation.LEAST_IN_GROUP,
        model.cohort(),
        model.performance(),
        model.sampleSize(),
        Weights.of(model),
        all);
  }

  /** A row for everyone. */
  public Table predictions() {
    IntPredicate refused = row -> scores.get(row).isRefused();
    Rows<Integer> table =
        Rows.of(
                IntStream.range(0, people.size()).boxed().toList(),
                people.identifyingColumns().toArray(Column[]::new))
            .with("is_case", row -> people.classes().codes()[row])
            .with("probability", row -> refused.test(row) ? Double.NaN : probabilities[row])
            .with(
                "log_odds",
                row ->
                    refused.test(row) ? Double.NaN : model.recalibrated(scores.get(row).logOdds()))
            .with("refused", row -> refused.test(row) ? 1 : 0)
            .with("probability_with_refused", row -> probabilities[row])
            .with("seen", row -> scores.get(row).seen() ? 1 : 0);
    if (baseline != null) {
      double[] own = baseline.scores()[0];
      table.with(
          "baseline_probability",
          row -> refused.test(row) ? Double.NaN : own[Arrays.binarySearch(answered, row)]);
    }
    return table
        .with("reason", row -> String.join(" ", Caution.texts(scores.get(row).refusals())))
        .build();
  }

  /** The model with the intercept and slope that fit those who got a probability. */
  public ModelFile recalibrated() {
    People scored = people.pick(answered);
    Classes groups = scored.classes();
    double[] before =
        Vectors.of(answered.length, k -> Logistic.expit(scores.get(answered[k]).logOdds()));
    Logistic fit =
        Math.min(groups.cases(), groups.controls()) < 2
            ? null
            : Calibration.regression(before, groups, scored.observations());
    if (fit == null || !(fit.coefficients()[1] > 0)) {
      throw new InputException(
          people.source(),
          "the model cannot be recalibrated: "
              + (fit == null
                  ? "fewer than two people of a group got a probability"
                  : "its probabilities do not rise with being a case here"),
          "check case and control under [data], or train a model on this cohort");
    }
    return file.with(
        new Recalibration(
            fit.coefficients()[0],
            fit.coefficients()[1],
            fit.covariance(),
            title,
            groups.cases(),
            groups.controls()));
  }

  private Optional<Predictions> baseline() {
    Baseline frozen = model.baseline();
    if (frozen == null) {
      return Optional.empty();
    }
    List<String> absent =
        frozen.columns().stream().filter(name -> people.table().find(name).isEmpty()).toList();
    if (!absent.isEmpty()) {
      cautions.add(
          Caution.check(
              "no-baseline",
              "The model is not compared with its baseline, since the participants table lacks "
                  + Text.and(absent)
                  + "."));
      return Optional.empty();
    }
    People scored = people.pick(answered);
    return Optional.of(
        new Predictions(new double[][] {frozen.probabilities(scored, cautions)}, scored.classes()));
  }

  /** One caution for each kind of doubt, in the words of the first person whom it concerns. */
  private void tellOfPeople() {
    Function<Caution, List<Object>> kind =
        caution ->
            List.of(caution.code(), caution.severity(), caution.features(), caution.column());
    Grouping.by(scores.stream().flatMap(own -> own.cautions().stream()).toList(), kind)
        .forEach(
            (key, alike) -> {
              Caution first = alike.get(0);
              boolean refused = first.severity() == Caution.Severity.SERIOUS;
              List<String> ids =
                  people.idsWhere(
                      row -> scores.get(row).cautions().stream().map(kind).anyMatch(key::equals));
              String who =
                  (refused ? "no probability for " : "")
                      + (ids.size() == people.size() ? "everyone" : Names.list(ids))
                      + (alike.stream().distinct().count() > 1 ? ", such as " + ids.get(0) : "");
              cautions.add(
                  Caution.check(first.code(), first.message())
                      .at(who)
                      .withRemedy(
                          refused && first.code().equals("short-for-model")
                              ? "to score shorter recordings, add --set min_s=SECONDS"
                              : first.remedy())
                      .inFeatures(first.features())
                      .aboutColumn(first.column())
                      .aboutPeople(ids));
            });
    people.tell(
        cautions,
        Caution.serious(
            "repeated-people",
            "The figures are too good, since the model was trained on the features of some of these same people"),
        row -> scores.get(row).seen());
  }

  private void tellOfCohort() {
    Classes groups = people.classes();
    if (groups.name(true).equals(model.cohort().controlName())
        && groups.name(false).equals(model.cohort().caseName())) {
      cautions.add(
          Caution.serious(
                  "swapped-groups",
                  "The study's cases, \""
                      + groups.name(true)
                      + "\", are the model's controls, and the reverse.")
              .withRemedy("Check case and control under [data].")
              .aboutColumn(groups.column()));
    }
    PredictionChecks.unevenMissing(people, "A probability", row -> scores.get(row).isRefused())
        .ifPresent(cautions::add);
    Accuracy accuracy = appraiser().accuracy();
    if (Double.isNaN(accuracy.auc())) {
      cautions.add(
          Caution.serious(
              "nobody-scored",
              "Nobody in one of the groups got a probability, so the model is not validated."));
    } else {
      Chance.of("In this cohort the model", "AUC", accuracy.aucCi()).ifPresent(cautions::add);
    }
    cautions.addAll(Confounds.of(people));
    ModelCautions.travel(model).map(caution -> caution.withRemedy("")).ifPresent(cautions::add);
  }
}

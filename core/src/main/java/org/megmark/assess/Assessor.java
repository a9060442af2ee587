package org.megmark.assess;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.megmark.analysis.Chance;
import org.megmark.analysis.Input;
import org.megmark.base.Caution;
import org.megmark.base.Grouping;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.base.Version;
import org.megmark.learn.stack.Prediction;
import org.megmark.learn.validation.Metrics;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Vectors;
import org.megmark.recipe.Features;

/** Assesses people by one model. Each result depends on that person alone. */
@Internal
public final class Assessor {
  private final TrainedModel model;
  private final ModelFile file;
  private final Scorer scorer;

  public Assessor(ModelFile file) {
    model = file.model();
    this.file = file;
    scorer = new Scorer(model, null);
  }

  /** Refuses values that are no number or no known category, without any recording. */
  public void check(Map<String, String> columns) {
    scorer.check(columns);
  }

  /** Refuses an earlier assessment that cannot be compared with one by this model. */
  public void checkComparable(Assessment previous) {
    if (!file.checksum().equals(previous.model())) {
      throw new InputException(
          "the earlier assessment was made with another model, so the two cannot be compared",
          "assess the earlier recording with this model first");
    }
  }

  /**
   * Assesses one person.
   *
   * @param prevalence the share of cases to state the probability for; null for the cohort's
   */
  public Assessment assess(
      PersonData person, @Nullable Double prevalence, @Nullable Assessment previous) {
    Score score = scorer.score(person);
    ApplicabilityChecks checks = new ApplicabilityChecks();
    score.cautions().forEach(checks::add);
    double[] covariates = covariates(scorer.given(person.columns()), score.usable(), checks);
    Map<String, NormProfile> norms = norms(score.usable(), covariates);
    checks.version(file.version());
    checks.format(file.format());

    boolean answers = checks.refusals().isEmpty();
    double base = Objects.requireNonNullElse(prevalence, model.prevalence());
    double logOdds = answers ? model.recalibrated(score.prediction().logOdds()) : Double.NaN;
    double reach = reach(model, score.prediction());
    double[] parts = Vectors.scale(score.prediction().contributions(), model.slope());
    Optional<RecordingView> view = Optional.ofNullable(person.view());
    List<String> names = model.inputs().stream().map(Input::name).toList();
    Map<String, Double> contributions = answers ? Grouping.zip(names, k -> parts[k]) : Map.of();
    return new Assessment(
        Assessment.FORMAT,
        Version.current(),
        file.checksum(),
        person.recording(),
        person.columns(),
        answers,
        model.probability(logOdds, base),
        answers
            ? new double[] {
              model.probability(logOdds - reach, base), model.probability(logOdds + reach, base)
            }
            : null,
        base,
        logOdds,
        model.recalibrated(model.stack().combiner().coefficients()[0]),
        contributions,
        score.imputed(),
        posi(norms),
        byBand(norms)
            .map(Map.Entry::getValue)
            .map(profile -> profile.named(profile.z()))
            .orElse(Map.of()),
        RecordingQuality.of(person.features()),
        sentences(checks.refusals().stream().map(Caution::text)),
        sentences(
            Stream.concat(
                checks.all().stream().map(Caution::text),
                person.cautions().stream().map(caution -> capitalised(caution.text())))),
        Stream.of(checks.all(), person.cautions(), ModelCautions.of(model))
            .flatMap(List::stream)
            .distinct()
            .toList(),
        score.distances(),
        model.cohort(),
        model.performance(),
        previous == null ? null : change(previous, logOdds, base, norms),
        norms,
        view.map(RecordingView::date).orElse(null),
        view.map(RecordingView::rhythm).orElse(null),
        shape(score.usable(), covariates).orElse(null),
        answers ? Driver.of(model, score.values(), parts) : List.of(),
        model.recalibration());
  }

  /** Half the width of a prediction's 95% interval, in log odds. */
  public static double reach(TrainedModel model, Prediction prediction) {
    double reach = Metrics.Z95 * Math.max(prediction.logOddsSe(), model.performance().refitSe());
    Recalibration update = model.recalibration();
    return update == null ? reach : update.reach(prediction.logOdds(), reach);
  }

  /** The doubt about a model whose cross-validated AUC could be that of chance. */
  public static Optional<Caution> chance(Performance performance) {
    return Chance.of("The model", "AUC", performance.aucCi());
  }

  private static List<String> sentences(Stream<String> texts) {
    return texts.map(text -> text.endsWith(".") ? text : text + ".").distinct().toList();
  }

  /** A key or a file's name at the start keeps its spelling. */
  private static String capitalised(String text) {
    return text.matches("(?s)[a-z]+ .*")
        ? Character.toUpperCase(text.charAt(0)) + text.substring(1)
        : text;
  }

  static double logit(double probability) {
    return Math.log(probability / (1 - probability));
  }

  private Map<String, NormProfile> norms(Map<String, Features> usable, double[] covariates) {
    Map<String, NormProfile> profiles = new LinkedHashMap<>();
    for (Norms norms : model.norms()) {
      Features features = usable.get(norms.measure().set());
      if (features != null) {
        profiles.put(
            norms.measure().set(),
            norms.compare(features.array(norms.measure().array()), covariates));
      }
    }
    for (MarkerNorms norms : model.markerNorms()) {
      Optional.ofNullable(usable.get(norms.set()))
          .ifPresent(features -> profiles.put(norms.set(), norms.compare(features, covariates)));
    }
    return profiles;
  }

  private Optional<NormProfile> shape(Map<String, Features> usable, double[] covariates) {
    return Optional.ofNullable(model.shapeNorms())
        .flatMap(
            norms ->
                Optional.ofNullable(usable.get(norms.set()))
                    .map(features -> norms.compare(features.info(), covariates)));
  }

  /** The terms of the norms' covariates, NaN where one is not known. */
  private double[] covariates(
      GivenValues given, Map<String, Features> usable, ApplicabilityChecks checks) {
    List<double[]> terms =
        model.covariates().stream().map(trait -> trait.terms(given.cell(trait.name()), 0)).toList();
    for (int k = 0; !usable.isEmpty() && k < terms.size(); k++) {
      String name = model.covariates().get(k).name();
      if (Double.isNaN(Vectors.sum(terms.get(k)))) {
        String why =
            given.cell(name).isMissing(0)
                ? ", which is missing"
                : ", since no control has this person's value";
        checks.add(
            Caution.check(
                    "unadjusted-norms", "The normal ranges are not adjusted for " + name + why)
                .aboutColumn(name));
      }
    }
    return terms.stream().flatMapToDouble(Arrays::stream).toArray();
  }

  private static Optional<Map.Entry<String, NormProfile>> byBand(Map<String, NormProfile> norms) {
    return norms.entrySet().stream().filter(set -> !set.getValue().isSpectrum()).findFirst();
  }

  private static double posi(Map<String, NormProfile> norms) {
    return norms.values().stream()
        .flatMap(profile -> Stream.ofNullable(profile.posi()))
        .mapToDouble(Deviation::value)
        .findFirst()
        .orElse(Double.NaN);
  }

  private Change change(
      Assessment previous, double logOdds, double prevalence, Map<String, NormProfile> norms) {
    checkComparable(previous);
    double before = model.probability(previous.logOdds(), prevalence);
    return new Change(
        previous.recording(),
        before,
        model.probability(logOdds, prevalence) - before,
        previous.posi(),
        posi(norms) - previous.posi(),
        byBand(norms)
            .flatMap(
                now ->
                    Optional.ofNullable(previous.norms().get(now.getKey()))
                        .map(then -> difference(now.getValue(), then)))
            .orElse(Map.of()));
  }

  private static Map<String, Map<String, Double>> difference(NormProfile now, NormProfile then) {
    return now.named(Dense.rows(now.z().length, b -> Vectors.minus(now.z()[b], then.z()[b])));
  }
}

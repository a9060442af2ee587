package org.megmark.assess;

import static org.megmark.base.Checks.require;

import java.util.ArrayList;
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
import org.megmark.base.Text;
import org.megmark.base.Version;
import org.megmark.learn.linear.Logistic;
import org.megmark.learn.stack.Prediction;
import org.megmark.learn.stack.Sample;
import org.megmark.learn.validation.Metrics;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Indices;
import org.megmark.numeric.NdArray;
import org.megmark.numeric.Vectors;
import org.megmark.recipe.Features;

/** Assesses people by one model. Each result depends on that person alone. */
@Internal
public final class Assessor {
  private final TrainedModel model;
  private final ModelFile file;

  public Assessor(ModelFile file) {
    model = file.model();
    this.file = file;
  }

  /** Refuses values that are no number or no known category, without any recording. */
  public void check(Map<String, String> columns) {
    given(columns);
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
    GivenValues given = given(person.columns());
    ApplicabilityChecks checks = new ApplicabilityChecks();
    person.failures().forEach(checks::add);
    Map<String, Features> usable = new LinkedHashMap<>();
    for (RecordingSet set : model.recordings()) {
      Features features = person.features().get(set.name());
      require(
          features != null || !person.failures().isEmpty(),
          "%s is neither computed nor failed",
          set.name());
      if (features != null && checks.recording(set, features)) {
        usable.put(set.name(), features);
      }
    }
    checkColumns(given, checks);
    List<double[]> values =
        model.inputs().stream().map(input -> values(input, given, usable, person.files())).toList();
    Map<String, Assessment.Distance> distances = distances(values, usable, checks);
    Map<String, NormProfile> norms = norms(usable, given, checks);
    Prediction prediction = model.stack().predict(new Sample(values, 0));
    List<String> imputed = imputed(values, checks);
    checks.version(file.version());
    checks.format(file.format());

    Population cohort = model.cohort();
    boolean answers = checks.refusals().isEmpty();
    double base =
        Objects.requireNonNullElse(
            prevalence, (double) cohort.cases() / (cohort.cases() + cohort.controls()));
    double logOdds = answers ? prediction.logOdds() : Double.NaN;
    double reach = reach(model, prediction);
    List<String> names = model.inputs().stream().map(Input::name).toList();
    Map<String, Double> contributions =
        answers ? Grouping.zip(names, k -> prediction.contributions()[k]) : Map.of();
    return new Assessment(
        Assessment.FORMAT,
        Version.current(),
        file.checksum(),
        person.recording(),
        person.columns(),
        answers,
        probability(logOdds, base),
        answers
            ? new double[] {probability(logOdds - reach, base), probability(logOdds + reach, base)}
            : null,
        base,
        logOdds,
        model.stack().combiner().coefficients()[0],
        contributions,
        imputed,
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
        Stream.of(checks.all(), person.cautions(), modelCautions())
            .flatMap(List::stream)
            .distinct()
            .toList(),
        distances,
        model.cohort(),
        model.performance(),
        previous == null ? null : change(previous, logOdds, base, norms),
        norms);
  }

  /** Half the width of a prediction's 95% interval, in log odds. */
  public static double reach(TrainedModel model, Prediction prediction) {
    return Metrics.Z95 * Math.max(prediction.logOddsSe(), model.performance().refitSe());
  }

  /** The doubt about a model whose cross-validated AUC could be that of chance. */
  public static Optional<Caution> chance(Performance performance) {
    return Chance.of("The model", "AUC", performance.aucCi());
  }

  private List<Caution> modelCautions() {
    List<Caution> cautions = new ArrayList<>();
    chance(model.performance()).ifPresent(cautions::add);
    model.cohort().cautions().forEach(text -> cautions.add(Caution.check("confound", text)));
    return cautions;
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

  private GivenValues given(Map<String, String> columns) {
    return new GivenValues(model.traits(), columns);
  }

  /** Bayes' rule: the likelihood ratio stays, and the prior odds are exchanged. */
  private double probability(double logOdds, double prevalence) {
    return Logistic.expit(
        logOdds + (logit(prevalence) - logit(model.stack().combiner().prevalence())));
  }

  private void checkColumns(GivenValues given, ApplicabilityChecks checks) {
    for (ColumnSummary trait : model.traits()) {
      double value = given.cell(trait.name()).number(0);
      if (!trait.name().equals(model.cohort().age())) {
        checks.number(trait, value);
      } else if (Double.isNaN(value)) {
        String message = " is not given, so it is not checked against the cohort's range";
        checks.add(
            Caution.check("age-not-given", trait.name() + message).aboutColumn(trait.name()));
      } else {
        checks.age(trait.name(), value, model.cohort().ageRange());
      }
    }
  }

  private static double[] values(
      Input input, GivenValues given, Map<String, Features> features, Map<String, NdArray> files) {
    if (input.set().isEmpty()) {
      return input.values(given.cell(input.source()), 0);
    }
    Features computed = features.get(input.set());
    NdArray array = computed == null ? files.get(input.set()) : computed.array(input.source());
    return array == null ? new double[0] : input.values(array);
  }

  private Map<String, Assessment.Distance> distances(
      List<double[]> values, Map<String, Features> usable, ApplicabilityChecks checks) {
    Map<String, Assessment.Distance> distances = new LinkedHashMap<>();
    for (int k = 0; k < values.size(); k++) {
      Input input = model.inputs().get(k);
      Features features = usable.get(input.set());

      checks.completeness(
          input.set(), model.stack().inputs().get(k), values.get(k), features != null);
      double distance = HeldOut.distance(model.stack().inputs().get(k), values.get(k));
      if (!Double.isNaN(distance)) {
        // The noise of an estimate grows as the root of how much shorter the recording is.
        double shorter =
            features == null
                ? 1
                : model.recording(input.set()).orElseThrow().seconds()
                    / features.info().secondsUsed();
        distances.put(
            input.name(),
            new Assessment.Distance(
                distance, model.cutOffs()[k] * Math.sqrt(Math.max(1, Math.min(4, shorter)))));
      }
    }
    checks.distances(distances);
    return distances;
  }

  private List<String> imputed(List<double[]> values, ApplicabilityChecks checks) {
    List<Input> absent = Indices.select(model.inputs(), k -> values.get(k).length == 0);
    List<String> names = absent.stream().map(Input::name).toList();
    if (names.size() == values.size() && checks.refusals().isEmpty()) {
      checks.add(
          Caution.serious("no-inputs", "Every input of the model is missing: " + Text.and(names)));
    }
    if (!checks.refusals().isEmpty()) {
      return List.of();
    }
    String how =
        " is missing and is imputed from the other inputs; the interval does not allow for that";
    for (Input input : absent) {
      Caution caution = Caution.check("imputed-input", input.name() + how).inFeatures(input.set());
      checks.add(input.set().isEmpty() ? caution.aboutColumn(input.source()) : caution);
    }
    return names;
  }

  private Map<String, NormProfile> norms(
      Map<String, Features> usable, GivenValues given, ApplicabilityChecks checks) {
    List<double[]> terms =
        model.covariates().stream().map(trait -> trait.terms(given.cell(trait.name()), 0)).toList();
    double[] covariates = terms.stream().flatMapToDouble(Arrays::stream).toArray();
    Map<String, NormProfile> profiles = new LinkedHashMap<>();
    for (Norms norms : model.norms()) {
      Features features = usable.get(norms.measure().set());
      if (features != null) {
        profiles.put(
            norms.measure().set(),
            norms.compare(features.array(norms.measure().array()), covariates));
      }
    }
    for (int k = 0; !profiles.isEmpty() && k < terms.size(); k++) {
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
    return profiles;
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
    double before = probability(previous.logOdds(), prevalence);
    return new Change(
        previous.recording(),
        before,
        probability(logOdds, prevalence) - before,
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

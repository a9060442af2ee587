package org.megmark.report.assessment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.megmark.analysis.Chance;
import org.megmark.assess.Assessment;
import org.megmark.assess.Assessor;
import org.megmark.assess.Change;
import org.megmark.assess.Deviation;
import org.megmark.assess.NormProfile;
import org.megmark.assess.Performance;
import org.megmark.assess.Population;
import org.megmark.assess.Recalibration;
import org.megmark.base.Caution;
import org.megmark.base.Internal;
import org.megmark.base.Text;
import org.megmark.numeric.Indices;
import org.megmark.report.GroupNames;
import org.megmark.report.RegionNames;

/** An assessment and its model in plain sentences, for the page and the console. */
@Internal
public final class AssessmentWords {
  static final double ALPHA = 0.05;
  private static final int MOST_NAMED = 4;

  private AssessmentWords() {}

  /** The probability, the slowing, the deviations and the change. */
  public static List<String> findings(Assessment result) {
    List<String> sentences = new ArrayList<>(List.of(probability(result)));
    sentences.addAll(details(result));
    return sentences;
  }

  /** Whom a model was trained on, and how well it did. */
  public static List<String> model(Population cohort, Performance performance) {
    double[] ages = cohort.ageRange();
    List<String> sentences = new ArrayList<>();
    sentences.add(
        Text.format(
            "The model was trained on %d cases (%s) and %d controls (%s)%s.",
            cohort.cases(),
            group(cohort, true),
            cohort.controls(),
            group(cohort, false),
            ages.length == 0
                ? ""
                : " aged " + Text.number(ages[0]) + " to " + Text.number(ages[1])));
    sentences.add(
        Text.format(
            "On held-out people (%d folds, %d repeats) its AUC was %.2f (95%% interval %.2f to %.2f)%s.",
            performance.folds(),
            performance.repeats(),
            performance.auc(),
            performance.aucCi()[0],
            performance.aucCi()[1],
            Chance.isWithin(performance.aucCi())
                ? ""
                : Text.format(
                    ", its sensitivity %.0f%%, its specificity %.0f%% and its Brier score %.2f",
                    100 * performance.sensitivity(),
                    100 * performance.specificity(),
                    performance.brier())));
    Assessor.chance(performance).map(Caution::text).ifPresent(sentences::add);
    sentences.addAll(cohort.cautions());
    return sentences;
  }

  /** The study's label of the cases or of the controls, or else their column and value. */
  public static String group(Population cohort, boolean cases) {
    String label = cases ? cohort.caseLabel() : cohort.controlLabel();
    return label.isEmpty()
        ? GroupNames.of(cohort.group(), cases ? cohort.caseName() : cohort.controlName())
        : label;
  }

  /** Whether the person gets a probability from a model that is shown to beat chance. */
  static boolean statesProbability(Assessment result) {
    return result.inDistribution() && !Chance.isWithin(result.performance().aucCi());
  }

  /**
   * The comparisons with the controls that are shown. The spectrum's shape stands for the spectrum
   * itself.
   */
  static List<NormProfile> shown(Assessment result) {
    return Stream.concat(
            result.norms().values().stream()
                .filter(profile -> result.shape() == null || !profile.isSpectrum()),
            Stream.ofNullable(result.shape()))
        .toList();
  }

  /** The probability with what it assumes, or why there is none. */
  static String probability(Assessment result) {
    double[] interval = result.probabilityCi();
    if (interval == null) {
      return "No probability is given. " + String.join(" ", result.refusals());
    }
    Optional<Caution> chance = Assessor.chance(result.performance());
    if (chance.isPresent()) {
      return "No probability is stated. " + chance.get().text();
    }
    Population cohort = result.cohort();
    Recalibration update = result.recalibration();
    int cases = update == null ? cohort.cases() : update.cases();
    int controls = update == null ? cohort.controls() : update.controls();
    boolean restated = Math.abs(result.prevalence() * (cases + controls) - cases) > 1e-6;
    return Text.format(
        "The probability of %s rather than %s is %s (%s). It assumes that %s%% of people like this"
            + " one are cases, %s.",
        group(cohort, true),
        group(cohort, false),
        percent(result.probability()),
        interval(interval),
        restated
            ? Text.number(100 * result.prevalence())
            : Text.fixed(100 * result.prevalence(), 0),
        restated
            ? "as was stated"
            : "as in the cohort"
                + (update == null ? "" : " that the model was recalibrated in")
                + "; where cases are rarer, it is lower");
  }

  /** The slowing and the deviations, unless the person is refused, and any change. */
  static List<String> details(Assessment result) {
    List<String> sentences = new ArrayList<>();
    if (statesProbability(result)) {
      ClinicalWords.drivers(result).ifPresent(sentences::add);
    }
    if (result.inDistribution()) {
      Optional.ofNullable(result.posteriorRhythm())
          .map(ClinicalWords::rhythm)
          .ifPresent(sentences::add);
      posi(result).ifPresent(posi -> sentences.add(slowing(posi)));
      shown(result)
          .forEach(
              profile ->
                  sentences.add(deviations(profile, result.shape() != null) + corrected(profile)));
    }
    if (statesProbability(result)) {
      ClinicalWords.contrast(result, shown(result)).ifPresent(sentences::add);
    }
    Optional.ofNullable(result.change()).ifPresent(change -> sentences.add(change(result, change)));
    return sentences;
  }

  /** What the probability's interval covers, and what it does not. */
  static String intervalMeaning() {
    return "The interval shows the luck of the sample: it covers what models trained on other cohorts of this size would say on average. This person's true risk can lie outside it, since every such model misses part of what the data hold.";
  }

  static String interval(double[] ends) {
    String low = percent(ends[0]);
    String high = percent(ends[1]);
    return low.equals(high)
        ? "its whole 95% interval is " + low
        : "95% interval " + low + " to " + high;
  }

  /** No cohort can support certainty, so the ends are not rounded to it. */
  static String percent(double share) {
    return Double.isNaN(share)
        ? "withheld"
        : share < 0.01 ? "under 1%" : share > 0.99 ? "over 99%" : Text.fixed(100 * share, 0) + "%";
  }

  static Optional<Deviation> posi(Assessment result) {
    return result.norms().values().stream()
        .flatMap(profile -> Stream.ofNullable(profile.posi()))
        .findFirst()
        .filter(posi -> Double.isFinite(posi.z()));
  }

  static String pace(Deviation posi) {
    return posi.value() < posi.low() ? "slowed" : posi.value() > posi.high() ? "faster" : "normal";
  }

  private static String slowing(Deviation posi) {
    return Text.format(
        "Averaged over the head, the pace of the rhythms is %s: POSI is %s z/Hz, and its normal"
            + " range %s to %s.",
        pace(posi),
        Text.fixed(posi.value(), 3),
        Text.fixed(posi.low(), 3),
        Text.fixed(posi.high(), 3));
  }

  private static String corrected(NormProfile profile) {
    long tests =
        Arrays.stream(profile.p()).flatMapToDouble(Arrays::stream).filter(Double::isFinite).count();
    return " (corrected for " + tests + " comparisons).";
  }

  private static String deviations(NormProfile profile, boolean byShape) {
    if (ClinicalWords.isMarkers(profile)) {
      return ClinicalWords.markers(profile);
    }
    List<String> parts = new ArrayList<>();
    for (int row = 0; row < profile.z().length; row++) {
      for (int sign : new int[] {1, -1}) {
        double[] z = profile.z()[row];
        double[] p = profile.correctedP()[row];
        IntPredicate differs = k -> p[k] < ALPHA && sign * z[k] > 0;
        int[] found = Indices.where(z.length, differs);
        if (found.length > 0) {
          parts.add(
              (profile.isSpectrum() ? "power" : profile.bands().get(row))
                  + (sign > 0 ? " is raised " : " is lowered ")
                  + (profile.isSpectrum()
                      ? runs(profile.frequencies(), differs)
                      : regions(profile.regions(), z, found)));
        }
      }
    }
    String what =
        !profile.isSpectrum() ? "the bands" : byShape ? "the spectrum's shape" : "the spectrum";
    return parts.isEmpty()
        ? "Nothing in " + what + " differs from the controls beyond chance"
        : "In " + what + ", " + String.join("; ", parts);
  }

  private static String change(Assessment result, Change change) {
    String visit = "the earlier visit (" + change.previousRecording() + ")";
    if (Double.isNaN(change.previousProbability())) {
      return "No change is given, since the model did not answer at " + visit + ".";
    }
    if (Chance.isWithin(result.performance().aucCi())) {
      return "No change in probability since " + visit + " is stated.";
    }
    String before = percent(change.previousProbability());
    if (!result.inDistribution()) {
      return "No change is given. At "
          + visit
          + " the probability was "
          + before
          + ", at today's assumed share of cases.";
    }
    return Text.format(
        "Since %s the probability went from %s to %s, both at today's assumed share of cases%s."
            + " The model has no repeat visits, so it cannot say how much change is normal.",
        visit,
        before,
        percent(result.probability()),
        Double.isNaN(change.posi())
            ? ""
            : ", and POSI from "
                + Text.fixed(change.previousPosi(), 3)
                + " to "
                + Text.fixed(result.posi(), 3)
                + " z/Hz");
  }

  private static String regions(List<String> names, double[] z, int[] found) {
    int peak = found[Indices.best(found.length, k -> Math.abs(z[found[k]]))];
    return found.length <= MOST_NAMED
        ? "at " + Text.and(Arrays.stream(found).mapToObj(names::get).map(RegionNames::of).toList())
        : "in "
            + found.length
            + " of "
            + names.size()
            + " regions, most at "
            + RegionNames.of(names.get(peak));
  }

  private static String runs(double[] hz, IntPredicate differs) {
    List<String> runs = new ArrayList<>();
    for (int[] run : Indices.runs(Indices.flags(hz.length, differs))) {
      String from = Text.fixed(hz[run[0]], 1);
      runs.add(run[0] == run[1] ? from : from + " to " + Text.fixed(hz[run[1]], 1));
    }
    return "at " + Text.and(runs) + " Hz";
  }
}

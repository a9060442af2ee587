package org.megmark.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.megmark.assess.Assessment;
import org.megmark.assess.Change;
import org.megmark.assess.Deviation;
import org.megmark.assess.Performance;
import org.megmark.assess.Population;
import org.megmark.assess.Profile;
import org.megmark.base.Internal;
import org.megmark.base.Text;

/** An assessment and its model in plain sentences, for the page and the console. */
@Internal
public final class AssessmentWords {
  static final double ALPHA = 0.05;
  private static final int MOST_NAMED = 4;

  private AssessmentWords() {}

  /** The probability, the slowing, the deviations and the change. */
  public static List<String> findings(Assessment result) {
    List<String> sentences = new ArrayList<>();
    double[] interval = result.probabilityCi();
    sentences.add(
        interval == null
            ? "No probability is given. " + String.join(" ", result.refusals())
            : Text.format(
                "The probability of %s is %s (95%% interval %s to %s), where %s of people are"
                    + " cases.",
                outcome(result.cohort()),
                percent(result.probability()),
                percent(interval[0]),
                percent(interval[1]),
                percent(result.prevalence())));
    if (result.inDistribution()) {
      posi(result)
          .ifPresent(
              posi ->
                  sentences.add(
                      "The slowing index POSI is "
                          + Text.fixed(posi.value(), 3)
                          + " z/Hz: "
                          + verdict(posi)
                          + "."));
      result.norms().values().forEach(profile -> sentences.add(deviations(profile)));
    }
    Optional.ofNullable(result.change()).ifPresent(change -> sentences.add(change(result, change)));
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
            GroupNames.of(cohort.group(), cohort.caseName()),
            cohort.controls(),
            GroupNames.of(cohort.group(), cohort.controlName()),
            ages.length == 0
                ? ""
                : " aged " + Text.number(ages[0]) + " to " + Text.number(ages[1])));
    sentences.add(
        Text.format(
            "On held-out people (%d folds, %d repeats) its AUC was %.2f (95%% interval %.2f to"
                + " %.2f), its sensitivity %.0f%%, its specificity %.0f%% and its Brier score"
                + " %.2f.",
            performance.folds(),
            performance.repeats(),
            performance.auc(),
            performance.aucCi()[0],
            performance.aucCi()[1],
            100 * performance.sensitivity(),
            100 * performance.specificity(),
            performance.brier()));
    if (performance.aucCi()[0] <= 0.5) {
      sentences.add(
          "That interval includes chance, so the model is not shown to tell the groups apart.");
    }
    sentences.addAll(cohort.cautions());
    return sentences;
  }

  static String outcome(Population cohort) {
    return GroupNames.of(cohort.group(), cohort.caseName())
        + " rather than "
        + GroupNames.of(cohort.group(), cohort.controlName());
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

  static String verdict(Deviation posi) {
    String range =
        "the normal range of " + Text.fixed(posi.low(), 3) + " to " + Text.fixed(posi.high(), 3);
    return (posi.value() < posi.low()
            ? "slower than "
            : posi.value() > posi.high() ? "faster than " : "within ")
        + range;
  }

  static String deviations(Profile profile) {
    List<String> parts = new ArrayList<>();
    for (int row = 0; row < profile.z().length; row++) {
      for (int sign : new int[] {1, -1}) {
        double[] z = profile.z()[row];
        double[] p = profile.correctedP()[row];
        int[] found =
            IntStream.range(0, z.length).filter(k -> p[k] < ALPHA && sign * z[k] > 0).toArray();
        if (found.length > 0) {
          parts.add(
              (profile.isSpectrum() ? "power" : profile.bands().get(row))
                  + (sign > 0 ? " is raised " : " is lowered ")
                  + (profile.isSpectrum()
                      ? runs(profile.frequencies(), found)
                      : regions(profile.regions(), found)));
        }
      }
    }
    long tests =
        Arrays.stream(profile.p()).flatMapToDouble(Arrays::stream).filter(Double::isFinite).count();
    return "Corrected for "
        + tests
        + (profile.isSpectrum() ? " frequencies, " : " comparisons of band power, ")
        + (parts.isEmpty() ? "none differs from the controls" : String.join("; ", parts))
        + ".";
  }

  static String change(Assessment result, Change change) {
    String posi =
        Double.isNaN(change.posi())
            ? ""
            : ", and POSI from "
                + Text.fixed(change.previousPosi(), 3)
                + " to "
                + Text.fixed(result.posi(), 3)
                + " z/Hz";
    return "Since "
        + change.previousRecording()
        + " the probability went from "
        + percent(change.previousProbability())
        + " to "
        + percent(result.probability())
        + posi
        + ". The model has no repeat visits, so it cannot say how much change is normal.";
  }

  private static String regions(List<String> names, int[] found) {
    return found.length <= MOST_NAMED
        ? "at " + Text.and(Arrays.stream(found).mapToObj(names::get).toList())
        : "in " + found.length + " of " + names.size() + " regions";
  }

  private static String runs(double[] hz, int[] found) {
    List<String> runs = new ArrayList<>();
    int start = 0;
    for (int k = 0; k < found.length; k++) {
      if (k + 1 == found.length || found[k + 1] > found[k] + 1) {
        runs.add(
            Text.fixed(hz[found[start]], 1)
                + (k == start ? "" : " to " + Text.fixed(hz[found[k]], 1)));
        start = k + 1;
      }
    }
    return "at " + Text.and(runs) + " Hz";
  }
}

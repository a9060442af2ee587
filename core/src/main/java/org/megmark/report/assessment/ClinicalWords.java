package org.megmark.report.assessment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.megmark.assess.Assessment;
import org.megmark.assess.Driver;
import org.megmark.assess.NormProfile;
import org.megmark.base.Text;
import org.megmark.numeric.Indices;
import org.megmark.spectral.markers.Marker;
import org.megmark.spectral.markers.PosteriorRhythm;
import org.megmark.spectral.markers.Region;

/**
 * The sentences of an assessment that speak a neurologist's language: the rhythm, the markers, and
 * what drove the probability.
 */
final class ClinicalWords {
  private static final int MOST_DRIVERS = 3;
  private static final int MOST_MARKERS = 4;

  /** A smaller part changes the odds by under a tenth. */
  private static final double LEAST_LOG_ODDS = 0.1;

  /** Nearer to the cohort's mean, in standard deviations, a value is neither high nor low. */
  private static final double LEAST_Z = 0.25;

  /** The usual lower limit of the posterior rhythm in waking adults. */
  private static final double LEAST_USUAL_HZ = 8;

  private ClinicalWords() {}

  /** Whether a profile is of the standard markers, and not of bands or a spectrum. */
  static boolean isMarkers(NormProfile profile) {
    return profile.bands().contains(Marker.THETA_ALPHA.label())
        && profile.regions().contains(Region.ALL.label());
  }

  static String rhythm(PosteriorRhythm rhythm) {
    return Double.isNaN(rhythm.hz())
        ? "There is no posterior dominant rhythm: no peak from 5 to 13 Hz stands clear of the background. Open eyes, drowsiness and a very short recording can hide one."
        : "The posterior dominant rhythm is at "
            + Text.fixed(rhythm.hz(), 1)
            + " Hz"
            + (isSlow(rhythm) ? ", below the 8 Hz that is usual in waking adults." : ".");
  }

  static boolean isSlow(PosteriorRhythm rhythm) {
    return Math.round(10 * rhythm.hz()) < 10 * LEAST_USUAL_HZ;
  }

  /** The markers that differ beyond chance, the clearest first. */
  static String markers(NormProfile profile) {
    ToDoubleFunction<Integer> least =
        row -> Arrays.stream(profile.correctedP()[row]).filter(Double::isFinite).min().orElse(1);
    List<Integer> rows =
        IntStream.range(0, profile.bands().size())
            .boxed()
            .filter(row -> least.applyAsDouble(row) < AssessmentWords.ALPHA)
            .sorted(Comparator.comparingDouble(least))
            .toList();
    if (rows.isEmpty()) {
      return "No marker differs from the controls beyond chance";
    }
    return "Against the controls, "
        + rows.stream()
            .limit(MOST_MARKERS)
            .map(row -> "the " + marker(profile, row).words() + " is " + departures(profile, row))
            .collect(Collectors.joining("; "))
        + (rows.size() > MOST_MARKERS
            ? "; and "
                + Text.count(
                    rows.size() - MOST_MARKERS, "more marker differs", "more markers differ")
            : "");
  }

  static Marker marker(NormProfile profile, int row) {
    return Marker.named(profile.bands().get(row)).orElseThrow();
  }

  /**
   * Where one marker differs beyond chance, as "high (temporal and occipital)"; empty if nowhere.
   */
  static String departures(NormProfile profile, int row) {
    List<String> parts = new ArrayList<>();
    for (int sign : new int[] {1, -1}) {
      List<String> found =
          Indices.select(
              profile.regions(),
              r ->
                  profile.correctedP()[row][r] < AssessmentWords.ALPHA
                      && sign * profile.z()[row][r] > 0);
      List<String> regions =
          found.stream().filter(name -> !name.equals(Region.ALL.label())).toList();
      if (!found.isEmpty()) {
        String where =
            regions.isEmpty()
                ? "whole head"
                : regions.size() == Region.FIVE.size() ? "everywhere" : String.join(", ", regions);
        parts.add((sign > 0 ? "high (" : "low (") + where + ")");
      }
    }
    return Text.and(parts);
  }

  /** What raised the probability and what lowered it. */
  static Optional<String> drivers(Assessment result) {
    List<String> sides = new ArrayList<>();
    for (boolean raised : new boolean[] {true, false}) {
      List<String> parts =
          result.drivers().stream()
              .filter(driver -> (raised ? driver.logOdds() : -driver.logOdds()) >= LEAST_LOG_ODDS)
              .limit(MOST_DRIVERS)
              .map(ClinicalWords::driver)
              .toList();
      if (!parts.isEmpty()) {
        sides.add((raised ? "raised by " : "lowered by ") + Text.and(parts));
      }
    }
    return result.drivers().isEmpty()
        ? Optional.empty()
        : Optional.of(
            sides.isEmpty()
                ? "Nothing moved the probability far from that of the training cohort's average person."
                : "Compared with the training cohort's average person, cases included, the probability was "
                    + String.join(", and ", sides)
                    + ".");
  }

  static String driver(Driver driver) {
    if (Double.isNaN(driver.z())) {
      return driver.what();
    }
    return (Math.abs(driver.z()) < LEAST_Z
            ? "the pattern of "
            : driver.z() > 0 ? "higher " : "lower ")
        + driver.what();
  }

  /** Why the probability and the normal ranges seem to disagree, where they do. */
  static Optional<String> contrast(Assessment result, List<NormProfile> shown) {
    boolean differs = shown.stream().anyMatch(AssessmentFigures::anyMarked);
    boolean high = result.probability() > 0.5;
    if (shown.isEmpty() || high == differs) {
      return Optional.empty();
    }
    return Optional.of(
        high
            ? "This probability can stand beside findings that do not differ from the controls. The model adds up many small shifts that all point one way, and only"
                + " chooses between its two groups, while a single finding is named only when it lies far outside the normal range."
            : "A low probability can stand beside findings that differ from the controls: they are not the pattern that the model learned, or other inputs"
                + " outweigh them. They may have another cause.");
  }
}

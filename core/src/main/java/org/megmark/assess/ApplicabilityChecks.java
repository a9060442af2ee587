package org.megmark.assess;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.megmark.base.Caution;
import org.megmark.base.Text;
import org.megmark.base.Version;
import org.megmark.learn.prepare.Scaler;
import org.megmark.learn.stack.InputModel;
import org.megmark.recipe.FeatureInfo;
import org.megmark.recipe.Features;

/**
 * Whether a model applies to a person: the reasons to withhold a probability, which are serious
 * cautions, and the lesser doubts.
 */
final class ApplicabilityChecks {
  private static final double MOST_YEARS_OUTSIDE = 10;
  private static final double UNUSUAL_SD = 4;
  private static final double IMPOSSIBLE_SD = 10;
  private static final double ENOUGH_S = 30;
  private static final double LEVEL_TAIL = 0.0005;

  /** A factor of 3 in amplitude, which skulls and amplifiers can explain. */
  private static final double LEAST_LEVEL_DB = 9.5;

  /**
   * White noise has 1 - 1 / (2 k) over k periodograms; a low-voltage EEG with muscle nears 0.96.
   */
  private static final double WHITE = 0.99;

  private static final double WHITE_IF_SHORT = 0.95;

  /** A brain's spectrum stays above 0.05, however steep or peaked. */
  private static final double LINES = 0.01;

  private static final double COLOURED = 0.9;
  private static final double MOST_MISSING = 0.25;

  private final Set<Caution> refusals = new LinkedHashSet<>();
  private final Set<Caution> doubts = new LinkedHashSet<>();

  List<Caution> refusals() {
    return List.copyOf(refusals);
  }

  /** The refusals, and then the doubts. */
  List<Caution> all() {
    return Stream.concat(refusals.stream(), doubts.stream()).toList();
  }

  /** Whatever is serious withholds the probability. */
  void add(Caution caution) {
    (caution.severity() == Caution.Severity.SERIOUS ? refusals : doubts).add(caution);
  }

  void version(String trainedBy) {
    if (!trainedBy.equals(Version.current())) {
      String versions = "megmark " + trainedBy + " and this is " + Version.current();
      add(
          Caution.check(
              "other-version",
              "The model was trained by " + versions + ", whose cleaning and features may differ"));
    }
  }

  void format(int format) {
    if (format == 1) {
      add(
          Caution.check(
                  "narrow-interval", "The model is of format 1, whose 95% intervals are too narrow")
              .withRemedy("train it again"));
    }
  }

  void age(String column, double age, double[] range) {
    double outside = Math.max(range[0] - age, age - range[1]);
    String fact =
        Text.format(
            "%s %s is %s years outside the cohort's range of %s to %s",
            column,
            Text.number(age),
            Text.number(outside),
            Text.number(range[0]),
            Text.number(range[1]));
    if (outside > MOST_YEARS_OUTSIDE) {
      String limit =
          "; the model does not answer beyond " + Text.number(MOST_YEARS_OUTSIDE) + " years";
      add(Caution.serious("age-outside", fact + limit).aboutColumn(column));
    } else if (outside > 0) {
      add(
          Caution.check("age-outside", fact + ", so the result is an extrapolation")
              .aboutColumn(column));
    }
  }

  void number(ColumnSummary trait, double value) {
    double z = Math.abs(value - trait.mean()) / trait.sd();
    String fact =
        Text.format(
            "%s %s lies %s standard deviations from the cohort's mean of %s",
            trait.name(), Text.number(value), Text.number(z), Text.number(trait.mean()));
    if (z > UNUSUAL_SD) {
      Caution.Severity severity =
          z > IMPOSSIBLE_SD ? Caution.Severity.SERIOUS : Caution.Severity.CHECK;
      add(
          Caution.of("value-outside", severity, fact)
              .withRemedy("check the value and its unit")
              .aboutColumn(trait.name()));
    }
  }

  /**
   * Judges one set's features, and tells whether their arrays line up with the cohort's.
   *
   * @param followsGain whether any input of the model does
   * @param leastS the clean seconds that are enough; null for the usual limit
   */
  boolean recording(
      RecordingSet set, Features features, boolean followsGain, @Nullable Double leastS) {
    FeatureInfo info = features.info();
    Consumer<Caution> found = caution -> add(caution.inFeatures(set.name()));
    String rate = "The recording's rate of " + Text.number(info.rateHz()) + " Hz";
    String usual = Text.number(set.rateHz()) + " Hz";
    if (!set.fits(features)) {
      String lack =
          " does not give the frequencies of " + set.name() + ", which the cohort had at ";
      found.accept(Caution.serious("low-rate", rate + lack + usual));
      return false;
    }
    if (!RecordingSet.noise(info).stream().allMatch(set.noises()::contains)) {
      String message =
          "There is no empty room, which everyone in the cohort had, so "
              + set.name()
              + " is on another scale than theirs";
      found.accept(
          Caution.serious("empty-room-needed", message).withRemedy("name one with --empty-room"));
      return false;
    }
    if (info.rateHz() < 0.99 * set.rateHz()) {
      String effect = ", so its highest frequencies may be weakened";
      found.accept(Caution.check("low-rate", rate + " is below the cohort's " + usual + effect));
    }
    duration(
        set,
        info.secondsUsed(),
        Objects.requireNonNullElse(leastS, Math.min(ENOUGH_S, set.seconds() / 2)),
        found);
    spectrum(set, info, followsGain, found);
    return true;
  }

  /**
   * Judges an input's values. They may be empty where it was not given, but not if the recording
   * was.
   */
  void completeness(String set, InputModel model, double[] values, boolean fromRecording) {
    String input = model.input().name();
    Scaler scaler = model.scaler();
    // What the cohort lacked too, such as a map's medial wall, is not missed.
    IntPredicate used =
        j -> scaler == null || !model.spaces().isEmpty() || scaler.gains()[0][j] != 0;
    double missing =
        IntStream.range(0, values.length)
            .filter(used)
            .map(j -> Double.isNaN(values[j]) ? 1 : 0)
            .average()
            .orElse(values.length == 0 ? 1 : 0);
    if (missing > MOST_MISSING && (fromRecording || values.length > 0)) {
      String message =
          Text.format(
              "The %s no value for %.0f%% of %s",
              fromRecording ? "recording gives" : "person has", 100 * missing, input);
      add(Caution.serious("missing-values", message).inFeatures(set));
    } else if (missing > 0 && values.length > 0) {
      String message =
          Text.number(100 * missing)
              + "% of "
              + input
              + " is missing, and counts as the cohort's mean";
      add(Caution.check("missing-values", message).inFeatures(set));
    }
  }

  void distances(Map<String, Assessment.Distance> distances) {
    List<String> far =
        distances.entrySet().stream()
            .filter(input -> input.getValue().distance() > input.getValue().cutOff())
            .map(
                input ->
                    Text.format(
                        "%s lies at %.1f standard deviations (limit %.1f)",
                        input.getKey(), input.getValue().distance(), input.getValue().cutOff()))
            .toList();
    if (!far.isEmpty()) {
      String message = "The features are far from those of the cohort's cases and controls: ";
      add(Caution.serious("far-from-cohort", message + Text.and(far)));
    }
  }

  private static void duration(
      RecordingSet set, double seconds, double least, Consumer<Caution> found) {
    if (seconds < 0.999 * least) {
      String message =
          Text.format(
              "There is too little clean data for %s: %s s, where the model needs %s s",
              set.name(), Text.number(seconds), Text.number(least));
      found.accept(Caution.serious("short-for-model", message));
    } else if (seconds < set.seconds() / 2) {
      String message =
          Text.format(
              "Only %s s are clean for %s, against the cohort's usual %s s, so the result is"
                  + " noisier than its ranges show",
              Text.number(seconds), set.name(), Text.number(set.seconds()));
      found.accept(Caution.check("short-for-model", message));
    }
  }

  private static void spectrum(
      RecordingSet set, FeatureInfo info, boolean followsGain, Consumer<Caution> found) {
    Norm.Expectation usual = set.level().expect();
    double excess = RecordingSet.level(info) - usual.mean();
    if (Math.abs(excess) > Math.max(LEAST_LEVEL_DB, usual.reach(LEVEL_TAIL))) {
      String message =
          Text.format(
              "The signal in %s is %s times %s than is usual in the cohort",
              set.name(),
              Text.number(Math.pow(10, Math.abs(excess) / 20)),
              excess > 0 ? "larger" : "smaller");
      found.accept(
          (followsGain
                  ? Caution.serious("wrong-scale", message)
                  : Caution.check(
                      "wrong-scale", message + ", on which the probability does not depend"))
              .withRemedy("check the recording's unit and gain"));
    }
    double periodograms = Math.floor(info.secondsUsed() / 2) * info.rank();
    double flatness = RecordingSet.flatness(info);
    if (flatness < LINES && set.flatness() > 10 * LINES) {
      found.accept(
          Caution.serious(
              "test-signal",
              "The spectrum from 2 to 30 Hz is a few lines, as that of a test signal is and that of a brain is not"));
    }
    if (flatness > Math.max(WHITE_IF_SHORT, Math.min(WHITE, 1 - 1.2 / periodograms))
        && set.flatness() < COLOURED) {
      String message =
          "The spectrum is flat from 2 to 30 Hz, as that of white noise is and that of a brain is not";
      found.accept(Caution.serious("white-noise", message));
    }
  }
}

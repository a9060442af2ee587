package org.megmark.assess;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.megmark.base.Text;
import org.megmark.base.Version;
import org.megmark.learn.prepare.Scaler;
import org.megmark.learn.stack.InputModel;
import org.megmark.recipe.FeatureInfo;
import org.megmark.recipe.Features;

/** Collects the reasons to withhold a probability, and the lesser doubts, as sentences. */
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

  private static final double COLOURED = 0.9;
  private static final double MOST_MISSING = 0.25;

  private final Set<String> refusals = new LinkedHashSet<>();
  private final Set<String> doubts = new LinkedHashSet<>();

  List<String> refusals() {
    return List.copyOf(refusals);
  }

  /** The refusals, and then the doubts. */
  List<String> warnings() {
    return Stream.concat(refusals.stream(), doubts.stream()).toList();
  }

  void refuse(String sentence) {
    refusals.add(sentence);
  }

  void doubt(String sentence) {
    doubts.add(sentence);
  }

  void version(String trainedBy) {
    if (!trainedBy.equals(Version.current())) {
      doubt(
          Text.format(
              "The model was trained by megmark %s and this is %s, whose cleaning and features may"
                  + " differ.",
              trainedBy, Version.current()));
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
      refuse(
          fact
              + "; the model does not answer beyond "
              + Text.number(MOST_YEARS_OUTSIDE)
              + " years.");
    } else if (outside > 0) {
      doubt(fact + ", so the result is an extrapolation.");
    }
  }

  void number(ColumnSummary trait, double value) {
    double z = Math.abs(value - trait.mean()) / trait.sd();
    String fact =
        Text.format(
            "%s %s lies %s standard deviations from the cohort's mean of %s; check the value and"
                + " its unit.",
            trait.name(), Text.number(value), Text.number(z), Text.number(trait.mean()));
    if (z > IMPOSSIBLE_SD) {
      refuse(fact);
    } else if (z > UNUSUAL_SD) {
      doubt(fact);
    }
  }

  /** Judges one set's features, and tells whether their arrays line up with the cohort's. */
  boolean recording(RecordingSet set, Features features) {
    FeatureInfo info = features.info();
    String rates = Text.format("The recording's rate of %s Hz", Text.number(info.rateHz()));
    if (!set.fits(features)) {
      refuse(
          Text.format(
              "%s does not give the frequencies of %s, which the cohort had at %s Hz.",
              rates, set.name(), Text.number(set.rateHz())));
      return false;
    }
    if (!RecordingSet.noise(info).stream().allMatch(set.noises()::contains)) {
      refuse(
          "There is no empty room, which everyone in the cohort had, so "
              + set.name()
              + " is on another scale than theirs; name one with --empty-room.");
      return false;
    }
    if (info.rateHz() < 0.99 * set.rateHz()) {
      doubt(
          Text.format(
              "%s is below the cohort's %s Hz, so its highest frequencies may be weakened.",
              rates, Text.number(set.rateHz())));
    }
    duration(set, info.secondsUsed());
    spectrum(set, info);
    return true;
  }

  /** Judges the values of an input that was measured, which may be empty. */
  void completeness(InputModel model, double[] values, boolean fromRecording) {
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
    if (fromRecording && missing > MOST_MISSING) {
      refuse(Text.format("The recording gives no value for %.0f%% of %s.", 100 * missing, input));
    } else if (missing > 0 && values.length > 0) {
      doubt(
          Text.format(
              "%s%% of %s is missing, and counts as the cohort's mean.",
              Text.number(100 * missing), input));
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
      refuse(
          "The features are far from those of the cohort's cases and controls: "
              + Text.and(far)
              + ".");
    }
  }

  private void duration(RecordingSet set, double seconds) {
    double least = Math.min(ENOUGH_S, set.seconds() / 2);
    if (seconds < 0.999 * least) {
      refuse(
          Text.format(
              "There is too little clean data for %s: %s s, where the model needs %s s.",
              set.name(), Text.number(seconds), Text.number(least)));
    } else if (seconds < set.seconds() / 2) {
      doubt(
          Text.format(
              "Only %s s are clean for %s, against the cohort's usual %s s, so the result is"
                  + " noisier than its ranges show.",
              Text.number(seconds), set.name(), Text.number(set.seconds())));
    }
  }

  private void spectrum(RecordingSet set, FeatureInfo info) {
    Norm.Expectation usual = set.level().expect();
    double excess = RecordingSet.level(info) - usual.mean();
    if (Math.abs(excess) > Math.max(LEAST_LEVEL_DB, usual.reach(LEVEL_TAIL))) {
      refuse(
          Text.format(
              "The signal in %s is %s times %s than is usual in the cohort; check the recording's"
                  + " unit and gain.",
              set.name(),
              Text.number(Math.pow(10, Math.abs(excess) / 20)),
              excess > 0 ? "larger" : "smaller"));
    }
    if (RecordingSet.flatness(info) > WHITE && set.flatness() < COLOURED) {
      refuse(
          "The spectrum is flat from 2 to 30 Hz, as that of white noise is and that of a brain is"
              + " not.");
    }
  }
}

package org.megmark.study.extract;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.megmark.assess.RecordingSet;
import org.megmark.base.Caution;
import org.megmark.base.Internal;
import org.megmark.base.Settings;
import org.megmark.clean.maxwell.Maxwell;
import org.megmark.clean.maxwell.MaxwellInputs;
import org.megmark.clean.maxwell.MaxwellOptions;
import org.megmark.recipe.FeatureOptions;
import org.megmark.study.cache.InputChecksums;

/**
 * The Maxwell filter's files in a model: it keeps the contents of those that its whole cohort
 * shared, and a new recording gets them where it has none of its own.
 */
@Internal
public final class ModelMaxwell {
  private static final String CALIBRATION = "calibration";
  private static final String CROSSTALK = "crosstalk";
  private static final String POSITIONS = "head_positions";
  private static final String DESTINATION = "destination";
  private static final List<String> KEYS = List.of(CALIBRATION, CROSSTALK, POSITIONS, DESTINATION);

  private ModelMaxwell() {}

  /** The contents of the files that everyone has, or has a copy of. */
  public static MaxwellInputs shared(List<MaxwellFiles> people) {
    return new MaxwellFiles(
            common(people, CALIBRATION),
            common(people, CROSSTALK),
            null,
            common(people, DESTINATION))
        .load();
  }

  /** The keys for which somebody has a file that is not everyone's. */
  public static List<String> personal(List<MaxwellFiles> people) {
    return KEYS.stream()
        .filter(key -> people.stream().anyMatch(files -> file(files, key) != null))
        .filter(key -> key.equals(POSITIONS) || common(people, key) == null)
        .toList();
  }

  /** The settings with every file's name unset. */
  public static Map<String, @Nullable Object> withoutFiles(FeatureOptions options) {
    Map<String, @Nullable Object> maxwell = Settings.toMap(options.cleaning().of(Maxwell.STEP));
    KEYS.stream()
        .filter(key -> MaxwellOptions.file(maxwell.get(key)).isPresent())
        .forEach(key -> maxwell.put(key, null));
    Map<String, @Nullable Object> settings = options.toMap();
    settings.put("maxwell", maxwell);
    return settings;
  }

  /**
   * A new recording's own files come before those that the cohort shared. Calibration and
   * cross-talk describe one scanner, so the cohort's never complete a pair from another.
   */
  public static MaxwellInputs forRecording(
      RecordingSet.Setup setup, MaxwellOptions keys, MaxwellFiles found, List<Caution> cautions) {
    MaxwellInputs own = found.load();
    MaxwellInputs shared = setup.maxwell();
    boolean sameScanner =
        own.calibration() == null
            || shared.calibration() == null
            || own.calibration().equals(shared.calibration());
    MaxwellInputs chosen =
        new MaxwellInputs(
            own.calibration() == null && keys.calibration() == null
                ? shared.calibration()
                : own.calibration(),
            own.crosstalk() == null && keys.crosstalk() == null && sameScanner
                ? shared.crosstalk()
                : own.crosstalk(),
            own.headPositions(),
            keys.destination() == null ? shared.destination() : own.destination());
    if (own.calibration() == null && chosen.calibration() != null) {
      cautions.add(
          Caution.check(
                  "cohort-calibration",
                  "the cohort's fine calibration is used, which holds only for its scanner")
              .withRemedy(
                  "--set maxwell.calibration and maxwell.crosstalk name the recording's own files"));
    } else if (!sameScanner) {
      cautions.add(
          Caution.note(
              "own-calibration",
              "the recording has another fine calibration than the cohort, and is filtered with its own"));
    }
    for (String key : KEYS) {
      boolean cohortHad = holds(shared, key) || setup.personalFiles().contains(key);
      if (cohortHad != holds(chosen, key)) {
        String message =
            cohortHad
                ? "the cohort's Maxwell filter had a file for "
                    + key
                    + ", and this recording has none"
                : "this recording's Maxwell filter has a file for "
                    + key
                    + ", and the cohort's had none";
        String set = "--set maxwell." + key;
        cautions.add(
            Caution.check("maxwell-files-differ", message)
                .withRemedy(
                    cohortHad
                        ? "name its own with " + set + "=FILE"
                        : set + "=none leaves it out"));
      }
    }
    return chosen;
  }

  private static @Nullable Path common(List<MaxwellFiles> people, String key) {
    List<Optional<Path>> files =
        people.stream().map(person -> Optional.ofNullable(file(person, key))).distinct().toList();
    return files.stream().map(file -> file.map(InputChecksums::of)).distinct().limit(2).count() == 1
        ? files.get(0).orElse(null)
        : null;
  }

  private static @Nullable Path file(MaxwellFiles files, String key) {
    return switch (key) {
      case CALIBRATION -> files.calibration();
      case CROSSTALK -> files.crosstalk();
      case POSITIONS -> files.headPositions();
      default -> files.destination();
    };
  }

  private static boolean holds(MaxwellInputs inputs, String key) {
    return switch (key) {
      case CALIBRATION -> inputs.calibration() != null;
      case CROSSTALK -> inputs.crosstalk() != null;
      case POSITIONS -> !inputs.headPositions().isEmpty();
      default -> inputs.destination() != null;
    };
  }
}

package org.megmark.study.model;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.megmark.base.Caution;
import org.megmark.base.Grouping;
import org.megmark.base.InputException;
import org.megmark.base.Names;
import org.megmark.base.SettingException;
import org.megmark.base.Settings;
import org.megmark.base.Text;
import org.megmark.clean.artefact.Ica;
import org.megmark.clean.artefact.IcaOptions;
import org.megmark.clean.artefact.Ssp;
import org.megmark.clean.artefact.SspOptions;
import org.megmark.format.FileCaution;
import org.megmark.format.Recordings;
import org.megmark.recipe.FeatureOptions;
import org.megmark.study.config.SettingsTree;

/** The settings that describe one recording, laid over those that a model was trained with. */
final class VisitSettings {
  private static final List<String> KEYS =
      List.of(
          "unit",
          "rate_hz",
          "channel_names",
          "variable",
          "montage",
          "bad-channels.mark",
          "crop.start_s",
          "crop.from",
          "crop.keep",
          "crop.drop",
          "ica.ecg",
          "ica.eog",
          "ica.eyes",
          "ica.heart",
          "ica.keep",
          "ica.remove",
          "maxwell.calibration",
          "maxwell.crosstalk",
          "maxwell.destination",
          "maxwell.head_positions",
          "notch.mains_hz",
          "ssp.ecg",
          "ssp.eog",
          "ssp.eyes",
          "ssp.heart");

  private final SettingsTree tree = new SettingsTree("");

  private @Nullable Double leastS;

  private record Least(@Nullable Double minS) {}

  /** Those of a whole cohort's recordings, among which {@code min_s} may be. */
  static VisitSettings ofCohort(List<String> settings) {
    Predicate<String> isLeast = setting -> setting.matches("(?s)\\s*min_s\\s*=.*");
    VisitSettings visit = new VisitSettings(settings.stream().filter(isLeast.negate()).toList());
    SettingsTree own = new SettingsTree("");
    settings.stream().filter(isLeast).forEach(own::set);
    own.check(
        "",
        () -> {
          Double least = Settings.bind(new Least(null), own.root()).minS();
          if (least != null) {
            SettingException.check(
                least > 0 && least <= 86_400, "min_s", least, "above 0 and at most 86400 seconds");
            visit.leastS = least;
            visit.tree.set("reject.min_s=" + least);
          }
        });
    return visit;
  }

  /** Of a {@code [features.NAME]} table, the keys that describe its recordings. */
  static Map<String, Object> describing(Map<String, Object> table) {
    Map<String, Object> kept = new LinkedHashMap<>();
    table.forEach(
        (key, value) -> {
          if (KEYS.contains(key)) {
            kept.put(key, value);
          } else if (value instanceof Map<?, ?> step
              && KEYS.stream().anyMatch(known -> known.startsWith(key + "."))) {
            kept.put(
                key,
                Grouping.each(
                    step.keySet().stream()
                        .map(String::valueOf)
                        .filter(name -> KEYS.contains(key + "." + name))
                        .toList(),
                    name -> requireNonNull(step.get(name))));
          }
        });
    return kept;
  }

  /** The fewest clean seconds that give a probability; null for the model's own limit. */
  @Nullable Double leastS() {
    return leastS;
  }

  VisitSettings(List<String> settings) {
    for (String setting : settings) {
      String key = setting.replaceFirst("(?s)=.*", "").strip();
      if (!KEYS.contains(key)) {
        throw new InputException(
            "--set " + setting,
            "only settings that describe the recording can differ from the cohort's",
            Names.suggest(key, KEYS));
      }
      tree.set(setting);
    }
  }

  FeatureOptions over(FeatureOptions trained) {
    FeatureOptions own = tree.within("", () -> Settings.bind(trained, tree.root()));
    // A lead may show nothing in one recording, as in the cohort; but no projection can be added.
    SspOptions was = trained.cleaning().of(Ssp.STEP);
    SspOptions is = own.cleaning().of(Ssp.STEP);
    boolean heart = is.heart() && !was.heart();
    if (heart || (is.eyes() && !was.eyes())) {
      throw new InputException(
          tree.place(heart ? "ssp.heart" : "ssp.eyes"),
          "the cohort's recordings did not have this projection",
          "leave the setting out");
    }
    IcaOptions before = trained.cleaning().of(Ica.STEP);
    IcaOptions after = own.cleaning().of(Ica.STEP);
    boolean added =
        (after.eyes() && !before.eyes())
            || (after.heart() && !before.heart())
            || (!trained.cleaning().has(Ica.STEP) && !after.equals(before));
    if (added) {
      throw new InputException(
          tree.place("ica"),
          "the cohort's recordings did not have this correction by ica",
          "leave the setting out");
    }
    return own;
  }

  /**
   * A doubt for a matrix that may take its rate from the cohort's settings, and not from the user.
   */
  Optional<Caution> inheritedRate(FeatureOptions trained, Path recording) {
    return Optional.ofNullable(trained.cleaning().selection().rateHz())
        .filter(rateHz -> Recordings.isMatrix(recording) && !tree.root().containsKey("rate_hz"))
        .map(
            rateHz ->
                FileCaution.ASSUMED_RATE.of(
                    "unless the file gives its rate, it is taken to be the cohort's, "
                        + Text.number(rateHz)
                        + " Hz",
                    "state it, as with --set rate_hz=" + Text.number(rateHz)));
  }
}

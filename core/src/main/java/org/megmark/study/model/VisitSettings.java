package org.megmark.study.model;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.megmark.base.Caution;
import org.megmark.base.InputException;
import org.megmark.base.Names;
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

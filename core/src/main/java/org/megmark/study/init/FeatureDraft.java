package org.megmark.study.init;

import static org.megmark.format.support.Siblings.nameOf;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.megmark.base.InputException;
import org.megmark.base.Names;
import org.megmark.base.Text;
import org.megmark.format.Recordings;
import org.megmark.format.bids.Metadata;
import org.megmark.format.bids.RecordingFiles;
import org.megmark.format.support.BinaryFile;
import org.megmark.recipe.MarkersRecipe;
import org.megmark.recipe.Recipes;
import org.megmark.recording.Header;
import org.megmark.recording.Stated;
import org.megmark.spectral.markers.Markers;

/** Drafts the feature sets that the recordings' sampling rates allow. */
record FeatureDraft(TomlText toml, List<String> findings, List<String> warnings) {
  static final String NAME = "wavelets";
  static final String MARKERS = "markers";
  private static final double TOP_HZ = 64;
  // The top wavelet must end well below half the rate.
  private static final double SAMPLES_PER_CYCLE = 2.5;

  /** Tells whether the recordings are fast enough for the markers. */
  boolean write(List<RecordingFiles> recordings) {
    List<String> unstated =
        recordings.stream()
            .filter(files -> Recordings.isMatrix(files.file()))
            .limit(1)
            .flatMap(FeatureDraft::unstated)
            .toList();
    double rateHz =
        recordings.stream()
            .filter(files -> !Recordings.isMatrix(files.file()) || !unstated.contains("rate_hz"))
            .mapToDouble(this::rateHz)
            .filter(rate -> rate > 0)
            .min()
            .orElse(Double.NaN);
    double toHz =
        Double.isNaN(rateHz)
            ? TOP_HZ / 2
            : Math.min(TOP_HZ, Math.scalb(1.0, Math.getExponent(rateHz / SAMPLES_PER_CYCLE)));
    toml.blank()
        .comment(
            "Power and connectivity by frequency. All recipes: " + Text.and(Recipes.names()) + ".")
        .table(true, "features." + NAME)
        .key("recipe", "wavelet")
        .comment(
            Double.isNaN(rateHz)
                ? "The sampling rate is unknown."
                : "The lowest sampling rate is " + Text.number(rateHz) + " Hz.")
        .key("to_hz", toHz);
    unstated.forEach(key -> toml.key(false, key, key.equals("unit") ? "uV" : 500));
    if (!unstated.isEmpty()) {
      warnings.add(
          "the files do not give all that is needed; set "
              + Text.and(unstated)
              + " under [features."
              + NAME
              + "] before the run");
    }
    boolean fast = !(rateHz < Markers.LEAST_RATE_HZ);
    toml.blank()
        .comment(
            "Relative power, theta/alpha, the alpha peak, the 1/f slope and more, by region; they need 64 Hz.")
        .table(fast, "features." + MARKERS)
        .key(fast, "recipe", MarkersRecipe.NAME);
    findings.add(
        "recipe: wavelet, up to " + Text.number(toHz) + " Hz" + (fast ? ", and markers" : ""));
    List<String> empty =
        recordings.stream()
            .filter(files -> isPlaceholder(files.file()))
            .map(RecordingFiles::participant)
            .toList();
    if (!empty.isEmpty()) {
      warnings.add(
          "the recordings of "
              + Names.list(empty)
              + " are empty placeholders, so only their sidecars were read; download them before"
              + " the run");
    }
    return fast;
  }

  /**
   * The keys that a plain matrix needs. It takes a stated rate, here 1 Hz, only for want of its
   * own.
   */
  private static Stream<String> unstated(RecordingFiles files) {
    try {
      Header header = files.open(Stated.NOTHING.withRateHz(1)).header();
      boolean unit = header.where(c -> c.type().isBrain() && c.unit().isEmpty()).length > 0;
      return Stream.of(header.rateHz() == 1 ? "rate_hz" : "", unit ? "unit" : "")
          .filter(key -> !key.isEmpty());
    } catch (InputException e) {
      // Its fault is told when its rate is read.
      return Stream.empty();
    }
  }

  private double rateHz(RecordingFiles files) {
    try {
      double declared = Metadata.read(files.sidecars().json()).number("SamplingFrequency");
      return declared > 0 || isPlaceholder(files.file())
          ? declared
          : files.open().atSensorRate().header().rateHz();
    } catch (InputException e) {
      warnings.add(String.valueOf(e.getMessage()));
      return Double.NaN;
    }
  }

  private static boolean isPlaceholder(Path recording) {
    String name = nameOf(recording);
    Path samples =
        name.endsWith(".ds") ? recording.resolve(name.replaceFirst("ds$", "meg4")) : recording;
    return Files.exists(samples) ? BinaryFile.sizeOf(samples) == 0 : Files.isSymbolicLink(samples);
  }
}

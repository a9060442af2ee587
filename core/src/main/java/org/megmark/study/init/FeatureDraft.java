package org.megmark.study.init;

import static org.megmark.format.support.Siblings.nameOf;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.megmark.base.InputException;
import org.megmark.base.Names;
import org.megmark.base.Text;
import org.megmark.format.bids.Metadata;
import org.megmark.format.bids.RecordingFiles;
import org.megmark.format.support.BinaryFile;
import org.megmark.recipe.Recipes;

/** Drafts the feature set that the recordings' sampling rates allow. */
record FeatureDraft(TomlText toml, List<String> findings, List<String> warnings) {
  static final String NAME = "wavelets";
  private static final double TOP_HZ = 64;
  // The top wavelet must end well below half the rate.
  private static final double SAMPLES_PER_CYCLE = 2.5;

  void write(List<RecordingFiles> recordings) {
    double rateHz =
        recordings.stream()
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
    findings.add("recipe: wavelet, up to " + Text.number(toHz) + " Hz");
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

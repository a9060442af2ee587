package org.megmark.study;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.megmark.base.Caution;
import org.megmark.base.InputException;
import org.megmark.clean.Cleaned;
import org.megmark.format.Recordings;
import org.megmark.format.bids.RecordingFiles;
import org.megmark.format.fif.FifWriter;
import org.megmark.recipe.FeatureOptions;
import org.megmark.recipe.Features;
import org.megmark.study.cache.FileOperations;
import org.megmark.study.config.SettingsTree;
import org.megmark.study.extract.Alignment;
import org.megmark.study.extract.DataRoots;
import org.megmark.study.extract.Extractor;
import org.megmark.study.extract.FeatureFolder;

/** One recording outside a study, with the sidecars and calibration files that lie beside it. */
public final class OneRecording {
  private final Path file;
  private final FeatureOptions options;
  private final DataRoots roots;

  private OneRecording(Path file, FeatureOptions options, DataRoots roots) {
    this.file = file;
    this.options = options;
    this.roots = roots;
  }

  /**
   * The settings are {@code KEY=VALUE} with the keys of a {@code [features.NAME]} table, and later
   * ones win. Their paths start from the working folder.
   */
  public static OneRecording of(Path file, List<String> settings) {
    SettingsTree tree = new SettingsTree("");
    settings.forEach(tree::set);
    return new OneRecording(
        file,
        tree.within("", () -> FeatureOptions.bind(tree.root())),
        DataRoots.of(Path.of(""), null, null));
  }

  /**
   * With the folders that {@code freesurfer} and {@code template} name in a study, for source
   * space.
   */
  public OneRecording withAnatomy(@Nullable Path freesurfer, @Nullable Path template) {
    return new OneRecording(file, options, DataRoots.of(Path.of(""), freesurfer, template));
  }

  public Features features() {
    List<Caution> cautions = new ArrayList<>(RecordingFiles.of(file).cautions());
    return InputException.within(
        file, () -> extractor().features(Alignment.to(List.of()), cautions));
  }

  /** The recording after the steps, with all its channels. */
  public Cleaned clean() {
    return InputException.within(file, () -> extractor().clean());
  }

  /**
   * Writes {@code features.json} and the arrays, in place of any that an earlier call left in the
   * folder.
   */
  public Features writeFeatures(Path folder) {
    if (Files.isRegularFile(folder)) {
      throw new InputException(folder, "this is a file", "give --out a folder");
    }
    FeatureFolder.check(folder, options);
    Features features = features();
    FeatureFolder.replace(folder, features);
    return features;
  }

  /** Writes the cleaned recording as FIF. */
  public Cleaned writeCleaned(Path fif) {
    if (!fif.toString().toLowerCase(Locale.ROOT).matches("(?s).*\\.fif(\\.gz)?")) {
      throw new InputException(
          fif, "a cleaned recording is written as FIF", "end the name with .fif");
    }
    Recordings.refuseToReplace(file, fif);
    if (InputException.within(file, () -> extractor().files()).stream()
        .map(FileOperations::real)
        .anyMatch(FileOperations.real(fif)::equals)) {
      throw new InputException(
          fif, "this is one of the input files, which are never changed", "choose another name");
    }
    Cleaned cleaned = clean();
    FifWriter.write(fif, cleaned.recording());
    return cleaned;
  }

  private Extractor extractor() {
    return Extractor.of(options, RecordingFiles.of(file), roots);
  }
}

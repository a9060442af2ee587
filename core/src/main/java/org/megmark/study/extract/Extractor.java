package org.megmark.study.extract;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.megmark.base.Internal;
import org.megmark.clean.CleanOptions;
import org.megmark.clean.Cleaned;
import org.megmark.clean.maxwell.Maxwell;
import org.megmark.clean.maxwell.MaxwellInputs;
import org.megmark.format.bids.RecordingFiles;
import org.megmark.recipe.Extraction;
import org.megmark.recipe.FeatureOptions;
import org.megmark.recipe.Features;

/**
 * One recording with the files that its steps and its recipe need. Nothing large is read until it
 * is asked for.
 */
@Internal
public final class Extractor {
  private final FeatureOptions options;
  private final RecordingFiles recording;
  private final Optional<MaxwellFiles> maxwell;
  private final Optional<SourceFiles> sources;

  public Extractor(FeatureOptions options, RecordingFiles recording, DataRoots around) {
    this.options = options;
    this.recording = recording;
    CleanOptions cleaning = options.cleaning();
    maxwell =
        cleaning.has(Maxwell.STEP)
            ? Optional.of(
                MaxwellFiles.find(
                    cleaning.of(Maxwell.STEP),
                    Path.of(around.folder()),
                    recording.file(),
                    recording.participant()))
            : Optional.empty();
    sources =
        options
            .imaging()
            .map(
                imaging ->
                    SourceFiles.find(
                        imaging, around.freesurferFolder(), around.templateFolder(), recording));
  }

  /** Every file whose content reaches the features. */
  public List<Path> files() {
    List<Path> files = new ArrayList<>(recording.files());
    maxwell.ifPresent(found -> files.addAll(found.files()));
    sources.ifPresent(found -> files.addAll(found.files()));
    return files;
  }

  public Cleaned clean() {
    return extraction().clean(recording.open());
  }

  /** The features of these channels; with none, of those that the options choose. */
  public Features features(List<String> channels) {
    Extraction extraction =
        sources.map(found -> extraction().withSources(found.load())).orElseGet(this::extraction);
    return (channels.isEmpty() ? extraction : extraction.withChannels(channels))
        .features(recording.open());
  }

  private Extraction extraction() {
    return Extraction.of(options)
        .withMaxwell(maxwell.map(MaxwellFiles::load).orElse(MaxwellInputs.NONE));
  }
}

package org.megmark.study.extract;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.megmark.assess.RecordingSet;
import org.megmark.base.Caution;
import org.megmark.base.Internal;
import org.megmark.clean.Cleaned;
import org.megmark.clean.maxwell.Maxwell;
import org.megmark.clean.maxwell.MaxwellInputs;
import org.megmark.format.bids.RecordingFiles;
import org.megmark.recipe.Extraction;
import org.megmark.recipe.FeatureOptions;
import org.megmark.recipe.Features;
import org.megmark.recording.Montage;
import org.megmark.recording.RecordingSource;
import org.megmark.source.SourceOptions;
import org.megmark.source.bem.TransferStore;
import org.megmark.study.cache.Cache;

/**
 * The one path from a recording's files to its features, which {@code run}, {@code features} and
 * {@code assess} all take. Nothing large is read until it is asked for.
 */
@Internal
public final class Extractor {
  private final FeatureOptions options;
  private final RecordingFiles recording;
  private final MontageSource montage;
  private final Optional<MaxwellFiles> maxwell;
  private final Optional<SourceFiles> sources;
  private final RecordingSet.@Nullable Setup model;
  private TransferStore store = TransferStore.NONE;

  private Extractor(
      FeatureOptions options,
      RecordingFiles recording,
      Path folder,
      Function<SourceOptions, SourceFiles> anatomy,
      RecordingSet.@Nullable Setup model) {
    this.options = MontageSource.unset(options);
    this.recording = recording;
    this.model = model;
    montage = MontageSource.of(options, folder, model == null ? null : model.montage());
    maxwell = MaxwellFiles.of(options, folder, recording);
    sources = options.anatomy().map(anatomy);
  }

  /** With the files that the settings and the study's folders name. */
  public static Extractor of(FeatureOptions options, RecordingFiles recording, DataRoots roots) {
    return new Extractor(
        options,
        recording,
        roots.folder(),
        imaging -> SourceFiles.find(imaging, roots.freesurfer(), roots.template(), recording),
        null);
  }

  /**
   * With the template and the Maxwell files that a model holds. An empty room changes dSPM's scale,
   * so it is used only if the cohort had them.
   *
   * @param subject the person's own anatomy
   */
  public static Extractor forModel(
      RecordingSet set, FeatureOptions options, RecordingFiles recording, @Nullable Path subject) {
    RecordingFiles own = set.usesEmptyRoom() ? recording : recording.withEmptyRoom(null);
    return new Extractor(
        options,
        own,
        Path.of(""),
        imaging ->
            SourceFiles.around(imaging, requireNonNull(set.setup().template()), subject, own),
        set.setup());
  }

  /** Keeps the head models that it solves in a cache, and takes them from there. */
  public Extractor sharing(Cache cache) {
    store = new CachedTransfers(cache);
    return this;
  }

  /** Every file whose content reaches the features. */
  public List<Path> files() {
    List<Path> files = new ArrayList<>(recording.files());
    files.addAll(montage.files());
    maxwell.ifPresent(found -> files.addAll(found.files()));
    sources.ifPresent(found -> files.addAll(found.files()));
    return files;
  }

  public Cleaned clean() {
    RecordingSource source = open(montage.load());
    return Extraction.of(options).withMaxwell(maxwell(source, new ArrayList<>())).clean(source);
  }

  /**
   * The recording's features, in line with a cohort's.
   *
   * @param cautions open the features' own. Those that arise before the steps are added here, where
   *     the caller still has them if the steps refuse the recording
   */
  public Features features(Alignment alignment, List<Caution> cautions) {
    return features(alignment, cautions, cleaned -> {});
  }

  /** The same, and the viewer is shown the cleaned sensors. */
  public Features features(Alignment alignment, List<Caution> cautions, Consumer<Cleaned> viewer) {
    Alignment.Aligned aligned = alignment.apply(options, open(montage.load()), cautions);
    Extraction extraction =
        Extraction.of(aligned.options()).withMaxwell(maxwell(aligned.source(), cautions));
    if (sources.isPresent()) {
      extraction = extraction.withSources(sources.get().load().withStore(store));
    }
    if (!alignment.channels().isEmpty()) {
      extraction = extraction.withChannels(alignment.channels());
    }
    return extraction.features(aligned.source(), aligned.done(), cautions, viewer);
  }

  private RecordingSource open(Optional<Montage> cap) {
    RecordingSource source = recording.open(options.cleaning().selection().stated());
    return cap.map(positions -> positions.place(source)).orElse(source);
  }

  private MaxwellInputs maxwell(RecordingSource source, List<Caution> cautions) {
    return maxwell
        .map(
            found ->
                model != null && Maxwell.rebuildsChannels(source.header())
                    ? ModelMaxwell.forRecording(
                        model, options.cleaning().of(Maxwell.STEP), found, cautions)
                    : found.load())
        .orElse(MaxwellInputs.NONE);
  }
}

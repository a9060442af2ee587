package org.megmark.study.extract;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.clean.CleanOptions;
import org.megmark.format.montage.MontageFile;
import org.megmark.format.text.UserPaths;
import org.megmark.recipe.FeatureOptions;
import org.megmark.recording.Layouts;
import org.megmark.recording.Montage;

/**
 * Where the key {@code montage} leads: to a named layout, to a file, or to the positions that a
 * model has kept of that file.
 */
@Internal
public final class MontageSource {
  private final @Nullable String setting;
  private final @Nullable Path file;
  private final @Nullable Montage kept;

  private MontageSource(@Nullable String setting, @Nullable Path file, @Nullable Montage kept) {
    this.setting = setting;
    this.file = file;
    this.kept = kept;
  }

  /** A relative path starts from the folder. A model's positions serve where the key is unset. */
  public static MontageSource of(FeatureOptions options, Path folder, @Nullable Montage kept) {
    String setting = options.cleaning().selection().montage();
    Path file =
        setting != null && Layouts.isFile(setting) ? UserPaths.resolve(folder, setting) : null;
    if (file != null && !Files.isRegularFile(file)) {
      throw new InputException(file, "there is no such file", "correct the path in montage");
    }
    return new MontageSource(setting, file, kept);
  }

  /**
   * The options without the key, for a recording that is placed already or a model that holds it.
   */
  public static FeatureOptions unset(FeatureOptions options) {
    CleanOptions cleaning = options.cleaning();
    return options.withCleaning(cleaning.withSelection(cleaning.selection().withMontage(null)));
  }

  /** Every file that {@link #load} reads, for a cache key. */
  List<Path> files() {
    return file == null ? List.of() : MontageFile.files(file);
  }

  public Optional<Montage> load() {
    return Optional.ofNullable(
        file != null ? MontageFile.read(file) : setting != null ? Layouts.named(setting) : kept);
  }
}

package org.megmark.study.extract;

import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.megmark.base.Internal;
import org.megmark.recipe.FeatureOptions;
import org.megmark.source.Anatomy;

/**
 * The folders that hold what goes with any recording, as absolute paths that travel with a job.
 *
 * @param folder what relative paths in settings start from
 */
@Internal
public record DataRoots(Path folder, @Nullable Path freesurfer, @Nullable Path template) {
  public static DataRoots of(Path folder, @Nullable Path freesurfer, @Nullable Path template) {
    return new DataRoots(
        folder.toAbsolutePath(),
        freesurfer == null ? null : freesurfer.toAbsolutePath(),
        template == null ? null : template.toAbsolutePath());
  }

  /** The anatomy on which these options put their maps or measure distances; else empty. */
  public Optional<Anatomy> template(FeatureOptions options) {
    return options.anatomy().map(imaging -> SourceFiles.template(imaging, freesurfer, template));
  }
}

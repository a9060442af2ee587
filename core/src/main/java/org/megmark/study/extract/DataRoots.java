package org.megmark.study.extract;

import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.megmark.anatomy.Brain;
import org.megmark.base.Internal;
import org.megmark.format.freesurfer.SubjectFolder;
import org.megmark.recipe.FeatureOptions;
import org.megmark.study.config.StudyFile;

/**
 * Where the files that go with any recording are, as absolute paths that travel with a job.
 *
 * @param folder what relative paths in settings start from
 */
@Internal
public record DataRoots(String folder, @Nullable String freesurfer, @Nullable String template) {
  public static DataRoots of(StudyFile study) {
    return of(
        study.folder(),
        study.dataPath("freesurfer", study.data().freesurfer()),
        study.dataPath("template", study.data().template()));
  }

  public static DataRoots of(Path folder, @Nullable Path freesurfer, @Nullable Path template) {
    return new DataRoots(
        folder.toAbsolutePath().toString(),
        freesurfer == null ? null : freesurfer.toAbsolutePath().toString(),
        template == null ? null : template.toAbsolutePath().toString());
  }

  public @Nullable Path freesurferFolder() {
    return freesurfer == null ? null : Path.of(freesurfer);
  }

  public @Nullable Path templateFolder() {
    return template == null ? null : Path.of(template);
  }

  /** The template as it is stored. */
  public @Nullable Brain templateBrain() {
    return template == null ? null : SubjectFolder.brain(Path.of(template));
  }

  /** The cortex on which these options put their maps; empty in sensor space. */
  public Optional<Brain> brain(FeatureOptions options) {
    return options
        .imaging()
        .map(
            imaging -> SourceFiles.template(imaging, freesurferFolder(), templateFolder()).brain());
  }
}

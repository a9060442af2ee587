package org.megmark.source;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.megmark.base.Caution;
import org.megmark.base.Internal;
import org.megmark.numeric.Affine;
import org.megmark.recording.RecordingSource;
import org.megmark.source.bem.TransferStore;

/**
 * The anatomy, coregistration and empty room for imaging one recording.
 *
 * @param template where the maps end up
 * @param own the person's anatomy; without it the template is scaled to their head
 * @param headToMri a finished coregistration, from the head frame to the surface RAS of {@code own}
 * @param emptyRoom as stored; the recipe takes it through the recording's own steps
 * @param cautions on how the files were chosen
 * @param store where EEG's solved head models are kept
 */
@Internal
public record SourceInputs(
    Anatomy template,
    @Nullable Anatomy own,
    @Nullable Affine headToMri,
    @Nullable RecordingSource emptyRoom,
    List<Caution> cautions,
    TransferStore store) {
  public SourceInputs(
      Anatomy template,
      @Nullable Anatomy own,
      @Nullable Affine headToMri,
      @Nullable RecordingSource emptyRoom,
      List<Caution> cautions) {
    this(template, own, headToMri, emptyRoom, cautions, TransferStore.NONE);
  }

  public SourceInputs withStore(TransferStore value) {
    return new SourceInputs(template, own, headToMri, emptyRoom, cautions, value);
  }

  /** The anatomy whose cortex holds the sources. */
  public Anatomy imaged() {
    return own == null ? template : own;
  }
}

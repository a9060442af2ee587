package org.megmark.clean.step;

import org.jspecify.annotations.Nullable;
import org.megmark.base.Internal;
import org.megmark.recording.Header;
import org.megmark.recording.Recording;
import org.megmark.recording.Span;

/** A recording that is screened but not loaded, so that a step can read it window by window. */
@Internal
public final class StoredRecording {
  /** The channels that are flat or not finite, which are marked bad. */
  public final int[] dead;

  /** The channels that go on to the next stage, in their order there. */
  public final int[] carried;

  public final CleaningLog log;
  private SourceView view;
  private @Nullable Recording loaded;

  public StoredRecording(SourceView view, int[] dead, int[] carried, CleaningLog log) {
    this.view = view;
    this.dead = dead;
    this.carried = carried;
    this.log = log;
  }

  public SourceView view() {
    return view;
  }

  public void set(Header header) {
    view = view.withHeader(header);
  }

  /** For a step that computes the carried channels from the view, in place of their being read. */
  public void set(Recording computed) {
    loaded = computed;
  }

  public Recording load() {
    return loaded != null
        ? loaded
        : new Recording(
            view.header().pick(carried), view.read(carried, new Span(0, view.samples())));
  }
}

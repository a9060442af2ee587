package org.megmark.recording;

import java.util.List;
import org.megmark.base.Caution;

/** A recording that is already in memory, as a source. */
record MemorySource(String format, Header header, Signal signal, List<Caution> cautions)
    implements RecordingSource {
  @Override
  public int samples() {
    return signal.samples();
  }

  @Override
  public List<String> notices() {
    return Caution.texts(cautions);
  }

  @Override
  public Signal read(int[] channels, Span span) {
    return signal.pick(channels).crop(span);
  }
}

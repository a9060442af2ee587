package org.megmark.recording;

import java.util.List;
import java.util.stream.Stream;
import org.megmark.base.Caution;
import org.megmark.base.Internal;

/** The samples of another source, under a new header with the same channels and rate. */
@Internal
public record Redescribed(RecordingSource base, Header header, List<Caution> added)
    implements RecordingSource {
  /** With new positions of its electrodes, and so without the head points that repeat the old. */
  public static Redescribed placed(
      RecordingSource base, List<Channel> channels, List<Caution> added) {
    List<HeadPoint> others =
        base.header().headPoints().stream()
            .filter(point -> point.kind() != HeadPoint.Kind.ELECTRODE)
            .toList();
    return new Redescribed(
        base, base.header().withChannels(channels).withHeadPoints(others), added);
  }

  @Override
  public String format() {
    return base.format();
  }

  @Override
  public int samples() {
    return base.samples();
  }

  @Override
  public List<String> notices() {
    return Caution.texts(cautions());
  }

  @Override
  public List<Caution> cautions() {
    return Stream.concat(base.cautions().stream(), added.stream()).toList();
  }

  @Override
  public Signal read(int[] channels, Span span) {
    return base.read(channels, span);
  }
}

package org.megmark.clean.step;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import org.megmark.base.Internal;
import org.megmark.recording.Annotation;
import org.megmark.recording.Channel;
import org.megmark.recording.Header;
import org.megmark.recording.Span;

/** Marks stretches and channels of a header as bad. */
@Internal
public final class BadMarks {
  private BadMarks() {}

  /** The header with one more annotation for each span. */
  public static Header annotate(Header header, List<Span> spans, String text) {
    List<Annotation> marks = new ArrayList<>(header.annotations());
    for (Span span : spans) {
      marks.add(
          new Annotation(span.from() / header.rateHz(), span.length() / header.rateHz(), text));
    }
    marks.sort(Comparator.comparingDouble(Annotation::onsetS));
    return header.withAnnotations(marks);
  }

  public static Header withBad(Header header, int[] positions, boolean bad) {
    List<Channel> channels = new ArrayList<>(header.channels());
    Arrays.stream(positions).forEach(c -> channels.set(c, channels.get(c).withBad(bad)));
    return header.withChannels(channels);
  }

  /** The header with the channels of these names marked bad. */
  public static Header withBad(Header header, Collection<String> names) {
    return withBad(header, header.where(channel -> names.contains(channel.name())), true);
  }
}

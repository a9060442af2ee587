package org.megmark.clean.step;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.megmark.base.Internal;
import org.megmark.recording.ChannelNames;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Header;
import org.megmark.recording.Spans;

/** Lists of channels, given by their positions in a recording. */
@Internal
public final class ChannelIndices {
  private ChannelIndices() {}

  public static int[] without(int[] channels, int[] others) {
    Set<Integer> gone = Arrays.stream(others).boxed().collect(Collectors.toSet());
    return Arrays.stream(channels).filter(c -> !gone.contains(c)).toArray();
  }

  /** Where each of some channels stands in a list that holds them all. */
  public static int[] in(int[] list, int[] channels) {
    List<Integer> all = Arrays.stream(list).boxed().toList();
    return Arrays.stream(channels).map(all::indexOf).toArray();
  }

  /** The first list, then what is new in the second. */
  public static int[] union(int[] channels, int[] others) {
    return IntStream.concat(Arrays.stream(channels), Arrays.stream(others)).distinct().toArray();
  }

  /** At most so many of some channels, chosen by their names, so that their order plays no part. */
  public static int[] sample(Header header, int[] channels, int most) {
    List<Integer> byName =
        Arrays.stream(channels)
            .boxed()
            .sorted(
                Comparator.comparing(c -> ChannelNames.canonical(header.channels().get(c).name())))
            .toList();
    return Spans.spread(byName, most).stream().mapToInt(c -> c).toArray();
  }

  /** Sensors of one type and, after those of MEG, the reference sensors. */
  public static int[] withReferences(Header header, int[] sensors) {
    boolean meg = header.channels().get(sensors[0]).type().isMeg();
    return union(sensors, header.where(c -> meg && c.type() == ChannelType.REF));
  }
}

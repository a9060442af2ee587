package org.megmark.clean.step;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.megmark.base.Internal;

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
}

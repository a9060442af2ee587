package org.megmark.clean;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Lists of channels, given by their positions in a recording. */
final class Places {
  private Places() {}

  static int[] without(int[] channels, int[] others) {
    Set<Integer> gone = Arrays.stream(others).boxed().collect(Collectors.toSet());
    return Arrays.stream(channels).filter(c -> !gone.contains(c)).toArray();
  }

  /** Where each of some channels stands in a list that holds them all. */
  static int[] in(int[] list, int[] channels) {
    List<Integer> all = Arrays.stream(list).boxed().toList();
    return Arrays.stream(channels).map(all::indexOf).toArray();
  }
}

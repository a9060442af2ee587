package org.megmark.clean.maxwell;

import java.util.Arrays;
import org.megmark.numeric.Indices;
import org.megmark.recording.RecordingSource;
import org.megmark.recording.Signal;
import org.megmark.recording.Span;

/** Puts changed channels beside those that pass through a step as they are. */
final class ChannelMerge {
  private ChannelMerge() {}

  /**
   * The wanted channels of a source, of which some are given.
   *
   * @param places where each given channel goes among the wanted ones, rising
   */
  static Signal merge(RecordingSource source, int[] wanted, int[] places, Signal given) {
    int[] others = Indices.where(wanted.length, i -> Arrays.binarySearch(places, i) < 0);
    if (others.length == 0) {
      return given;
    }
    int[] rows = Arrays.stream(others).map(i -> wanted[i]).toArray();
    Signal passed = source.read(rows, new Span(0, source.samples()));
    return passed.pick(new int[wanted.length]).replace(others, passed).replace(places, given);
  }
}

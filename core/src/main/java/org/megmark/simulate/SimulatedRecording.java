package org.megmark.simulate;

import java.util.List;
import org.megmark.recording.HeadPosition;
import org.megmark.recording.Recording;

/** A simulated recording and what was planted in it. */
public record SimulatedRecording(Recording recording, Planted planted) {
  /**
   * Times are in seconds from the first sample; one that does not exist is NaN.
   *
   * @param badChannels the noisy one, then any flat one; the header does not mark them
   * @param burstS the start of one second of strong broadband activity
   */
  public record Planted(
      List<String> badChannels,
      List<String> jumpingChannels,
      double jumpS,
      double burstS,
      double[] beatsS,
      double[] blinksS,
      List<HeadPosition> headPositions) {}
}

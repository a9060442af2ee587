package org.megmark.clean;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The quality figures of one recording: time kept, bad channels, artefact counts, head movement,
 * and the spectrum before and after cleaning.
 *
 * @param before the analysed sensors' mean power per Hz before cleaning, at {@code frequencies}
 * @param movementMm the head's greatest distance from its mean position, where it was tracked
 * @param timeline the whole file from start to end, as stretches that are kept or have a reason not
 *     to be
 * @param repairs the stretches whose samples are estimates, beside the channels that are bad
 *     throughout
 */
public record Quality(
    double secondsRead,
    double secondsKept,
    List<String> badChannels,
    @Nullable Integer beats,
    @Nullable Integer blinks,
    @Nullable Double movementMm,
    double[] frequencies,
    double[] before,
    double[] after,
    List<Stretch> timeline,
    List<Stretch> repairs) {
  public Quality {
    timeline = Objects.requireNonNullElse(timeline, List.of());
    repairs = Objects.requireNonNullElse(repairs, List.of());
  }

  /** Without a time line. */
  public Quality(
      double secondsRead,
      double secondsKept,
      List<String> badChannels,
      @Nullable Integer beats,
      @Nullable Integer blinks,
      @Nullable Double movementMm,
      double[] frequencies,
      double[] before,
      double[] after) {
    this(
        secondsRead,
        secondsKept,
        badChannels,
        beats,
        blinks,
        movementMm,
        frequencies,
        before,
        after,
        List.of(),
        List.of());
  }
}

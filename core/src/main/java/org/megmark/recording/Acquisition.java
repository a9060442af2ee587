package org.megmark.recording;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.megmark.base.Internal;

/**
 * A recording's acquisition metadata: when and how it was made.
 *
 * @param firstSample the number of the first stored sample on the scanner's clock
 * @param highPassHz the lower edge of the pass band; 0 when there is none or it is unknown
 * @param lowPassHz the upper edge; null when there is none or it is unknown
 */
public record Acquisition(
    @Nullable Instant date,
    long firstSample,
    @Nullable Double mainsHz,
    double highPassHz,
    @Nullable Double lowPassHz) {
  public static final Acquisition UNKNOWN = new Acquisition(null, 0, null, 0, null);

  /** Later releases may add components, so start from {@link #UNKNOWN}. */
  @Internal
  public Acquisition {}

  public Acquisition withDate(@Nullable Instant value) {
    return new Acquisition(value, firstSample, mainsHz, highPassHz, lowPassHz);
  }

  @Internal
  public Acquisition withFirstSample(long value) {
    return new Acquisition(date, value, mainsHz, highPassHz, lowPassHz);
  }

  public Acquisition withMainsHz(@Nullable Double value) {
    return new Acquisition(date, firstSample, value, highPassHz, lowPassHz);
  }

  public Acquisition withPassBand(double fromHz, @Nullable Double toHz) {
    return new Acquisition(date, firstSample, mainsHz, fromHz, toHz);
  }
}

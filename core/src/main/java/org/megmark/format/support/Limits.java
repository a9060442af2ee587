package org.megmark.format.support;

import java.nio.file.Path;
import org.megmark.base.InputException;
import org.megmark.base.Internal;

/** Bounds on what a header may declare, far above those of real recordings. */
@Internal
public final class Limits {
  public static final int CHANNELS = 20_000;
  public static final int SAMPLES = 2_000_000_000;
  public static final int TEXT_BYTES = 64 << 20;
  private static final double LOWEST_RATE_HZ = 1e-4;
  private static final double HIGHEST_RATE_HZ = 1e7;

  private Limits() {}

  /** The number of channels, if it is possible. */
  public static int channels(Path file, long count) {
    if (count < 1 || count > CHANNELS) {
      throw BinaryFile.damaged(
          file, "the header declares " + count + " channels, not 1 to " + CHANNELS);
    }
    return (int) count;
  }

  /** The number of samples of each channel, if it is possible. */
  public static int samples(Path file, long count) {
    if (count < 1) {
      throw BinaryFile.damaged(file, "the recording holds no samples");
    }
    if (count > SAMPLES) {
      throw new InputException(
          file,
          "the recording has " + count + " samples a channel, above the limit of " + SAMPLES,
          "export a shorter stretch, or copy the file again if it is damaged");
    }
    return (int) count;
  }

  /** The sampling rate, if it is possible. */
  public static double rateHz(Path file, double rateHz) {
    if (!(rateHz >= LOWEST_RATE_HZ && rateHz <= HIGHEST_RATE_HZ)) {
      throw BinaryFile.damaged(file, "the header gives a sampling rate of " + rateHz + " Hz");
    }
    return rateHz;
  }
}

package org.megmark.recording;

import org.jspecify.annotations.Nullable;
import org.megmark.base.Internal;
import org.megmark.numeric.Vec3;

/**
 * One channel.
 *
 * @param unit of the samples: "V", "T" or "T/m"; anything else means that they are as stored
 * @param coil of an MEG or reference sensor
 * @param position of an electrode, in the head frame
 */
public record Channel(
    String name,
    ChannelType type,
    String unit,
    boolean bad,
    @Nullable Coil coil,
    @Nullable Vec3 position) {
  /** Later releases may add components, so start from {@link #of}. */
  @Internal
  public Channel {}

  /** A good channel in its type's SI unit, without geometry. */
  public static Channel of(String name, ChannelType type) {
    String unit =
        switch (type) {
          case MAG, REF -> "T";
          case GRAD -> "T/m";
          case EEG, EOG, ECG -> "V";
          case STIM, MISC -> "";
        };
    return new Channel(name, type, unit, false, null, null);
  }

  public Channel withName(String value) {
    return new Channel(value, type, unit, bad, coil, position);
  }

  public Channel withType(ChannelType value) {
    return new Channel(name, value, unit, bad, coil, position);
  }

  public Channel withUnit(String value) {
    return new Channel(name, type, value, bad, coil, position);
  }

  public Channel withBad(boolean value) {
    return new Channel(name, type, unit, value, coil, position);
  }

  public Channel withCoil(Coil value) {
    return new Channel(name, type, unit, bad, value, position);
  }

  public Channel withPosition(@Nullable Vec3 value) {
    return new Channel(name, type, unit, bad, coil, value);
  }
}

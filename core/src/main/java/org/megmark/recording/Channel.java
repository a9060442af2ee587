package org.megmark.recording;

import com.fasterxml.jackson.annotation.JsonInclude;
import org.jspecify.annotations.Nullable;
import org.megmark.base.Internal;
import org.megmark.numeric.Vec3;

/**
 * One channel.
 *
 * @param unit of the samples: "V", "T" or "T/m"; anything else means that they are as stored
 * @param coil of an MEG or reference sensor
 * @param position of an electrode, in the head frame
 * @param reference of an electrode, where more than its label says so
 */
public record Channel(
    String name,
    ChannelType type,
    String unit,
    boolean bad,
    @Nullable Coil coil,
    @Nullable Vec3 position,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String reference) {
  private static final String ITSELF = "itself";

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
    return new Channel(name, type, unit, false, null, null, null);
  }

  @Internal
  @Override
  public @Nullable String reference() {
    return reference;
  }

  public Channel withName(String value) {
    return new Channel(value, type, unit, bad, coil, position, reference);
  }

  public Channel withType(ChannelType value) {
    return new Channel(name, value, unit, bad, coil, position, reference);
  }

  public Channel withUnit(String value) {
    return new Channel(name, type, value, bad, coil, position, reference);
  }

  public Channel withBad(boolean value) {
    return new Channel(name, type, unit, value, coil, position, reference);
  }

  public Channel withCoil(Coil value) {
    return new Channel(name, type, unit, bad, value, position, reference);
  }

  public Channel withPosition(@Nullable Vec3 value) {
    return new Channel(name, type, unit, bad, coil, value, reference);
  }

  @Internal
  public Channel withReference(@Nullable String value) {
    return new Channel(name, type, unit, bad, coil, position, value);
  }

  @Internal
  public Channel asReference() {
    return withReference(ITSELF);
  }

  /** Whether this is the recording's reference electrode, whose stored samples are rightly zero. */
  @Internal
  public boolean isReference() {
    return ITSELF.equals(reference);
  }
}

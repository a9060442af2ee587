package org.megmark.recording;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.megmark.base.Internal;
import org.megmark.numeric.Affine;

/**
 * An MEG recording's system state: head position, shielding, gradient compensation, head coils and
 * Maxwell history.
 *
 * @param maxShield whether active shielding distorts the samples until they are Maxwell filtered
 * @param grade the CTF compensation that the samples have, 0 to 3
 * @param headCoilsHz the frequency of each head coil, in the order of their digitised numbers
 */
@Internal
public record MegSetup(
    @Nullable Affine deviceToHead,
    boolean maxShield,
    int grade,
    List<Compensation> compensations,
    List<Double> headCoilsHz,
    @Nullable MaxwellHistory maxwell,
    StoredHistory history) {
  /** For EEG. */
  public static final MegSetup NONE = new MegSetup(null, false, 0, List.of(), List.of(), null);

  /** A setup without any history from a file. */
  public MegSetup(
      @Nullable Affine deviceToHead,
      boolean maxShield,
      int grade,
      List<Compensation> compensations,
      List<Double> headCoilsHz,
      @Nullable MaxwellHistory maxwell) {
    this(deviceToHead, maxShield, grade, compensations, headCoilsHz, maxwell, StoredHistory.NONE);
  }

  public MegSetup withDeviceToHead(@Nullable Affine value) {
    return new MegSetup(value, maxShield, grade, compensations, headCoilsHz, maxwell, history);
  }

  public MegSetup withGrade(int value) {
    return new MegSetup(
        deviceToHead, maxShield, value, compensations, headCoilsHz, maxwell, history);
  }

  /** After Maxwell filtering, which also undoes MaxShield's distortion. */
  public MegSetup withMaxwell(MaxwellHistory value) {
    return new MegSetup(
        deviceToHead, false, grade, compensations, headCoilsHz, value, history.superseded());
  }

  /** The coefficients of a compensation grade, if the file has them. */
  @Internal
  public Optional<Compensation> compensation(int ofGrade) {
    return compensations.stream().filter(table -> table.grade() == ofGrade).findFirst();
  }
}

package org.megmark.format;

import static org.megmark.base.Caution.Severity.CHECK;
import static org.megmark.base.Caution.Severity.NOTE;
import static org.megmark.base.Caution.Severity.SERIOUS;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import org.megmark.base.Caution;
import org.megmark.base.Internal;
import org.megmark.base.Names;

/**
 * The kinds of {@link Caution} that reading a file can raise. The code of each is its name in kebab
 * case, so a constant is never renamed.
 *
 * <p>A caution about a recording's own file has no place: whoever opened it knows the file, and
 * equal cautions about many people's recordings can then be told once.
 */
@Internal
public enum FileCaution {
  UNKNOWN_UNIT(CHECK),
  IMPLAUSIBLE_AMPLITUDE(SERIOUS),
  ASSUMED_UNIT(NOTE),
  ASSUMED_RATE(CHECK),
  AVERAGED_RECORDING(SERIOUS),
  UNSCALED_CHANNEL(CHECK),
  CHANNEL_TYPE(CHECK),
  CHANNEL_NAMES(NOTE),
  CHANNEL_RATES(NOTE),
  INCOMPLETE_RECORDING(CHECK),
  RECORDING_GAPS(NOTE),
  MISSING_POSITIONS(CHECK),
  MISSING_COMPENSATION(CHECK),
  COMPANION_FILE(CHECK),
  SIDECAR_MISMATCH(CHECK),
  RECORDING_CHOICE(CHECK),
  EMPTY_ROOM_CHOICE(CHECK),
  TEXT_ENCODING(NOTE),
  SKIPPED_CONTENT(NOTE),
  MALFORMED_TABLE(CHECK),
  NUMBER_FORMAT(NOTE),
  AMBIGUOUS_NUMBER(CHECK),
  BOUNDED_VALUE(CHECK),
  MERGED_SPELLINGS(NOTE),
  MISSING_CODE(CHECK),
  ID_COLUMN(NOTE),
  UNMATCHED_ROWS(CHECK),
  MATCHED_BY_ORDER(CHECK),
  MISSING_REGIONS(CHECK),
  MISSING_FEATURES(CHECK),
  MIXED_VERSIONS(CHECK),
  ASSUMED_TEMPLATE(NOTE);

  private final Caution.Severity severity;

  FileCaution(Caution.Severity severity) {
    this.severity = severity;
  }

  public Caution of(String message) {
    return Caution.of(name().toLowerCase(Locale.ROOT).replace('_', '-'), severity, message);
  }

  public Caution of(String message, String remedy) {
    return of(message).withRemedy(remedy);
  }

  /** Adds a caution about these channels, if there are any; {@code %s} stands for their names. */
  public void addFor(Collection<String> channels, String message, List<Caution> cautions) {
    if (!channels.isEmpty()) {
      cautions.add(
          of(message.replace("%s", Names.list(channels))).aboutChannels(List.copyOf(channels)));
    }
  }

  public Caution at(Object place, String message) {
    return of(message).at(place);
  }

  public Caution at(Object place, String message, String remedy) {
    return of(message, remedy).at(place);
  }

  /** A caution about a whole feature set, which is its place. */
  public Caution inSet(String set, String message) {
    return at(set, message).inFeatures(set);
  }
}

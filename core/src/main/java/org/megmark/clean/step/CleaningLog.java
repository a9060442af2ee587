package org.megmark.clean.step;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.megmark.base.Caution;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.base.Names;
import org.megmark.clean.StepRecord;
import org.megmark.clean.Stretch;
import org.megmark.recording.ChannelNames;
import org.megmark.recording.Header;

/** The records of the steps on one recording, its bad channels and its cautions. */
@Internal
public final class CleaningLog {
  /** Whether features will be made, so that what would spoil them is refused. */
  public final boolean strict;

  private final Map<String, StepRecord> records = new LinkedHashMap<>();
  private final Set<Caution> cautions = new LinkedHashSet<>();
  private final Set<String> badChannels = new LinkedHashSet<>();
  private final List<Stretch> repairs = new ArrayList<>();

  public CleaningLog(boolean strict) {
    this.strict = strict;
  }

  /** "channel A" or "channels A, B". */
  public static String channels(List<String> names) {
    return (names.size() == 1 ? "channel " : "channels ") + Names.list(names);
  }

  public void applied(CleaningStep<?> step, String note, Map<String, Object> figures) {
    record(StepRecord.applied(step.name(), note, figures));
  }

  public void skipped(CleaningStep<?> step, String reason) {
    record(StepRecord.skipped(step.name(), reason));
  }

  public void record(StepRecord record) {
    records.put(record.step(), record);
  }

  public void caution(Caution caution) {
    cautions.add(caution);
  }

  /** An error with this remedy where features will be made, and otherwise a caution. */
  public void refuse(Caution caution, String remedy) {
    if (strict) {
      throw new InputException(caution.message(), remedy);
    }
    caution(caution);
  }

  /**
   * A name under a key that matches no channel may be a typing error, or a channel of other
   * recordings.
   */
  public void checkNames(Header header, String key, List<String> names) {

    List<String> absent =
        names.stream()
            .filter(name -> ChannelNames.meant(name, header.names()).length == 0)
            .toList();
    if (!absent.isEmpty()) {
      caution(
          Caution.check(
                  "absent-channel",
                  key + " names " + channels(absent) + ", which the recording does not have")
              .aboutChannels(absent));
    }
  }

  /** The channels that were found bad, whether repaired or not. Steps add to it. */
  public Set<String> badChannels() {
    return badChannels;
  }

  /** Notes that some samples are estimates now. */
  public void repaired(Stretch stretch) {
    repairs.add(stretch);
  }

  /** In order of time. */
  public List<Stretch> repairs() {
    return repairs.stream().sorted(Comparator.comparingDouble(Stretch::onsetS)).toList();
  }

  /** The records of these steps, in their order. */
  public List<StepRecord> records(List<String> steps) {
    return steps.stream().filter(records::containsKey).map(records::get).toList();
  }

  /** The number that a step has recorded under this name, such as {@code beats}. */
  public Optional<Number> figure(String name) {
    return records.values().stream()
        .map(record -> record.figures().get(name))
        .filter(Number.class::isInstance)
        .map(Number.class::cast)
        .findFirst();
  }

  public List<Caution> cautions() {
    return List.copyOf(cautions);
  }
}

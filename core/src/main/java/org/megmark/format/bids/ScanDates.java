package org.megmark.format.bids;

import static org.megmark.format.support.Siblings.nameOf;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.megmark.base.Caution;
import org.megmark.base.InputException;
import org.megmark.format.FileCaution;
import org.megmark.format.Recordings;
import org.megmark.format.table.TableFile;
import org.megmark.format.table.Tables;
import org.megmark.table.Column;
import org.megmark.table.Dates;

/** The day of each recording: from {@code scans.tsv}, a session named as a date, or the header. */
final class ScanDates {

  private final BidsTree tree;
  private final Map<BidsName, Caution> faults = new HashMap<>();

  ScanDates(BidsTree tree) {
    this.tree = tree;
  }

  Optional<LocalDate> of(BidsName recording) {
    return listed(recording)
        .or(
            () ->
                Dates.parse(recording.entities().getOrDefault("ses", ""))
                    .map(LocalDateTime::toLocalDate))
        .or(() -> stored(recording));
  }

  /** What is wrong with the recording's date in {@code scans.tsv}, once {@link #of} has met it. */
  Optional<Caution> fault(BidsName recording) {
    return Optional.ofNullable(faults.get(recording));
  }

  private Optional<LocalDate> listed(BidsName recording) {
    return time(recording).map(LocalDateTime::toLocalDate);
  }

  /** The date and time that {@code scans.tsv} gives. */
  Optional<LocalDateTime> time(BidsName recording) {
    for (BidsName scans : tree.inherited(recording, "scans.tsv")) {
      TableFile table = Tables.read(scans.path(), "filename");
      Column files = table.column("filename");
      for (int row = 0; row < files.size(); row++) {
        if (("/" + files.text(row).replace('\\', '/')).endsWith("/" + nameOf(recording.path()))) {
          int found = row;
          return table
              .find(List.of("acq_time"))
              .flatMap(times -> day(recording, table, times, found));
        }
      }
    }
    return Optional.empty();
  }

  private Optional<LocalDateTime> day(BidsName recording, TableFile table, Column times, int row) {
    Optional<LocalDateTime> day =
        Dates.parse(times.text(row))
            .or(() -> Dates.parse(times.text(row).replaceFirst("[T ].*", "")));
    if (day.isEmpty() && !times.isMissing(row)) {
      faults.put(
          recording,
          FileCaution.EMPTY_ROOM_CHOICE.at(
              table.place(row, times),
              "\"" + times.text(row) + "\" is not used, as it is no date with the year first",
              "write it as 2020-01-31T09:00:00"));
    }
    return day;
  }

  private static Optional<LocalDate> stored(BidsName recording) {
    try {
      return Optional.ofNullable(Recordings.open(recording.path()).header().acquisition().date())
          .map(date -> LocalDate.ofInstant(date, ZoneOffset.UTC));
    } catch (InputException e) {
      // The recording's own fault is told when it is opened for its samples.
      return Optional.empty();
    }
  }
}

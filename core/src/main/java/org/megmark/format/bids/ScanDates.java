package org.megmark.format.bids;

import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Optional;
import org.megmark.base.InputException;
import org.megmark.format.Recordings;
import org.megmark.format.table.TableFile;
import org.megmark.format.table.Tables;
import org.megmark.table.Column;

/** The day of each recording: from {@code scans.tsv}, a session named as a date, or the header. */
final class ScanDates {
  private final Tree tree;

  ScanDates(Tree tree) {
    this.tree = tree;
  }

  Optional<LocalDate> of(BidsName recording) {
    return listed(recording)
        .or(() -> parse(recording.entities().getOrDefault("ses", "")))
        .or(() -> stored(recording));
  }

  private Optional<LocalDate> listed(BidsName recording) {
    for (BidsName scans : tree.inherited(recording, "scans.tsv")) {
      TableFile table = Tables.read(scans.path(), "filename");
      Column files = table.column("filename");
      for (int row = 0; row < files.size(); row++) {
        if (("/" + files.text(row).replace('\\', '/'))
            .endsWith("/" + Tree.nameOf(recording.path()))) {
          int found = row;
          return table
              .find(List.of("acq_time"))
              .flatMap(times -> parse(times.text(found).replaceFirst("[T ].*", "")));
        }
      }
    }
    return Optional.empty();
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

  private static Optional<LocalDate> parse(String day) {
    try {
      return Optional.of(LocalDate.parse(day.replace("-", ""), DateTimeFormatter.BASIC_ISO_DATE));
    } catch (DateTimeParseException e) {
      return Optional.empty();
    }
  }
}

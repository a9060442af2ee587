package org.megmark.format.bids;

import static org.megmark.format.support.Siblings.nameOf;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.megmark.base.Internal;
import org.megmark.format.table.TableFile;
import org.megmark.format.table.Tables;
import org.megmark.table.Column;
import org.megmark.table.Dates;
import org.megmark.table.Ids;
import org.megmark.table.Table;

/** One person's {@code sessions.tsv}: the time of each session, and what was measured in it. */
@Internal
public record SessionTable(Table table, List<String> sessions) {
  /** The BIDS column of a session's date and time. */
  public static final String TIME = "acq_time";

  /** That of the person whose recording this is; it has no rows where there is no such file. */
  public static SessionTable of(Path recording) {
    Optional<Path> file =
        Stream.iterate(recording.getParent(), Objects::nonNull, Path::getParent)
            .limit(3)
            .filter(folder -> nameOf(folder).startsWith("sub-"))
            .map(folder -> folder.resolve(nameOf(folder) + "_sessions.tsv"))
            .filter(Files::isRegularFile)
            .findFirst();
    if (file.isEmpty()) {
      return new SessionTable(Table.of(), List.of());
    }
    TableFile read = Tables.read(file.get(), true, Ids.SESSION_COLUMNS, List.of());
    Column labels =
        read.find(Ids.SESSION_COLUMNS).orElseGet(() -> read.column(Ids.SESSION_COLUMNS.get(0)));
    return new SessionTable(
        new Table(
            read.table().columns().stream().filter(column -> !column.equals(labels)).toList()),
        IntStream.range(0, labels.size())
            .mapToObj(row -> Ids.sessionKey(labels.text(row)))
            .toList());
  }

  /** The row of a session, or -1. */
  public int row(String session) {
    return sessions.indexOf(Ids.sessionKey(session));
  }

  Optional<LocalDateTime> time(String session) {
    int row = row(session);
    return table
        .find(TIME)
        .filter(times -> row >= 0)
        .flatMap(times -> Dates.parse(times.text(row)));
  }
}

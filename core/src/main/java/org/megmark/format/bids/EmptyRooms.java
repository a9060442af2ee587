package org.megmark.format.bids;

import static org.megmark.format.support.Siblings.nameOf;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import org.megmark.base.Caution;
import org.megmark.base.InputException;
import org.megmark.base.Names;
import org.megmark.base.Text;
import org.megmark.format.FileCaution;
import org.megmark.format.text.UserPaths;
import org.megmark.table.Spelling;

/**
 * Chooses the empty-room (noise) recording for an MEG recording: the one that its sidecar names,
 * else the participant's own, else the nearest in date.
 */
final class EmptyRooms {
  private static final long SUSPICIOUS_DAYS = 365;

  private final BidsTree tree;
  private final ScanDates dates;
  private final Map<List<String>, List<Room>> usableShared = new HashMap<>();
  private @Nullable List<Room> shared;

  record Choice(BidsName room, String reason) {}

  private record Room(BidsName name, Optional<LocalDate> day, String institution, String proc) {}

  EmptyRooms(BidsTree tree) {
    this.tree = tree;
    this.dates = new ScanDates(tree);
  }

  Optional<Choice> choose(BidsName recording, List<Caution> cautions) {
    try {
      Metadata metadata = metadata(recording);
      return named(metadata, cautions)
          .or(() -> own(recording, cautions))
          .or(() -> byDate(recording, Spelling.fold(metadata.text("InstitutionName")), cautions));
    } catch (InputException e) {
      cautions.add(FileCaution.EMPTY_ROOM_CHOICE.of("no empty room was chosen: " + e.getMessage()));
      return Optional.empty();
    }
  }

  private Optional<Choice> named(Metadata metadata, List<Caution> cautions) {
    JsonNode links = metadata.get("AssociatedEmptyRoom");
    String link = links.isArray() ? links.path(0).asText("") : metadata.text("AssociatedEmptyRoom");
    if (link.isEmpty()) {
      return Optional.empty();
    }
    Path path =
        UserPaths.resolve(
            tree.root(), link.replaceFirst("^bids:[^:]*:", "").replaceFirst("^[/\\\\]+", ""));
    if (!Files.exists(path)) {
      cautions.add(
          FileCaution.EMPTY_ROOM_CHOICE.at(
              metadata.source("AssociatedEmptyRoom"),
              "AssociatedEmptyRoom names " + link + ", which is not there"));
      return Optional.empty();
    }
    BidsName name = BidsName.of(path).orElseGet(() -> new BidsName(path, Map.of(), "meg", ""));
    return Optional.of(new Choice(name, "named by AssociatedEmptyRoom"));
  }

  private Optional<Choice> own(BidsName recording, List<Caution> cautions) {
    List<BidsName> noise =
        tree.recordings(tree.root().resolve("sub-" + recording.get("sub"))).stream()
            .filter(BidsName::isNoise)
            .toList();
    List<BidsName> sameVisit =
        noise.stream().filter(name -> name.label("ses").equals(recording.label("ses"))).toList();
    List<Room> rooms = (sameVisit.isEmpty() ? noise : sameVisit).stream().map(this::room).toList();
    return nearest(recording, usable(recording, rooms), "of this participant", cautions);
  }

  private Optional<Choice> byDate(BidsName recording, String site, List<Caution> cautions) {
    List<Room> rooms =
        usableShared.computeIfAbsent(
            List.of(site, recording.extension(), recording.label("proc")),
            key ->
                usable(
                    recording,
                    shared().stream()
                        .filter(
                            room ->
                                site.isEmpty()
                                    || room.institution.isEmpty()
                                    || site.equals(room.institution))
                        .toList()));
    return nearest(recording, rooms, "of sub-emptyroom", cautions);
  }

  /**
   * A raw room can be given the recording's processing, but a processed one cannot lose its own.
   */
  private static List<Room> usable(BidsName recording, List<Room> candidates) {
    String format = recording.extension().replace(".gz", "");
    List<Room> sameSystem =
        candidates.stream().filter(room -> room.name.extension().startsWith(format)).toList();
    String proc = recording.label("proc");
    String wanted = sameSystem.stream().anyMatch(room -> room.proc.equals(proc)) ? proc : "";
    return sameSystem.stream().filter(room -> room.proc.equals(wanted)).toList();
  }

  private Optional<Choice> nearest(
      BidsName recording, List<Room> rooms, String whose, List<Caution> cautions) {
    if (rooms.isEmpty()) {
      return Optional.empty();
    }
    Optional<LocalDate> day = dates.of(recording);
    dates.fault(recording).ifPresent(cautions::add);
    ToLongFunction<Room> gap =
        room ->
            day.isEmpty() || room.day.isEmpty()
                ? Long.MAX_VALUE
                : Math.abs(room.day.get().toEpochDay() - day.get().toEpochDay());
    long least = rooms.stream().mapToLong(gap).min().orElseThrow();
    List<BidsName> best =
        rooms.stream().filter(room -> gap.applyAsLong(room) == least).map(Room::name).toList();
    boolean dated = least < Long.MAX_VALUE;
    if (!dated && best.stream().map(name -> name.label("ses")).distinct().count() > 1) {
      cautions.add(
          FileCaution.EMPTY_ROOM_CHOICE.of(
              "no empty room was chosen, as no dates tell the "
                  + best.size()
                  + " "
                  + whose
                  + " apart",
              "name one as AssociatedEmptyRoom or give acq_time in scans.tsv"));
      return Optional.empty();
    }
    String reason =
        (dated ? "the nearest noise recording " : "a noise recording ")
            + whose
            + (dated ? ", " + Text.count(least, "day", "days") + " away" : ", of unknown date");
    if (best.size() > 1) {
      reason +=
          "; it ties with "
              + Names.list(best.stream().skip(1).map(name -> nameOf(name.path())).toList());
    }
    if (dated && least > SUSPICIOUS_DAYS) {
      cautions.add(
          FileCaution.EMPTY_ROOM_CHOICE.of(
              "the nearest empty room is " + least + " days away",
              "if the dates were shifted, name the right one as AssociatedEmptyRoom"));
    }
    return Optional.of(new Choice(best.get(0), reason));
  }

  private List<Room> shared() {
    if (shared == null) {
      shared =
          tree.recordings(tree.root().resolve("sub-emptyroom")).stream().map(this::room).toList();
    }
    return shared;
  }

  private Room room(BidsName name) {
    return new Room(
        name,
        dates.of(name),
        Spelling.fold(metadata(name).text("InstitutionName")),
        name.label("proc"));
  }

  private Metadata metadata(BidsName name) {
    return Metadata.read(
        tree.inherited(name, "meg.json").stream().map(file -> file.path().toString()).toList());
  }
}

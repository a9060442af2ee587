package org.megmark.format;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.megmark.base.Text;

/** Builds EDF and BDF files field by field. Stored integers equal physical values. */
final class EdfBytes {
  private final List<Track> tracks = new ArrayList<>();
  private final boolean bdf;
  private String reserved = "";
  private String declared = "";
  private String limit = "30000";

  private record Track(
      String label, String unit, int perRecord, IntUnaryOperator value, List<String> lists) {}

  EdfBytes(boolean bdf) {
    this.bdf = bdf;
  }

  EdfBytes signal(String label, String unit, int perRecord, IntUnaryOperator value) {
    tracks.add(new Track(label, unit, perRecord, value, List.of()));
    return this;
  }

  /**
   * One annotation list a record, with | for the end of a text, ~ before a duration and $ for the
   * end of a list.
   */
  EdfBytes annotations(String kind, String... lists) {
    reserved = kind;
    tracks.add(new Track("EDF Annotations", "", 30, i -> 0, List.of(lists)));
    return this;
  }

  EdfBytes declaredRecords(String text) {
    declared = text;
    return this;
  }

  EdfBytes physicalLimit(String spellingOf30000) {
    limit = spellingOf30000;
    return this;
  }

  /** Writes records of one second. */
  Path write(Path path, int records) throws IOException {
    StringBuilder text =
        new StringBuilder(
            Text.format(
                "%-8s%-160s01.02.0304.05.06%-8d%-44s%-8s%-8s%-4d",
                bdf ? "\u00ffBIOSEMI" : "0",
                "",
                256 * (tracks.size() + 1),
                reserved,
                declared.isEmpty() ? records : declared,
                "1",
                tracks.size()));
    tracks.forEach(t -> text.append(Text.format("%-16s", t.label)));
    text.append(" ".repeat(80 * tracks.size()));
    tracks.forEach(t -> text.append(Text.format("%-8s", t.unit)));
    for (String field : List.of("-" + limit, limit, "-30000", "30000")) {
      text.append(Text.format("%-8s", field).repeat(tracks.size()));
    }
    text.append(Text.format("%-80s", "HP:0.5Hz LP:40Hz").repeat(tracks.size()));
    tracks.forEach(t -> text.append(Text.format("%-8d", t.perRecord)));
    text.append(" ".repeat(32 * tracks.size()));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    bytes.write(text.toString().getBytes(StandardCharsets.ISO_8859_1));
    int width = bdf ? 3 : 2;
    for (int record = 0; record < records; record++) {
      for (Track track : tracks) {
        if (track.lists.isEmpty()) {
          for (int i = 0; i < track.perRecord * width; i++) {
            bytes.write(
                track.value.applyAsInt(record * track.perRecord + i / width) >> 8 * (i % width));
          }
        } else {
          String list =
              track.lists.get(record).replace('|', '\24').replace('~', '\25').replace('$', '\0');
          bytes.write(
              Arrays.copyOf(list.getBytes(StandardCharsets.UTF_8), track.perRecord * width));
        }
      }
    }
    return Files.write(path, bytes.toByteArray());
  }
}

package org.megmark.format.brainvision;

import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.megmark.format.support.HeaderText;
import org.megmark.recording.Annotation;
import org.megmark.recording.Channel;

/** A marker file: annotations named "type/description", and the date of its first segment. */
record VisionMarkers(List<Annotation> annotations, @Nullable Instant date) {
  static final VisionMarkers NONE = new VisionMarkers(List.of(), null);

  private static final DateTimeFormatter DATE =
      DateTimeFormatter.ofPattern("yyyyMMddHHmmssSSSSSS", Locale.ROOT);

  static VisionMarkers read(Path path, double rateHz, List<Channel> channels) {
    List<Annotation> marks = new ArrayList<>();
    Instant date = null;
    for (Map.Entry<String, String> entry :
        new VisionSections(path).section("Marker Infos").entrySet()) {
      if (entry.getKey().matches("mk\\d+")) {
        List<String> fields = VisionSections.fields(entry.getValue(), 6);
        double position =
            HeaderText.number(
                path, "the position of marker " + entry.getKey().substring(2), fields.get(2));
        double size = HeaderText.number(fields.get(3));
        // Channels count from 1, and 0 stands for all.
        double channel = HeaderText.number(fields.get(4));
        marks.add(
            new Annotation(
                (position - 1) / rateHz,
                size > 0 ? size / rateHz : 0,
                fields.get(0) + "/" + fields.get(1),
                channel >= 1 && channel <= channels.size()
                    ? List.of(channels.get((int) channel - 1).name())
                    : List.of()));
        if (date == null && fields.get(0).equals("New Segment")) {
          date = date(fields.get(5).strip());
        }
      }
    }
    return new VisionMarkers(marks, date);
  }

  /** Anonymised files have zeros here. */
  private static @Nullable Instant date(String stored) {
    try {
      return LocalDateTime.parse(stored, DATE).toInstant(ZoneOffset.UTC);
    } catch (DateTimeParseException e) {
      return null;
    }
  }
}

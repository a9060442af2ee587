package org.megmark.format.bids;

import static java.util.Objects.requireNonNull;
import static org.megmark.format.support.Siblings.nameOf;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.megmark.base.Caution;
import org.megmark.format.FileCaution;
import org.megmark.format.Recordings;
import org.megmark.format.support.Siblings;
import org.megmark.format.text.TextFiles;

/**
 * Finds the sidecars of a recording outside BIDS by its name: {@code p1_events.tsv} for {@code
 * p1.edf}, or {@code events.tsv} where the folder has no other recording. What looks like a sidecar
 * and cannot be used gets a caution.
 */
final class LoneSidecars {
  private static final Pattern ENDING = Pattern.compile("(?i)\\.[a-z0-9]+(\\.gz)?$");
  private static final Pattern SUFFIX = Pattern.compile("(?i)[_-](eeg|meg|raw)$");

  /** Marks in the forms of other programs. */
  private static final List<String> UNREAD =
      List.of("events.csv", "channels.csv", "annot.fif", "annot.csv", "annot.txt", "tse", "csv_bi");

  private final Path recording;
  private final List<String> stems;
  private final List<Caution> cautions;

  private LoneSidecars(Path recording, List<Caution> cautions) {
    this.recording = recording;
    this.cautions = cautions;
    String stem = ENDING.matcher(nameOf(recording)).replaceFirst("");
    stems = Stream.of(stem, SUFFIX.matcher(stem).replaceFirst("")).distinct().toList();
  }

  /** The sidecars that BIDS has found, and those beside the file of every other kind. */
  static RecordingFiles.Sidecars complete(
      Path recording, RecordingFiles.Sidecars known, List<Caution> cautions) {
    LoneSidecars beside = new LoneSidecars(recording, cautions);
    UNREAD.stream()
        .flatMap(beside::named)
        .forEach(file -> beside.unused(file, "megmark does not read this kind", "events.tsv"));
    String json =
        beside.find(
            null,
            "PowerLineFrequency|RecordingType|SamplingFrequency|RecordingDuration",
            "json",
            "eeg.json",
            "meg.json");
    return new RecordingFiles.Sidecars(
        known.json().isEmpty() && json != null ? List.of(json) : known.json(),
        beside.find(known.channels(), "\\A.*name", "channels.tsv"),
        beside.find(known.events(), "\\A.*onset", "events.tsv"),
        beside.find(known.electrodes(), "\\A.*name", "electrodes.tsv"),
        beside.find(known.coordsystem(), "Coordinate", "coordsystem.json"),
        known.headShape(),
        known.namesByRow());
  }

  /** The known file, else the first of these kinds whose text holds what its kind must. */
  private @Nullable String find(@Nullable String known, String content, String... kinds) {
    if (known != null) {
      return known;
    }
    Pattern needed = Pattern.compile(content, Pattern.CASE_INSENSITIVE);
    for (String kind : kinds) {
      Path shared = recording.resolveSibling(kind);
      Path file = named(kind).findFirst().orElse(shared);
      if (!Files.isRegularFile(file)) {
        continue;
      }
      if (file.equals(shared) && !isAlone()) {
        unused(file, "the folder holds several recordings", kind);
      } else if (!needed.matcher(TextFiles.read(file).text()).find()) {
        unused(file, "it lacks the columns or keys of BIDS", kind);
      } else {
        return file.toString();
      }
    }
    return null;
  }

  private Stream<Path> named(String kind) {
    return stems.stream()
        .flatMap(stem -> Stream.of("_", ".", "-").map(joint -> stem + joint + kind))
        .map(recording::resolveSibling)
        .filter(Files::isRegularFile);
  }

  private boolean isAlone() {
    return Siblings.entries(requireNonNull(recording.getParent())).stream()
            .filter(Recordings::isRecording)
            .count()
        == 1;
  }

  private void unused(Path file, String reason, String kind) {
    cautions.add(
        FileCaution.COMPANION_FILE.at(
            file,
            "it lies beside the recording and is not used, as " + reason,
            "to use it, save it as BIDS does, under the recording's name followed by "
                + (kind.equals("json") ? "." : "_")
                + kind));
  }
}

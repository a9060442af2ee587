package org.megmark.format.bids;

import static java.util.Objects.requireNonNull;
import static org.megmark.format.support.Siblings.nameOf;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.megmark.base.Caution;
import org.megmark.format.FileCaution;

/**
 * Finds the BIDS files that belong to a recording: sidecars, calibration, head positions, MRI and
 * empty room.
 */
final class CompanionFiles {
  private final BidsTree tree;
  private final EmptyRooms rooms;
  private final Map<BidsName, RecordingFiles> roomFiles = new HashMap<>();

  CompanionFiles(BidsTree tree) {
    this.tree = tree;
    this.rooms = new EmptyRooms(tree);
  }

  RecordingFiles of(BidsName name, List<Caution> earlier) {
    return of(name, earlier, !name.isNoise());
  }

  private RecordingFiles of(BidsName name, List<Caution> earlier, boolean withRoom) {
    List<Caution> cautions = new ArrayList<>(earlier);
    boolean meg = name.datatype().equals("meg");
    Optional<BidsName> electrodes = electrodes(name);
    List<BidsName> frames =
        tree.inherited(name, "coordsystem.json", "space").stream()
            .filter(
                frame ->
                    electrodes.isEmpty()
                        || frame.label("space").equals(electrodes.get().label("space")))
            .toList();
    List<String> json =
        applicable(name, meg ? "meg.json" : "eeg.json", cautions).stream()
            .map(file -> file.path().toString())
            .toList();
    var sidecars =
        new RecordingFiles.Sidecars(
            json,
            last(applicable(name, "channels.tsv", cautions)),
            last(applicable(name, "events.tsv", cautions)),
            last(electrodes.stream().toList()),
            last(frames),
            name.extension().equals(".ds")
                ? last(tree.inherited(name, "headshape.pos", "acq"))
                : null,
            false);
    RecordingFiles.EmptyRoom room =
        meg && withRoom
            ? rooms
                .choose(name, cautions)
                .map(
                    choice ->
                        new RecordingFiles.EmptyRoom(
                            roomFiles.computeIfAbsent(
                                choice.room(), noise -> of(noise, List.of(), false)),
                            choice.reason()))
                .orElse(null)
            : null;
    return new RecordingFiles(
        requireNonNull(name.entities().getOrDefault("sub", "")),
        name.get("ses"),
        name.get("task"),
        name.get("run"),
        name.path().toString(),
        sidecars,
        meg ? acquisition(name, "meg.dat", "calibration") : null,
        meg ? acquisition(name, "meg.fif", "crosstalk") : null,
        meg ? headPositions(name) : null,
        trans(name),
        name.isNoise() ? null : mri(name),
        room,
        List.copyOf(cautions));
  }

  private List<BidsName> applicable(BidsName name, String kind, List<Caution> cautions) {
    List<BidsName> found = tree.inherited(name, kind);
    for (int i = 1; i < found.size(); i++) {
      BidsName earlier = found.get(i - 1);
      BidsName later = found.get(i);
      if (Objects.equals(earlier.path().getParent(), later.path().getParent())
          && !later.entities().keySet().containsAll(earlier.entities().keySet())) {
        cautions.add(
            FileCaution.SIDECAR_MISMATCH.of(
                earlier.path()
                    + " and "
                    + nameOf(later.path())
                    + " both fit the recording and neither is more specific; the second has the"
                    + " last word"));
      }
    }
    return found;
  }

  /** Of several spaces, one that is tied to the head comes before a template's. */
  private Optional<BidsName> electrodes(BidsName name) {
    return tree.inherited(name, "electrodes.tsv", "space").stream()
        .reduce((best, next) -> isHeadSpace(best) && !isHeadSpace(next) ? best : next);
  }

  private static boolean isHeadSpace(BidsName file) {
    return List.of("", "captrak", "eeglab", "ctf", "elektaneuromag").contains(file.label("space"));
  }

  private @Nullable String acquisition(BidsName name, String kind, String label) {
    return last(
        tree.inherited(name, kind, "acq").stream()
            .filter(file -> file.label("acq").equals(label))
            .toList());
  }

  /** Movement belongs to one run, so a file for fewer entities does not apply. */
  private @Nullable String headPositions(BidsName name) {
    return last(
        Stream.of("headpos.txt", "headpos.pos", "meg.pos")
            .flatMap(kind -> tree.inherited(name, kind).stream())
            .filter(file -> name.appliesTo(file, "split", "proc"))
            .toList());
  }

  private @Nullable String trans(BidsName name) {
    String stem = nameOf(name.path());
    Path beside =
        name.path()
            .resolveSibling(
                stem.substring(0, stem.length() - name.extension().length()) + "-trans.fif");
    return Files.exists(beside) ? beside.toString() : last(tree.inherited(name, "trans.fif"));
  }

  /** The session's own T1 image, else the subject's. */
  private RecordingFiles.@Nullable Mri mri(BidsName name) {
    Path subject = tree.root().resolve("sub-" + name.get("sub"));
    List<Path> visits =
        new ArrayList<>(List.of(subject.resolve("ses-" + name.get("ses")), subject));
    visits.addAll(tree.folders(subject, "ses-"));
    for (Path visit : visits) {
      for (BidsName sidecar : tree.files(visit.resolve("anat"), "T1w.json")) {
        for (String ending : List.of(".nii.gz", ".nii")) {
          Path image =
              sidecar.path().resolveSibling(nameOf(sidecar.path()).replace(".json", ending));
          if (Files.exists(image)) {
            return new RecordingFiles.Mri(image.toString(), sidecar.path().toString());
          }
        }
      }
    }
    return null;
  }

  private static @Nullable String last(List<BidsName> files) {
    return files.isEmpty() ? null : files.get(files.size() - 1).path().toString();
  }
}

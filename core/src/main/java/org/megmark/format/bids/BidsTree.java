package org.megmark.format.bids;

import static java.util.Objects.requireNonNull;
import static org.megmark.format.support.Siblings.nameOf;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.megmark.format.Recordings;
import org.megmark.format.support.Siblings;

/**
 * The directory tree of a BIDS data set, with the lookup of sidecars by the inheritance principle.
 * Each folder is listed once, however many recordings inherit from it.
 */
final class BidsTree {
  private static final List<String> DATA_TYPES = List.of("meg", "eeg");
  // KRISS's .kdf cannot be read, and is listed so that opening it says so.
  private static final List<String> ENDINGS =
      List.of(
          ".fif", ".fif.gz", ".ds", ".edf", ".bdf", ".vhdr", ".set", "", ".con", ".sqd", ".kdf",
          ".raw", ".mff");

  private final Path root;
  private final Map<Path, List<Path>> listings = new HashMap<>();
  private final Map<Path, Map<String, List<BidsName>>> kinds = new HashMap<>();

  BidsTree(Path root) {
    this.root = root;
  }

  /** The data set that a file lies in, going by its folders; else just its own folder. */
  static BidsTree around(Path file) {
    Path folder = requireNonNull(file.getParent());
    Path above = folder;
    for (int depth = 0; depth < 3 && above.getParent() != null; depth++) {
      if (nameOf(above).startsWith("sub-")) {
        return new BidsTree(above.getParent());
      }
      above = above.getParent();
    }
    return new BidsTree(folder);
  }

  Path root() {
    return root;
  }

  /** The root of a data set around this folder or just inside it, for someone who missed it. */
  Optional<Path> rootNearby() {
    return Stream.concat(
            Stream.of(around(root.resolve("file")).root),
            folders(root, "").stream().filter(Files::isReadable))
        .filter(near -> !near.equals(root) && !folders(near, "sub-").isEmpty())
        .findFirst();
  }

  /** The sub-folders whose names start so, in natural order. */
  List<Path> folders(Path parent, String prefix) {
    return list(parent).stream()
        .filter(path -> nameOf(path).startsWith(prefix) && Files.isDirectory(path))
        .sorted(Comparator.comparing(Siblings::nameOf, BidsName.NATURAL))
        .toList();
  }

  /** A subject's recordings. The parts of a split one count once, under the first part's name. */
  List<BidsName> recordings(Path subject) {
    Map<Path, BidsName> found = new LinkedHashMap<>();
    for (Path visit :
        Stream.concat(Stream.of(subject), folders(subject, "ses-").stream()).toList()) {
      for (String type : DATA_TYPES) {
        list(visit.resolve(type)).stream()
            .flatMap(path -> BidsName.of(path).stream())
            .filter(name -> isRecording(name) && !isShadowed(name))
            .map(BidsTree::firstPart)
            .forEach(name -> found.putIfAbsent(name.path(), name));
      }
    }
    return List.copyOf(found.values());
  }

  /** The files of a kind, such as "channels.tsv", in one folder. */
  List<BidsName> files(Path folder, String kind) {
    return kinds
        .computeIfAbsent(
            folder,
            key ->
                list(key).stream()
                    .flatMap(path -> BidsName.of(path).stream())
                    .collect(Collectors.groupingBy(BidsName::kind)))
        .getOrDefault(kind, List.of());
  }

  /** The files of a kind that apply to a recording, the most specific last. */
  List<BidsName> inherited(BidsName recording, String kind, String... ignored) {
    List<BidsName> found = new ArrayList<>();
    for (Path folder = recording.path().getParent();
        folder != null && folder.startsWith(root);
        folder = folder.getParent()) {
      found.addAll(
          0,
          files(folder, kind).stream()
              .filter(name -> name.appliesTo(recording, ignored))
              .sorted(Comparator.comparingInt(name -> name.entities().size()))
              .toList());
    }
    return found;
  }

  private List<Path> list(Path folder) {
    return listings.computeIfAbsent(folder, Siblings::entries);
  }

  static boolean isRecording(BidsName name) {
    boolean data =
        DATA_TYPES.contains(name.suffix())
            || (name.suffix().equals("raw")
                && (name.get("proc") != null || name.get("desc") != null));
    return data
        && name.get("sub") != null
        && !List.of("crosstalk", "calibration").contains(name.label("acq"))
        && (ENDINGS.contains(name.extension())
            || Recordings.isMatrix(name.path())
            || (name.extension().equals(".eeg") && Recordings.isRecording(name.path())));
  }

  /** A matrix or a text beside a recording of the same name is its samples, or notes about it. */
  private boolean isShadowed(BidsName name) {
    return Recordings.isMatrix(name.path())
        && ENDINGS.stream()
            .anyMatch(
                ending ->
                    list(requireNonNull(name.path().getParent()))
                        .contains(name.path().resolveSibling(Siblings.stem(name.path()) + ending)));
  }

  /** Where the first part is missing, opening it says so; a later one never stands in for it. */
  private static BidsName firstPart(BidsName name) {
    String split = name.get("split");
    if (split == null || !split.matches("\\d+")) {
      return name;
    }
    String first =
        nameOf(name.path())
            .replace("_split-" + split, "_split-" + "0".repeat(split.length() - 1) + "1");
    return BidsName.of(name.path().resolveSibling(first)).orElseThrow();
  }
}

package org.megmark.format.ctf;

import static org.megmark.format.support.Siblings.nameOf;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.megmark.base.InputException;
import org.megmark.format.support.HeaderText;
import org.megmark.format.support.Siblings;

/**
 * The files of a CTF .ds folder. They need not be named like the folder, which people often rename
 * alone.
 */
record CtfFolder(List<Path> files, Path res4) {
  static final String MARKERS = "MarkerFile.mrk";
  static final String CLASSES = "ClassFile.cls";
  static final String BAD_SEGMENTS = "bad.segments";
  static final String BAD_CHANNELS = "BadChannels";

  static CtfFolder of(Path folder) {
    if (!Files.isDirectory(folder)) {
      throw new InputException(
          folder, "a CTF data set is a folder, and this is a file", "give the .ds folder");
    }
    List<Path> files =
        Siblings.entries(folder).stream().filter(path -> !Files.isDirectory(path)).toList();
    List<Path> headers = files.stream().filter(file -> nameOf(file).endsWith(".res4")).toList();
    String stem = Siblings.stem(folder.toAbsolutePath().normalize());
    return new CtfFolder(
        files,
        headers.stream()
            .filter(file -> headers.size() == 1 || Siblings.stem(file).equals(stem))
            .findFirst()
            .orElseThrow(
                () ->
                    new InputException(
                        folder,
                        "it holds " + headers.size() + " .res4 files, not one",
                        "copy the whole .ds folder again")));
  }

  /** The file of a fixed name or, for an extension, the one named like the header. */
  Optional<Path> find(String nameOrExtension) {
    String wanted =
        nameOrExtension.startsWith(".") ? Siblings.stem(res4) + nameOrExtension : nameOrExtension;
    return files.stream().filter(file -> nameOf(file).equalsIgnoreCase(wanted)).findFirst();
  }

  /** The text of such a file; empty when there is none. */
  String text(String nameOrExtension) {
    return find(nameOrExtension).map(HeaderText::read).orElse("");
  }

  List<Path> endingWith(String extension) {
    return files.stream().filter(file -> nameOf(file).endsWith(extension)).toList();
  }

  /** The .meg4 file, and then .1_meg4 and so on. */
  List<Path> sampleFiles() {
    List<Path> found =
        IntStream.iterate(0, i -> i + 1)
            .mapToObj(i -> find(i == 0 ? ".meg4" : "." + i + "_meg4"))
            .takeWhile(Optional::isPresent)
            .flatMap(Optional::stream)
            .toList();
    if (found.isEmpty()) {
      throw new InputException(
          res4,
          "the file of samples, " + Siblings.stem(res4) + ".meg4, is missing",
          "copy the whole .ds folder again");
    }
    return found;
  }

  /** Every file that reading uses. */
  List<Path> used() {
    return Stream.of(
            List.of(res4),
            sampleFiles(),
            Stream.of(".hc", ".eeg", MARKERS, CLASSES, BAD_SEGMENTS, BAD_CHANNELS)
                .flatMap(name -> find(name).stream())
                .toList(),
            endingWith(".pos"))
        .flatMap(List::stream)
        .toList();
  }
}

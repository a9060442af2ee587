package org.megmark.format;

import static org.megmark.format.support.Siblings.nameOf;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.format.brainvision.BrainVisionReader;
import org.megmark.format.ctf.CtfReader;
import org.megmark.format.edf.EdfReader;
import org.megmark.format.eeglab.EeglabReader;
import org.megmark.format.fif.FifReader;
import org.megmark.format.fif.FifWriter;
import org.megmark.format.support.BinaryFile;
import org.megmark.format.support.FileSource;
import org.megmark.recording.RecordingSource;

/** Opens a recording in any format that megmark reads. */
public final class Recordings {
  private record Format(
      List<String> endings, Function<Path, FileSource> open, Function<Path, List<Path>> files) {}

  private static final List<Format> FORMATS =
      List.of(
          new Format(List.of(".fif", ".fif.gz"), FifReader::open, FifReader::files),
          new Format(List.of(".edf", ".bdf"), EdfReader::open, List::of),
          new Format(List.of(".ds"), CtfReader::open, CtfReader::files),
          new Format(List.of(".vhdr", ".ahdr"), BrainVisionReader::open, BrainVisionReader::files),
          new Format(List.of(".set"), EeglabReader::open, EeglabReader::files));

  private Recordings() {}

  /** Whether the name ends as that of a recording's main file, or of a CTF folder, does. */
  public static boolean isRecording(Path path) {
    return find(path).isPresent();
  }

  /** Reads the header. The source keeps no file open, and threads may read from it at once. */
  public static RecordingSource open(Path path) {
    return openFile(path);
  }

  /** The same, as a source that sidecars can describe. */
  @Internal
  public static FileSource openFile(Path path) {
    return formatOf(path).open.apply(path);
  }

  /** Every file whose content goes into the recording, in a fixed order. */
  public static List<Path> files(Path path) {
    return formatOf(path).files.apply(path);
  }

  /** Refuses an output that is, or whose split parts could be, one of a recording's own files. */
  @Internal
  public static void refuseToReplace(Path recording, Path output) {
    List<Path> inputs = files(recording);
    for (int part = 0; part <= inputs.size(); part++) {
      Path target = FifWriter.partName(output, part);
      for (Path input : inputs) {
        if (Files.exists(target) && FileFaults.on(output, () -> Files.isSameFile(input, target))) {
          throw new InputException(
              output,
              "writing it could replace the input " + input,
              "give the output another name");
        }
      }
    }
  }

  private static Optional<Format> find(Path path) {
    String name = nameOf(path.toAbsolutePath().normalize()).toLowerCase(Locale.ROOT);
    return FORMATS.stream()
        .filter(format -> format.endings.stream().anyMatch(name::endsWith))
        .findFirst();
  }

  private static Format formatOf(Path path) {
    if (!Files.exists(path)) {
      throw Files.isSymbolicLink(path)
          ? new InputException(
              path,
              "it is a link to a file that is not there",
              "download its content, for example with datalad get")
          : new InputException(path, "there is no such file or folder", "check the path");
    }
    if (Files.isDirectory(path) && find(path).isEmpty()) {
      throw new InputException(
          path,
          "it is a folder, and not the .ds folder of a CTF recording",
          "give one recording in it; for a whole BIDS data set, start with megmark init");
    }
    List<String> endings = FORMATS.stream().flatMap(format -> format.endings.stream()).toList();
    Format format =
        find(path)
            .orElseThrow(
                () ->
                    new InputException(
                        path,
                        "megmark does not read recordings of this kind",
                        "give one of "
                            + String.join(", ", endings)
                            + ", or export to one of these"));
    if (Files.isRegularFile(path) && BinaryFile.sizeOf(path) == 0) {
      throw new InputException(path, "the file is empty", "download or copy the recording again");
    }
    return format;
  }
}

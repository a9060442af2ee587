package org.megmark.format;

import static org.megmark.format.support.Siblings.nameOf;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.format.brainvision.BrainVisionReader;
import org.megmark.format.bti.BtiReader;
import org.megmark.format.ctf.CtfReader;
import org.megmark.format.edf.EdfReader;
import org.megmark.format.eeglab.EeglabReader;
import org.megmark.format.egi.MffReader;
import org.megmark.format.egi.SimpleBinaryReader;
import org.megmark.format.fif.FifReader;
import org.megmark.format.fif.FifWriter;
import org.megmark.format.kit.KitReader;
import org.megmark.format.matrix.MatlabReader;
import org.megmark.format.matrix.MatrixReader;
import org.megmark.format.nihon.NihonReader;
import org.megmark.format.support.BinaryFile;
import org.megmark.format.support.FileSource;
import org.megmark.recording.RecordingSource;
import org.megmark.recording.Stated;

/** Opens a recording in any format that megmark reads. */
public final class Recordings {
  /** A format: the endings of its names, and what else a path must be to count as one of it. */
  private record Format(
      List<String> endings,
      Predicate<Path> test,
      BiFunction<Path, Stated, FileSource> open,
      Function<Path, List<Path>> files) {
    static Format of(
        String endings, Function<Path, FileSource> open, Function<Path, List<Path>> files) {
      return new Format(
          List.of(endings.split(" ")), path -> true, (path, stated) -> open.apply(path), files);
    }

    static Format bare(
        String endings,
        BiFunction<Path, Stated, FileSource> open,
        Function<Path, List<Path>> files) {
      return new Format(List.of(endings.split(" ")), path -> !Files.isDirectory(path), open, files);
    }

    Format where(Predicate<Path> condition) {
      return new Format(endings, condition, open, files);
    }

    boolean takes(Path path) {
      String name = nameOf(path.toAbsolutePath().normalize()).toLowerCase(Locale.ROOT);
      return endings.stream().anyMatch(name::endsWith) && test.test(path);
    }
  }

  /** The formats, for help texts. */
  @Internal
  public static final String KINDS =
      "FIF, CTF, KIT, 4D, EDF, BDF, BrainVision, EEGLAB, Nihon Kohden, EGI, FieldTrip, or a matrix as text, .npy or .mat";

  private static final List<Format> FORMATS =
      List.of(
          Format.of(".fif .fif.gz", FifReader::open, FifReader::files),
          Format.of(".edf .bdf", EdfReader::open, List::of),
          Format.of(".ds", CtfReader::open, CtfReader::files),
          Format.of(".vhdr .ahdr", BrainVisionReader::open, BrainVisionReader::files),
          Format.of(".set", EeglabReader::open, EeglabReader::files));

  /** Where a recording is also there in one of the formats above, that export is the one read. */
  private static final List<Format> NATIVE =
      List.of(
          Format.of(".con .sqd", KitReader::open, KitReader::files),
          Format.of(".raw", KitReader::open, KitReader::files).where(KitReader::isKit),
          Format.of(".raw", SimpleBinaryReader::open, List::of),
          Format.of(".mff", MffReader::open, MffReader::files),
          Format.of(".eeg", NihonReader::open, NihonReader::files).where(NihonReader::isNihon),
          Format.of("", BtiReader::open, BtiReader::files).where(BtiReader::isRun));

  /** Files with these endings may hold a recording, or anything else. */
  private static final List<Format> MATRICES =
      List.of(
          Format.bare(".mat", MatlabReader::open, MatlabReader::files),
          Format.bare(".npy", MatrixReader::npy, List::of),
          Format.bare(".csv .tsv .txt .asc", MatrixReader::text, List::of));

  private Recordings() {}

  /** Whether this is named as the main file or the folder of a maker's recording is. */
  public static boolean isRecording(Path path) {
    return rank(path) < 2;
  }

  /**
   * Orders versions of one recording: exchange formats, makers' own, matrices, then other files.
   */
  @Internal
  public static int rank(Path path) {
    List<List<Format>> groups = List.of(FORMATS, NATIVE, MATRICES);
    return IntStream.range(0, groups.size())
        .filter(
            k ->
                !KitReader.isMarkerFile(path)
                    && groups.get(k).stream().anyMatch(format -> format.takes(path)))
        .findFirst()
        .orElse(groups.size());
  }

  /** Whether the name is that of a text, NumPy or MATLAB file, which may hold a recording. */
  @Internal
  public static boolean isMatrix(Path path) {
    return rank(path) == 2;
  }

  /** Reads the header. The source keeps no file open, and threads may read from it at once. */
  public static RecordingSource open(Path path) {
    return openFile(path, Stated.NOTHING);
  }

  /** The same, as a source that sidecars can describe. */
  @Internal
  public static FileSource openFile(Path path, Stated stated) {
    return formatOf(path).open.apply(path, stated);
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

  private static Stream<Format> all() {
    return Stream.of(FORMATS, NATIVE, MATRICES).flatMap(List::stream);
  }

  private static Optional<Format> find(Path path) {
    return all().filter(format -> format.takes(path)).findFirst();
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
          "it is a folder, and not the .ds folder of a CTF recording, an .mff folder or a 4D run",
          "give one recording in it; for a whole BIDS data set, start with megmark init");
    }
    List<String> endings =
        all()
            .flatMap(format -> format.endings.stream())
            .filter(ending -> !ending.isEmpty())
            .distinct()
            .toList();
    if (find(path).isEmpty() && nameOf(path).toLowerCase(Locale.ROOT).endsWith(".eeg")) {
      throw new InputException(
          path,
          "it does not start as a Nihon Kohden file does",
          "for a BrainVision recording give the .vhdr file; else copy it again");
    }
    Format format =
        find(path)
            .orElseThrow(
                () ->
                    new InputException(
                        path,
                        "megmark does not read recordings of this kind",
                        "give one of "
                            + String.join(", ", endings)
                            + " or a 4D file such as c,rfDC, or export to one of these"));
    if (Files.isRegularFile(path) && BinaryFile.sizeOf(path) == 0) {
      throw new InputException(path, "the file is empty", "download or copy the recording again");
    }
    return format;
  }
}

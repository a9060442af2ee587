package org.megmark.format.kit;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.megmark.base.Caution;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.format.support.BinaryFile;
import org.megmark.format.support.Epochs;
import org.megmark.format.support.FileSource;
import org.megmark.format.support.Limits;
import org.megmark.format.support.SampleBlocks;
import org.megmark.recording.Acquisition;
import org.megmark.recording.Header;
import org.megmark.recording.Span;
import org.megmark.recording.Spans;

/** Opens continuous and epoched recordings of KIT, Yokogawa and Ricoh systems. */
@Internal
public final class KitReader {
  private static final int CONTINUOUS = 1;
  private static final int AVERAGED = 2;
  private static final int EPOCHS = 3;

  private KitReader() {}

  /** Whether the name is that of a measurement of the marker coils. */
  public static boolean isMarkerFile(Path path) {
    return KitCompanions.isMarkerFile(path);
  }

  /** Whether the file starts as one of these systems' does. */
  public static boolean isKit(Path path) {
    if (!Files.isRegularFile(path)) {
      return false;
    }
    try (BinaryFile file = BinaryFile.open(path)) {
      return KitFile.startsAsOne(file);
    }
  }

  /** The recording, then its marker and digitiser files. */
  public static List<Path> files(Path path) {
    return Stream.concat(Stream.of(path), KitCompanions.of(path).all().stream()).toList();
  }

  /** Reads the header, and the files that place the head. */
  public static FileSource open(Path path) {
    try (BinaryFile file = BinaryFile.open(path)) {
      KitFile kit = KitFile.of(file);
      List<Caution> cautions = new ArrayList<>();
      ByteBuffer acquired = kit.read(KitFile.ACQUISITION, 0, 28);
      int mode = acquired.getInt(0);
      if (mode != CONTINUOUS && mode != EPOCHS) {
        throw mode == AVERAGED
            ? new InputException(
                path,
                "it holds an average, such as a measurement of the marker coils",
                "give the continuous recording, and leave marker files beside it")
            : BinaryFile.damaged(path, "its kind of acquisition, " + mode + ", is unknown");
      }
      double rateHz = Limits.rateHz(path, acquired.getDouble(4));
      int length = Limits.samples(path, acquired.getInt(mode == CONTINUOUS ? 16 : 12));
      int samples =
          Limits.samples(path, (long) length * (mode == CONTINUOUS ? 1 : acquired.getInt(24)));
      KitAmplifier amplifier = KitAmplifier.read(kit);
      KitChannels channels = KitChannels.read(kit, amplifier, cautions);
      long values = (long) samples * channels.list().size();
      file.need(kit.start(KitFile.SAMPLES), values * amplifier.type().bytes());
      if (values > Integer.toUnsignedLong(kit.items(KitFile.SAMPLES))
          && values <= Integer.MAX_VALUE) {
        throw BinaryFile.damaged(
            path,
            "it declares "
                + values
                + " values, and its directory lists "
                + kit.items(KitFile.SAMPLES));
      }
      int made = kit.read(KitFile.SYSTEM, 528, 4).getInt();
      Header header =
          Header.of(rateHz, channels.list())
              .withAnnotations(
                  Epochs.joins(Spans.pieces(new Span(0, samples), length), rateHz, cautions))
              .withAcquisition(
                  Acquisition.UNKNOWN
                      .withDate(made > 0 ? Instant.ofEpochSecond(made) : null)
                      .withPassBand(
                          amplifier.highPassHz(),
                          amplifier.lowPassHz() < rateHz / 2 ? amplifier.lowPassHz() : null));
      var block =
          new SampleBlocks.Block(
              path, kit.start(KitFile.SAMPLES), amplifier.type(), new Span(0, samples));
      return new FileSource(
          "kit",
          KitHead.addTo(header, kit, cautions),
          samples,
          cautions,
          new SampleBlocks(
              List.of(block),
              SampleBlocks.Layout.BY_SAMPLE,
              ByteOrder.LITTLE_ENDIAN,
              channels.gains()));
    }
  }
}

package org.megmark.format.fif;

import static org.megmark.base.Checks.require;
import static org.megmark.format.support.Siblings.nameOf;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.format.support.OutputFile;
import org.megmark.recording.Header;
import org.megmark.recording.Recording;
import org.megmark.recording.RecordingSource;
import org.megmark.recording.Signal;
import org.megmark.recording.Span;

/**
 * Writes recordings as FIF, in single precision. One of over 2 GB goes on in name-1.fif and so on,
 * or in split-02 where the name has split-01. No file appears before all are whole.
 */
public final class FifWriter {
  private static final long PART_BYTES = 2_000_000_000L;
  private static final int BUFFER_VALUES = 1 << 18;
  private static final int WINDOW_VALUES = 1 << 22;

  /** Room for the links and closing tags of a part. */
  private static final int LINK_BYTES = 2048;

  private final RecordingSource source;
  private final Consumer<FifBytes> info;
  private final double[] gains;

  private FifWriter(RecordingSource source, Consumer<FifBytes> info, double[] gains) {
    this.source = source;
    this.info = info;
    this.gains = gains;
  }

  /** Writes a recording with all that its header holds, and returns the files. */
  public static List<Path> write(Path path, Recording recording) {
    return write(path, RecordingSource.of(recording));
  }

  /** The same, a window at a time. */
  public static List<Path> write(Path path, RecordingSource source) {
    return write(path, source, PART_BYTES);
  }

  static List<Path> write(Path path, RecordingSource source, long partBytes) {
    Header header = source.header();
    double[] gains = header.channels().stream().mapToDouble(FifChannels::writtenGain).toArray();
    return new FifWriter(source, out -> FifInfoWriter.info(out, header), gains)
        .writeParts(path, partBytes);
  }

  /**
   * Writes a FIF recording anew with its whole measurement info and history, also what a header
   * does not hold.
   */
  @Internal
  public static List<Path> copy(Path from, Path to) {
    List<FifPart> parts = Splits.from(from);
    FifBlock root = parts.get(0).root();
    FifBlock stored = FifInfo.block(root);
    Consumer<FifBytes> info =
        out -> {
          // The measurement's identifier carries the date of a file that has no other.
          root.first(Fiff.Block.MEASUREMENT).map(FifBlock::tags).orElse(List.of()).stream()
              .filter(tag -> tag.type() == Fiff.Type.ID)
              .forEach(tag -> out.tag(tag.kind(), tag.type(), tag.bytes()));
          out.copy(
              stored,
              block -> block.kind() != Fiff.Block.LINK && block.kind() != Fiff.Block.ANNOTATIONS);
          if (stored.first(Fiff.Block.HISTORY).isEmpty()) {
            root.first(Fiff.Block.HISTORY).ifPresent(history -> out.copy(history, block -> true));
          }
        };
    return new FifWriter(FifReader.open(parts), info, parts.get(0).gains())
        .writeParts(to, PART_BYTES);
  }

  /** Where part {@code index} of a recording goes; part 0 is the path itself. */
  @Internal
  public static Path partName(Path path, int index) {
    return index == 0 ? path : Splits.later(path, index);
  }

  private List<Path> writeParts(Path path, long partBytes) {
    require(gains.length > 0 && source.samples() > 0, "there is nothing to write");
    long first = source.header().acquisition().firstSample();
    if (first < Integer.MIN_VALUE || first + source.samples() > Integer.MAX_VALUE) {
      throw new InputException(
          path, "FIF cannot number samples from " + first + " on", "write .npy instead");
    }
    int buffer =
        (int)
            Math.max(
                1,
                Math.min(
                    Math.ceil(source.header().rateHz()), (double) BUFFER_VALUES / gains.length));
    long room = partBytes - opening().toBuffer().limit() - LINK_BYTES;
    long perPart =
        buffer * Math.max(1, room / (Fiff.TAG_HEADER_BYTES + 4L * buffer * gains.length));
    List<Path> paths =
        IntStream.rangeClosed(0, (int) ((source.samples() - 1) / perPart))
            .mapToObj(i -> partName(path, i))
            .toList();
    List<OutputFile> files = new ArrayList<>();
    try {
      for (int i = 0; i < paths.size(); i++) {
        files.add(OutputFile.create(paths.get(i)));
        writePart(
            files.get(i),
            paths,
            i,
            new Span((int) (i * perPart), (int) Math.min(source.samples(), (i + 1) * perPart)),
            buffer);
      }
      files.forEach(OutputFile::commit);
    } finally {
      files.forEach(OutputFile::close);
    }
    return paths;
  }

  private FifBytes opening() {
    FifBytes out = FifBytes.startFile();
    out.integers(Fiff.Tag.BLOCK_START, Fiff.Block.MEASUREMENT);
    info.accept(out);
    FifInfoWriter.annotations(out, source.header());
    return out;
  }

  private void writePart(OutputFile file, List<Path> paths, int index, Span span, int buffer) {
    int raw = source.header().meg().maxShield() ? Fiff.Block.SHIELDED_RAW : Fiff.Block.RAW;
    FifBytes before = opening();
    link(before, Fiff.PREVIOUS_FILE, paths, index - 1);
    before.integers(Fiff.Tag.BLOCK_START, raw);
    before.integers(
        Fiff.Tag.FIRST_SAMPLE, (int) (source.header().acquisition().firstSample() + span.from()));
    file.append(before.toBuffer());
    int[] channels = IntStream.range(0, gains.length).toArray();
    int step = buffer * Math.max(1, WINDOW_VALUES / (buffer * gains.length));
    for (int from = span.from(); from < span.to(); from += step) {
      writeBuffers(
          file, source.read(channels, new Span(from, Math.min(span.to(), from + step))), buffer);
    }
    FifBytes after = new FifBytes();
    after.integers(Fiff.Tag.BLOCK_END, raw);
    link(after, Fiff.NEXT_FILE, paths, index + 1);
    after.integers(Fiff.Tag.BLOCK_END, Fiff.Block.MEASUREMENT);
    file.append(after.endFile());
  }

  private static void link(FifBytes out, int role, List<Path> paths, int index) {
    if (index >= 0 && index < paths.size()) {
      out.block(
          Fiff.Block.LINK,
          () -> {
            out.integers(Fiff.Tag.LINK_ROLE, role);
            out.text(Fiff.Tag.LINK_NAME, nameOf(paths.get(index)));
            out.integers(Fiff.Tag.LINK_NUMBER, index);
          });
    }
  }

  private void writeBuffers(OutputFile file, Signal window, int buffer) {
    int frame = Float.BYTES * gains.length;
    ByteBuffer bytes = ByteBuffer.allocate(Fiff.TAG_HEADER_BYTES + buffer * frame);
    double[] row = new double[buffer];
    for (int from = 0; from < window.samples(); from += buffer) {
      int length = Math.min(buffer, window.samples() - from);
      bytes
          .clear()
          .putInt(Fiff.Tag.BUFFER)
          .putInt(Fiff.Type.FLOAT)
          .putInt(length * frame)
          .putInt(0);
      for (int channel = 0; channel < gains.length; channel++) {
        window.read(channel, from, row, 0, length);
        double scale = gains[channel] == 0 ? 0 : 1 / gains[channel];
        int at = Fiff.TAG_HEADER_BYTES + Float.BYTES * channel;
        for (int i = 0; i < length; i++) {
          bytes.putFloat(at + i * frame, (float) (row[i] * scale));
        }
      }
      file.append(bytes.rewind().limit(Fiff.TAG_HEADER_BYTES + length * frame));
    }
  }
}

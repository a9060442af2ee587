package org.megmark.format.nihon;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.megmark.base.Caution;
import org.megmark.base.InputException;
import org.megmark.format.FileCaution;
import org.megmark.format.support.BinaryFile;
import org.megmark.format.support.HeaderText;
import org.megmark.format.support.Limits;
import org.megmark.format.support.NumberType;
import org.megmark.format.support.SampleBlocks;
import org.megmark.recording.Span;

/**
 * The waveform blocks of a Nihon Kohden .EEG file, one for each stretch of recording. A sample
 * holds a word for each electrode, offset by 32768, and one of switches.
 *
 * @param codes the number of each electrode on the headbox
 */
record NihonBlocks(
    double rateHz, int[] codes, List<SampleBlocks.Block> blocks, @Nullable Instant date) {
  private static final Pattern DEVICE =
      Pattern.compile("(EEG|QI|DAE)-\\d{3,4}[A-Z]? +V\\d\\d\\.\\d\\d");

  /**
   * Where each of the maker's files has its count of blocks, which a list of 20 bytes each follows.
   */
  static final int LIST_AT = 0x91;

  static boolean hasSignature(BinaryFile file) {
    return file.size() >= 16 && DEVICE.matcher(HeaderText.field(file.read(0, 16), 0, 16)).matches();
  }

  static long address(BinaryFile file, long at) {
    return Integer.toUnsignedLong(file.read(at, 4).order(ByteOrder.LITTLE_ENDIAN).getInt());
  }

  static int count(BinaryFile file, long at) {
    return file.read(at, 1).get() & 0xFF;
  }

  static NihonBlocks read(BinaryFile file, List<Caution> cautions) {
    Path path = file.path();
    List<Long> starts = new ArrayList<>();
    for (int c = 0; c < count(file, LIST_AT); c++) {
      long control = address(file, LIST_AT + 1 + 20L * c);
      for (int b = 0; b < count(file, control + 17); b++) {
        starts.add(address(file, control + 18 + 20L * b));
      }
    }
    if (starts.isEmpty()) {
      throw BinaryFile.damaged(path, "the recording holds no samples");
    }
    ByteBuffer first = head(file, starts.get(0));
    int rate = (int) Limits.rateHz(path, first.getChar(0x1A) & 0x3FFF);
    long extension =
        HeaderText.field(file.read(0, 8), 0, 8).equals("EEG-1200") ? address(file, 0x3EE) : 0;
    if (extension != 0) {
      return extended(file, extension, starts.size(), first, cautions);
    }
    int[] codes = codes(file, starts.get(0) + 0x27, first.get(0x26) & 0xFF, NumberType.UINT8);
    long frame = 2L * (codes.length + 1);
    List<SampleBlocks.Block> blocks = new ArrayList<>();
    int end = 0;
    for (long start : starts) {
      ByteBuffer head = head(file, start);
      if ((head.getChar(0x1A) & 0x3FFF) != rate
          || !Arrays.equals(
              codes, codes(file, start + 0x27, head.get(0x26) & 0xFF, NumberType.UINT8))) {
        throw new InputException(
            path,
            "its stretch "
                + (blocks.size() + 1)
                + " has another rate or other electrodes than the first",
            "export the stretches as separate files");
      }
      // A duration is in tenths of a second.
      long length = Integer.toUnsignedLong(head.getInt(0x1C)) * rate / 10;
      long at = start + 0x27 + 10L * codes.length;
      file.need(at, length * frame);
      file.need(0, (end + length) * frame);
      if (length > 0) {
        blocks.add(
            new SampleBlocks.Block(
                path, at, NumberType.UINT16, new Span(end, Limits.samples(path, end + length))));
        end += (int) length;
      }
    }
    Limits.samples(path, end);
    return new NihonBlocks(rate, codes, blocks, date(first));
  }

  /** The EEG-1200 keeps its electrodes and samples behind a second chain of addresses. */
  private static NihonBlocks extended(
      BinaryFile file, long extension, int stretches, ByteBuffer first, List<Caution> cautions) {
    Path path = file.path();
    if (stretches > 1) {
      throw new InputException(
          path,
          "it is an EEG-1200 recording of several stretches",
          "export it as EDF with the maker's software");
    }
    long start = address(file, address(file, extension + 18) + 20);
    int[] codes =
        codes(file, start + 72, (int) address(file, start + 68) & 0xFFFF, NumberType.UINT16);
    long at = start + 72 + 10L * codes.length;
    int samples = Limits.samples(path, (file.size() - at) / (2L * (codes.length + 1)));
    cautions.add(
        FileCaution.INCOMPLETE_RECORDING.of(
            "the length of an EEG-1200 recording is taken from the file's size, so a cut cannot be seen",
            "compare it with the length that the recorder shows"));
    return new NihonBlocks(
        first.getChar(0x1A) & 0x3FFF,
        codes,
        List.of(new SampleBlocks.Block(path, at, NumberType.UINT16, new Span(0, samples))),
        date(first));
  }

  private static ByteBuffer head(BinaryFile file, long start) {
    ByteBuffer head = file.read(start, 0x27).order(ByteOrder.LITTLE_ENDIAN);
    if (head.get(0) != 1) {
      throw BinaryFile.damaged(
          file.path(),
          "there is no waveform block at byte " + start + ", where the header says it is");
    }
    return head;
  }

  private static int[] codes(BinaryFile file, long at, int count, NumberType type) {
    ByteBuffer list =
        file.read(at, 10L * Limits.channels(file.path(), count)).order(ByteOrder.LITTLE_ENDIAN);
    return IntStream.range(0, count).map(c -> (int) type.get(list, 10 * c)).toArray();
  }

  /** The recorder's clock from the year to the second, two decimal digits to a byte. */
  private static @Nullable Instant date(ByteBuffer head) {
    int[] parts =
        IntStream.range(0x14, 0x1A)
            .map(at -> 10 * (head.get(at) >> 4 & 15) + (head.get(at) & 15))
            .toArray();
    parts[0] += parts[0] < 80 ? 2000 : 1900;
    return HeaderText.date(parts);
  }
}

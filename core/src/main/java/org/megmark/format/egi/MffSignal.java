package org.megmark.format.egi;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.megmark.format.support.BinaryFile;
import org.megmark.format.support.Limits;
import org.megmark.format.support.NumberType;
import org.megmark.format.support.SampleBlocks;
import org.megmark.numeric.Indices;
import org.megmark.recording.Span;

/**
 * The blocks of one of MFF's signal files. A block holds floats channel by channel, after a header
 * or a flag that repeats the last one.
 *
 * @param blocks with the span of each counted from its own start
 */
record MffSignal(int channels, int rateHz, List<SampleBlocks.Block> blocks) {
  private static final int MOST_BLOCKS = 1_000_000;

  static MffSignal read(Path path) {
    try (BinaryFile file = BinaryFile.open(path)) {
      List<SampleBlocks.Block> blocks = new ArrayList<>();
      int channels = 0;
      int rateHz = 0;
      int bytes = 0;
      for (long at = 0; at < file.size(); at += bytes) {
        int flag = file.read(at, 4).order(ByteOrder.LITTLE_ENDIAN).getInt();
        if ((flag != 1 && (flag != 0 || blocks.isEmpty())) || blocks.size() == MOST_BLOCKS) {
          throw BinaryFile.damaged(path, "there is no block of samples at byte " + at);
        }
        int headBytes = 4;
        if (flag == 1) {
          ByteBuffer head = file.read(at, 16).order(ByteOrder.LITTLE_ENDIAN);
          int count = Limits.channels(path, head.getInt(12));
          // An offset for each channel, then for each its rate above its depth in bits.
          int word = file.read(at + 16 + 4L * count, 4).order(ByteOrder.LITTLE_ENDIAN).getInt();
          headBytes = head.getInt(4);
          bytes = head.getInt(8);
          if (headBytes < 16 + 8 * count
              || bytes <= 0
              || bytes % (4 * count) != 0
              || (word & 0xFF) != Float.SIZE) {
            throw BinaryFile.damaged(
                path,
                "the block at byte "
                    + at
                    + " does not hold whole samples of "
                    + count
                    + " channels in 32 bits");
          }
          if (!blocks.isEmpty() && (count != channels || word >> 8 != rateHz)) {
            throw BinaryFile.damaged(
                path,
                "the block at byte " + at + " has another rate or other channels than the first");
          }
          channels = count;
          rateHz = (int) Limits.rateHz(path, word >> 8);
        }
        at += headBytes;
        file.need(at, bytes);
        blocks.add(
            new SampleBlocks.Block(
                path, at, NumberType.FLOAT32, new Span(0, bytes / (4 * channels))));
      }
      Limits.samples(path, blocks.size());
      return new MffSignal(channels, rateHz, blocks);
    }
  }

  int length(int block) {
    return blocks.get(block).span().length();
  }

  /** The samples, with each block at its place in the recording. */
  SampleBlocks placed(int[] starts, double[] gains) {
    return new SampleBlocks(
        Indices.map(
            starts.length,
            b ->
                new SampleBlocks.Block(
                    blocks.get(b).file(),
                    blocks.get(b).at(),
                    NumberType.FLOAT32,
                    new Span(starts[b], starts[b] + length(b)))),
        SampleBlocks.Layout.BY_CHANNEL,
        ByteOrder.LITTLE_ENDIAN,
        gains);
  }
}

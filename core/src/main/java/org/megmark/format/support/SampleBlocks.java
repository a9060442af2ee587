package org.megmark.format.support;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.megmark.base.Internal;
import org.megmark.recording.Signal;
import org.megmark.recording.Span;
import org.megmark.recording.Spans;

/**
 * Samples that lie in files as rectangular blocks of binary numbers, with a gain for each channel.
 */
@Internal
public final class SampleBlocks implements FileSource.Samples {
  /** A tile of this size stays in the processor's cache while it is transposed. */
  private static final int TILE_BYTES = 1 << 19;

  private static final int TILES_PER_TASK = 16;

  private final List<Block> blocks;
  private final Layout layout;
  private final ByteOrder order;
  private final double[] gains;

  /** The order of the numbers in a block. */
  public enum Layout {
    /** All channels of one sample, then the next sample. */
    BY_SAMPLE,
    /** All samples of one channel, then the next channel. */
    BY_CHANNEL
  }

  /** All channels over a span of the recording, from byte {@code at} of a file on. */
  public record Block(Path file, long at, NumberType type, Span span) {}

  /** The blocks are in order of time; samples that none holds are zero. */
  public SampleBlocks(List<Block> blocks, Layout layout, ByteOrder order, double[] gains) {
    this.blocks = List.copyOf(blocks);
    this.layout = layout;
    this.order = order;
    this.gains = gains.clone();
  }

  private record Tile(Block block, int from, int length) {}

  @Override
  public void read(int[] channels, Span span, Signal.Builder into) {
    Map<Path, List<Tile>> tiles = new LinkedHashMap<>();
    for (Block block : blocks) {
      int end = Math.min(span.to(), block.span.to());
      int step =
          Math.max(
              1,
              TILE_BYTES
                  / 8
                  / (layout == Layout.BY_SAMPLE
                      ? Math.max(1, gains.length * block.type.bytes() / 8)
                      : 1));
      for (int from = Math.max(span.from(), block.span.from()); from < end; from += step) {
        tiles
            .computeIfAbsent(block.file, file -> new ArrayList<>())
            .add(new Tile(block, from, Math.min(step, end - from)));
      }
    }
    tiles.forEach(
        (path, list) -> {
          try (BinaryFile file = BinaryFile.open(path)) {
            Spans.forPieces(
                list.size(),
                TILES_PER_TASK,
                task ->
                    decode(
                        file, list.subList(task.from(), task.to()), channels, span.from(), into));
          }
        });
  }

  private void decode(
      BinaryFile file, List<Tile> tiles, int[] channels, int origin, Signal.Builder into) {
    int across = layout == Layout.BY_SAMPLE ? gains.length : 1;
    double[] row = new double[tiles.stream().mapToInt(Tile::length).max().orElseThrow()];
    ByteBuffer bytes =
        ByteBuffer.allocate(
                across
                    * tiles.stream()
                        .mapToInt(t -> t.length * t.block.type.bytes())
                        .max()
                        .orElseThrow())
            .order(order);
    for (Tile tile : tiles) {
      NumberType type = tile.block.type;
      int stride = across * type.bytes();
      long at = tile.block.at + (long) (tile.from - tile.block.span.from()) * stride;
      bytes.limit(tile.length * stride);
      if (layout == Layout.BY_SAMPLE) {
        file.fill(at, bytes);
      }
      for (int i = 0; i < channels.length; i++) {
        int channel = channels[i];
        if (layout == Layout.BY_CHANNEL) {
          file.fill(at + (long) channel * tile.block.span.length() * stride, bytes);
        }
        type.decode(
            bytes,
            layout == Layout.BY_SAMPLE ? channel * type.bytes() : 0,
            stride,
            gains[channel],
            row,
            0,
            tile.length);
        into.write(i, tile.from - origin, row, 0, tile.length);
      }
    }
  }
}

package org.megmark.format.fif;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.megmark.base.Caution;
import org.megmark.base.InputException;
import org.megmark.format.support.BinaryFile;
import org.megmark.format.support.Limits;
import org.megmark.format.support.NumberType;
import org.megmark.format.support.SampleBlocks;
import org.megmark.recording.Header;
import org.megmark.recording.Span;

/**
 * One file of a FIF recording.
 *
 * @param plain where its bytes can be read
 * @param buffers with spans that count from the part's first stored sample
 * @param skippedBefore samples that the file says were not saved before its first
 * @param skippedAfter the same, after its last
 */
record FifPart(
    FifBlock root,
    Unpacked plain,
    Header header,
    double[] gains,
    List<SampleBlocks.Block> buffers,
    long skippedBefore,
    long skippedAfter,
    List<Caution> cautions) {
  /** Samples that were not saved are read as zeros; a skip may not make a small file vast. */
  private static final int MOST_SKIPPED_PER_STORED = 100;

  static FifPart read(Path path) {
    return of(FifTree.read(path));
  }

  static FifPart of(FifTree tree) {
    try {
      return read(tree.root(), tree.plain(), tree.cautions());
    } catch (InputException e) {
      tree.plain().close();
      throw e;
    }
  }

  private static FifPart read(FifBlock root, Unpacked plain, List<Caution> cautions) {
    Path path = root.file();
    FifChannels channels = new FifChannels(FifInfo.block(root), cautions);
    FifBlock raw = rawBlock(root);
    List<FifTag> stored = raw.tags(Fiff.Tag.BUFFER).stream().filter(tag -> tag.size() > 0).toList();
    if (stored.isEmpty()) {
      throw BinaryFile.damaged(path, "the recording holds no samples");
    }
    List<SampleBlocks.Block> buffers = new ArrayList<>();
    long before = 0;
    long skipBuffers = 0;
    long skipSamples = 0;
    long end = 0;
    long total = 0;
    int length = 0;
    for (FifTag tag : raw.tags()) {
      if (tag.kind() == Fiff.Tag.SKIP_BUFFERS || tag.kind() == Fiff.Tag.SKIP_SAMPLES) {
        tag.check(tag.integer() >= 0 && skipBuffers < Integer.MAX_VALUE, "is an impossible skip");
        skipBuffers += tag.kind() == Fiff.Tag.SKIP_BUFFERS ? tag.integer() : 0;
        skipSamples += tag.kind() == Fiff.Tag.SKIP_SAMPLES ? tag.integer() : 0;
      } else if (tag.kind() == Fiff.Tag.BUFFER && tag.size() > 0) {
        NumberType type = sampleType(path, tag);
        int frame = type.bytes() * channels.list().size();
        tag.check(
            tag.size() % frame == 0,
            "does not hold whole samples of " + channels.list().size() + " channels");
        length = tag.size() / frame;
        long skipped = skipBuffers * length + skipSamples;
        before = buffers.isEmpty() ? skipped : before;
        end = Limits.samples(path, end + (buffers.isEmpty() ? 0 : skipped) + length);
        buffers.add(
            new SampleBlocks.Block(
                plain.path(), tag.at(), type, new Span((int) end - length, (int) end)));
        total += length;
        skipBuffers = 0;
        skipSamples = 0;
      } else {
        tag.check(
            tag.size() != stored.get(0).size()
                || tag.type() != stored.get(0).type()
                || tag.kind() == Fiff.Tag.FIRST_SAMPLE,
            "looks like samples, but is not marked as such");
      }
    }
    if (end - total > MOST_SKIPPED_PER_STORED * total) {
      throw BinaryFile.damaged(
          path,
          "it declares "
              + (end - total)
              + " skipped samples between the "
              + total
              + " that it holds");
    }
    Header header =
        FifInfo.read(
            root,
            channels,
            raw.integer(Fiff.Tag.FIRST_SAMPLE, 0) + before,
            raw.kind() == Fiff.Block.SHIELDED_RAW,
            cautions);
    return new FifPart(
        root,
        plain,
        header,
        channels.gains(),
        buffers,
        before,
        skipBuffers * length + skipSamples,
        cautions);
  }

  private static FifBlock rawBlock(FifBlock root) {
    List<FifBlock> found =
        IntStream.of(Fiff.Block.RAW, Fiff.Block.CONTINUOUS, Fiff.Block.SHIELDED_RAW)
            .mapToObj(root::find)
            .filter(list -> !list.isEmpty())
            .findFirst()
            .orElse(List.of());
    if (found.size() != 1) {
      throw new InputException(
          root.file(),
          "this FIF file holds "
              + (found.isEmpty() ? "no continuous recording" : "several recordings"),
          "give a file with one raw recording");
    }
    return found.get(0);
  }

  private static NumberType sampleType(Path path, FifTag buffer) {
    if (buffer.type() == 20 || buffer.type() == 21) {
      throw new InputException(
          path,
          "its samples are complex numbers, as after a Hilbert transform",
          "give the real-valued recording");
    }
    return buffer
        .numberType()
        .filter(type -> buffer.type() >>> 16 == 0)
        .orElseThrow(() -> buffer.fault("holds samples of the unknown type " + buffer.type()));
  }

  Path path() {
    return root.file();
  }

  long firstSample() {
    return header.acquisition().firstSample();
  }

  /** The number on the scanner's clock of the sample after the last. */
  long endSample() {
    return firstSample() + buffers.get(buffers.size() - 1).span().to();
  }

  /** The stored link to the previous or next part. */
  Optional<FifBlock> link(int role) {
    return root.find(Fiff.Block.LINK).stream()
        .filter(link -> link.integer(Fiff.Tag.LINK_ROLE, 0) == role)
        .findFirst();
  }
}

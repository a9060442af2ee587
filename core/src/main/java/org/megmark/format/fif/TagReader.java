package org.megmark.format.fif;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.megmark.base.Caution;
import org.megmark.base.InputException;
import org.megmark.format.FileCaution;
import org.megmark.format.support.BinaryFile;

/** Builds the tree of a FIF file from its directory or, without one, from the chain of its tags. */
final class TagReader {
  private static final int MOST_DEPTH = 100;
  private static final int MOST_TAGS = 2_000_000;
  private static final int ID_TAG_BYTES = 36;
  private static final byte[] NOT_LOADED = {};

  private final Path name;
  private final BinaryFile file;
  private final Deque<Open> open = new ArrayDeque<>();
  private int count;
  private long claimed;

  private record Open(int kind, List<FifTag> tags, List<FifBlock> children) {
    Open(int kind) {
      this(kind, new ArrayList<>(), new ArrayList<>());
    }
  }

  private TagReader(Path name, BinaryFile file) {
    this.name = name;
    this.file = file;
    open.push(new Open(Fiff.Block.ROOT));
  }

  /** The tree of the file {@code name}, whose plain bytes are in {@code plain}. */
  static FifBlock read(Path name, Path plain, List<Caution> cautions) {
    try (BinaryFile file = BinaryFile.open(plain)) {
      return new TagReader(name, file).tree(cautions);
    } catch (InputException e) {
      throw plain.equals(name) ? e : new InputException(name, e.problem(), e.remedy());
    }
  }

  static void checkStart(Path name, ByteBuffer start) {
    if (start.limit() < 12
        || start.getInt(0) != Fiff.Tag.FILE_ID
        || start.getInt(4) != Fiff.Type.ID
        || start.getInt(8) != 20) {
      throw new InputException(
          name,
          "it does not start as a FIF file does",
          "check that the extension fits the format, or copy it again");
    }
  }

  private FifBlock tree(List<Caution> cautions) {
    checkStart(name, file.read(0, Math.min(12, file.size())));
    ByteBuffer pointer = file.read(ID_TAG_BYTES, 20);
    if (pointer.getInt(0) == Fiff.Tag.DIRECTORY_POINTER && pointer.getInt(16) > 0) {
      followDirectory(pointer.getInt(16));
    } else {
      followChain(cautions);
    }
    while (open.size() > 1) {
      closeBlock();
    }
    return block(open.pop());
  }

  private void followDirectory(int at) {
    ByteBuffer header = file.read(at, Fiff.TAG_HEADER_BYTES);
    if (header.getInt(0) != Fiff.Tag.DIRECTORY) {
      throw BinaryFile.damaged(
          name, "there is no directory at byte " + at + ", where the header says it is");
    }
    ByteBuffer entries = file.read((long) at + Fiff.TAG_HEADER_BYTES, header.getInt(8));
    boolean ended = false;
    for (int entry = 0; entry + 16 <= entries.limit() && !ended; entry += 16) {
      int kind = entries.getInt(entry);
      ended = kind == -1 && entry + 32 > entries.limit();
      if (!ended) {
        long position = Integer.toUnsignedLong(entries.getInt(entry + 12));
        ByteBuffer stored = file.read(position, Fiff.TAG_HEADER_BYTES);
        boolean samples = kind == Fiff.Tag.BUFFER || stored.getInt(0) == Fiff.Tag.BUFFER;
        if (samples && !stored.slice(0, 12).equals(entries.slice(entry, 12))) {
          throw BinaryFile.damaged(
              name, "the samples at byte " + position + " are not what the directory lists");
        }
        add(position, stored);
      }
    }
    if (open.size() > 1 && !ended) {
      throw BinaryFile.damaged(name, "its directory ends inside a block");
    }
  }

  private void followChain(List<Caution> cautions) {
    Set<Long> jumps = new HashSet<>();
    long at = 0;
    while (at < file.size()) {
      ByteBuffer header = file.read(at, Fiff.TAG_HEADER_BYTES);
      long end = add(at, header);
      int next = header.getInt(12);
      if (next < 0) {
        // Some writers leave blocks open; a file that also goes on has lost its way instead.
        if (open.size() > 1 && end < file.size()) {
          throw BinaryFile.damaged(name, "its tags end at byte " + end + ", inside a block");
        }
        return;
      }
      at = next == 0 ? end : next;
      if (next > 0 && !jumps.add(at)) {
        throw BinaryFile.damaged(name, "its tags point to each other in a circle");
      }
    }
    if (open.size() > 1 || at > file.size()) {
      throw BinaryFile.damaged(
          name, "it ends at byte " + file.size() + ", before its content does");
    }
    cautions.add(
        FileCaution.INCOMPLETE_RECORDING.of(
            "the file lacks its closing tag, so it may have been cut short; all its blocks are"
                + " whole"));
  }

  /** Takes in one tag and returns where it ends. */
  private long add(long position, ByteBuffer header) {
    int kind = header.getInt(0);
    int size = header.getInt(8);
    long at = position + Fiff.TAG_HEADER_BYTES;
    file.need(at, size);
    claimed += size;
    count++;
    if (kind == 0 || claimed > file.size() || count > MOST_TAGS) {
      throw BinaryFile.damaged(name, "there is no valid tag at byte " + position);
    }
    boolean loaded =
        kind != Fiff.Tag.BUFFER && kind != Fiff.Tag.DIRECTORY && kind != FifEpochs.DATA;
    FifTag tag =
        new FifTag(
            name,
            kind,
            header.getInt(4),
            at,
            size,
            loaded ? file.read(at, size).array() : NOT_LOADED);
    if (kind == Fiff.Tag.BLOCK_START) {
      tag.check(
          open.size() <= MOST_DEPTH, "starts a block nested more than " + MOST_DEPTH + " deep");
      open.push(new Open(tag.integer()));
    } else if (kind == Fiff.Tag.BLOCK_END) {
      if (open.size() > 1) {
        closeBlock();
      }
    } else {
      open.element().tags.add(tag);
    }
    return at + size;
  }

  private void closeBlock() {
    FifBlock closed = block(open.pop());
    open.element().children.add(closed);
  }

  private FifBlock block(Open block) {
    return new FifBlock(name, block.kind, block.tags, block.children);
  }
}

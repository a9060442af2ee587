package org.megmark.format.fif;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.megmark.format.support.HeaderText;
import org.megmark.numeric.Affine;
import org.megmark.numeric.Vec3;
import org.megmark.recording.HeadPoint;

/** Encodes FIF tags one after another. */
final class FifBytes {
  private static final int VERSION = 1 << 16 | 4;

  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

  /** The tags that open a file without a directory. */
  static FifBytes startFile() {
    FifBytes out = new FifBytes();
    out.id(Fiff.Tag.FILE_ID);
    out.integers(Fiff.Tag.DIRECTORY_POINTER, -1);
    out.integers(Fiff.Tag.FREE_LIST, -1);
    return out;
  }

  /** All bytes, with the tag that closes a file. */
  ByteBuffer endFile() {
    tag(Fiff.Tag.NOTHING, Fiff.Type.VOID, ByteBuffer.allocate(0));
    // The last field of a tag says where the next one is, and -1 that there is none.
    return toBuffer().putInt(bytes.size() - Integer.BYTES, -1);
  }

  ByteBuffer toBuffer() {
    return ByteBuffer.wrap(bytes.toByteArray());
  }

  /** A tag with everything in the buffer, whatever its position. */
  void tag(int kind, int type, ByteBuffer content) {
    bytes.writeBytes(
        ByteBuffer.allocate(Fiff.TAG_HEADER_BYTES + content.limit())
            .putInt(kind)
            .putInt(type)
            .putInt(content.limit())
            .putInt(0)
            .put(content.rewind())
            .array());
  }

  /** Tags that another instance has encoded. */
  void encoded(byte[] tags) {
    bytes.writeBytes(tags);
  }

  void block(int kind, Runnable content) {
    integers(Fiff.Tag.BLOCK_START, kind);
    content.run();
    integers(Fiff.Tag.BLOCK_END, kind);
  }

  /** A block of another file, without the blocks inside it that fail a test. */
  void copy(FifBlock block, Predicate<FifBlock> kept) {
    block(
        block.kind(),
        () -> {
          block.tags().forEach(tag -> tag(tag.kind(), tag.type(), tag.bytes()));
          block.children().stream().filter(kept).forEach(child -> copy(child, kept));
        });
  }

  /** An identifier without machine or time, so that equal recordings give equal files. */
  void id(int kind) {
    tag(kind, Fiff.Type.ID, ByteBuffer.allocate(20).putInt(VERSION).putInt(16, Fiff.NO_DATE));
  }

  /** Whether a date fits in the format's 32 bits of seconds. */
  static boolean holds(@Nullable Instant date) {
    return date != null && date.getEpochSecond() == (int) date.getEpochSecond();
  }

  void date(@Nullable Instant date) {
    if (date != null && holds(date)) {
      integers(Fiff.Tag.DATE, (int) date.getEpochSecond(), date.getNano() / 1000);
    } else {
      integers(Fiff.Tag.DATE, 0, Fiff.NO_DATE);
    }
  }

  void integers(int kind, int... values) {
    ByteBuffer content = ByteBuffer.allocate(4 * values.length);
    content.asIntBuffer().put(values);
    tag(kind, Fiff.Type.INT, content);
  }

  void floats(int kind, double... values) {
    ByteBuffer content = ByteBuffer.allocate(4 * values.length);
    Arrays.stream(values).forEach(value -> content.putFloat((float) value));
    tag(kind, Fiff.Type.FLOAT, content);
  }

  void doubles(int kind, double... values) {
    ByteBuffer content = ByteBuffer.allocate(8 * values.length);
    content.asDoubleBuffer().put(values);
    tag(kind, Fiff.Type.DOUBLE, content);
  }

  /** Latin-1, as the format asks, unless the text needs UTF-8 to survive. */
  void text(int kind, String text) {
    byte[] latin = text.getBytes(StandardCharsets.ISO_8859_1);
    byte[] content =
        HeaderText.decode(latin, 0, latin.length).equals(text)
            ? latin
            : text.getBytes(StandardCharsets.UTF_8);
    tag(kind, Fiff.Type.STRING, ByteBuffer.wrap(text.isEmpty() ? new byte[1] : content));
  }

  void names(int kind, List<String> names) {
    text(
        kind,
        names.stream()
            .map(name -> name.replace(":", Fiff.COLON).replace('\0', ' '))
            .collect(Collectors.joining(":")));
  }

  void matrix(int kind, double[][] rows) {
    ByteBuffer content = ByteBuffer.allocate(4 * rows.length * rows[0].length + 12);
    Arrays.stream(rows)
        .flatMapToDouble(Arrays::stream)
        .forEach(value -> content.putFloat((float) value));
    tag(
        kind,
        Fiff.Type.DENSE << 16 | Fiff.Type.FLOAT,
        content.putInt(rows[0].length).putInt(rows.length).putInt(2));
  }

  void transform(FifTransform transform) {
    ByteBuffer content = ByteBuffer.allocate(104).putInt(transform.from()).putInt(transform.to());
    for (Affine map : List.of(transform.map(), transform.map().inverse())) {
      for (int row = 0; row < 3; row++) {
        put(
            content,
            new Vec3(map.ex().toArray()[row], map.ey().toArray()[row], map.ez().toArray()[row]));
      }
      put(content, map.shift());
    }
    tag(Fiff.Tag.TRANSFORM, Fiff.Type.TRANSFORM, content);
  }

  void point(HeadPoint point) {
    int kind = Fiff.POINT_KINDS.indexOf(point.kind()) + 1;
    ByteBuffer content = ByteBuffer.allocate(20).putInt(kind).putInt(point.number());
    put(content, point.position());
    tag(Fiff.Tag.POINT, Fiff.Type.POINT, content);
  }

  static void put(ByteBuffer into, Vec3 v) {
    into.putFloat((float) v.x()).putFloat((float) v.y()).putFloat((float) v.z());
  }
}

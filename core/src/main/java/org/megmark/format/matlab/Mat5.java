package org.megmark.format.matlab;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.zip.ZipException;
import org.megmark.base.InputException;
import org.megmark.format.FileFaults;
import org.megmark.format.support.BinaryFile;
import org.megmark.format.support.HeaderText;
import org.megmark.format.support.NumberType;
import org.megmark.numeric.Indices;

/**
 * Reads chosen variables and fields of a MAT-file of level 5 (MATLAB's -v6 and -v7). It checks each
 * size against its container and leaves arrays on disk, which general MAT-file libraries do not.
 */
final class Mat5 {
  static final int HEADER_BYTES = 128;

  private static final int MATRIX = 14;
  private static final int COMPRESSED = 15;
  private static final int CELL_CLASS = 1;
  private static final int STRUCT_CLASS = 2;
  private static final int CHAR_CLASS = 4;
  private static final int FIRST_NUMERIC_CLASS = 6;
  private static final int LAST_NUMERIC_CLASS = 15;
  private static final int COMPLEX_FLAG = 0x800;
  private static final int MOST_TEXT_BYTES = 1 << 20;
  private static final int MOST_ELEMENTS = 1_000_000;

  private final Mat5Stream.Place place;
  private final Mat5Stream in;
  private final Predicate<String> wanted;
  private long elements;

  /** An element's type and size, and where the next one starts. */
  private record Tag(int type, long size, long end) {}

  /** What precedes an array's content. */
  private record Head(int flags, int[] shape, String name) {
    double count() {
      return Arrays.stream(shape).asDoubleStream().reduce(1, (a, b) -> a * b);
    }
  }

  private Mat5(Mat5Stream.Place place, Mat5Stream in, Predicate<String> wanted) {
    this.place = place;
    this.in = in;
    this.wanted = wanted;
  }

  /** The variables whose names pass; inside structures, too, only such fields are kept. */
  static Map<String, MatValue> read(BinaryFile file, ByteOrder order, Predicate<String> wanted) {
    Map<String, MatValue> variables = new HashMap<>();
    long at = HEADER_BYTES;
    while (at < file.size()) {
      ByteBuffer tag = file.read(at, 8).order(order);
      long size = Integer.toUnsignedLong(tag.getInt(4));
      file.need(at + 8, size);
      boolean compressed = tag.getInt(0) == COMPRESSED;
      Mat5Stream.Place place =
          new Mat5Stream.Place(file.path(), compressed ? at + 8 : at, compressed, order);
      try (Mat5Stream in = new Mat5Stream(place)) {
        new Mat5(place, in, wanted).variable(variables);
      } catch (EOFException | ZipException e) {
        throw BinaryFile.damaged(
            file.path(), "the MATLAB variable at byte " + at + " is cut short or corrupt");
      } catch (IOException e) {
        throw FileFaults.explain(file.path(), e);
      }
      at += 8 + size;
    }
    return variables;
  }

  private void variable(Map<String, MatValue> variables) throws IOException {
    Tag tag = tag(1L << 33);
    check(tag.type == MATRIX);
    if (tag.size > 0) {
      Head head = head(tag.end);
      if (wanted.test(head.name)) {
        variables.put(head.name, content(head, tag.end, 0));
        in.verify(tag.end);
      }
    }
  }

  /**
   * An element of up to four bytes shares eight with its tag; any other is padded to a multiple of
   * eight.
   */
  private Tag tag(long limit) throws IOException {
    int word = in.read(4).getInt();
    boolean small = word >>> 16 != 0;
    long size = small ? word >>> 16 : Integer.toUnsignedLong(in.read(4).getInt());
    check(in.position() + size <= limit && (!small || size <= 4));
    return new Tag(
        word & 0xFFFF, size, Math.min(limit, in.position() + (small ? 4 : (size + 7) / 8 * 8)));
  }

  private ByteBuffer bytes(Tag tag) throws IOException {
    check(tag.size <= MOST_TEXT_BYTES);
    ByteBuffer bytes = in.read((int) tag.size);
    in.skipTo(tag.end);
    return bytes;
  }

  private Head head(long end) throws IOException {
    ByteBuffer flags = bytes(tag(end));
    check(flags.limit() >= 4);
    if ((flags.getInt(0) & 0xFF) > LAST_NUMERIC_CLASS) {
      // Objects such as strings and tables have a layout of their own.
      return new Head(0, new int[] {0}, "");
    }
    ByteBuffer axes = bytes(tag(end));
    int[] shape = IntStream.range(0, axes.limit() / 4).map(i -> axes.getInt(4 * i)).toArray();
    check(
        shape.length >= 2
            && shape.length <= 64
            && Arrays.stream(shape).allMatch(axis -> axis >= 0));
    ByteBuffer name = bytes(tag(end));
    return new Head(flags.getInt(0), shape, HeaderText.field(name, 0, name.limit()));
  }

  private MatValue nested(long limit, boolean kept, int depth) throws IOException {
    Tag tag = tag(limit);
    check(tag.type == MATRIX && depth <= MatValue.MOST_DEPTH);
    MatValue value =
        kept && tag.size > 0 ? content(head(tag.end), tag.end, depth) : MatValue.Absent.EMPTY;
    in.skipTo(tag.end);
    return value;
  }

  private MatValue content(Head head, long end, int depth) throws IOException {
    int kind = head.flags & 0xFF;
    if (head.count() == 0 || (head.flags & COMPLEX_FLAG) != 0) {
      return MatValue.Absent.EMPTY;
    }
    return switch (kind) {
      case CELL_CLASS -> cells(head, end, depth);
      case STRUCT_CLASS -> struct(head, end, depth);
      case CHAR_CLASS -> chars(tag(end), head.shape[0]);
      default -> kind >= FIRST_NUMERIC_CLASS ? numbers(head, tag(end)) : MatValue.Absent.EMPTY;
    };
  }

  private MatValue struct(Head head, long end, int depth) throws IOException {
    ByteBuffer widthBytes = bytes(tag(end));
    int width = widthBytes.limit() == 4 ? widthBytes.getInt() : -1;
    byte[] names = bytes(tag(end)).array();
    if (names.length == 0) {
      return MatValue.Absent.EMPTY;
    }
    check(
        width > 0
            && names.length % width == 0
            && head.count() <= (double) (MOST_ELEMENTS - elements));
    elements += (long) head.count();
    List<String> fields =
        Indices.map(names.length / width, i -> HeaderText.field(names, i * width, width));
    List<Map<String, MatValue>> list = new ArrayList<>();
    for (int i = (int) head.count(); i > 0; i--) {
      Map<String, MatValue> element = new HashMap<>();
      for (String field : fields) {
        MatValue value = nested(end, wanted.test(field), depth + 1);
        if (!value.equals(MatValue.Absent.EMPTY)) {
          element.put(field, value);
        }
      }
      list.add(element);
    }
    return new MatValue.Struct(list);
  }

  private MatValue cells(Head head, long end, int depth) throws IOException {
    check(head.count() <= (double) (MOST_ELEMENTS - elements));
    elements += (long) head.count();
    List<MatValue> cells = new ArrayList<>();
    for (int i = (int) head.count(); i > 0; i--) {
      cells.add(nested(end, true, depth + 1));
    }
    return new MatValue.Cells(cells);
  }

  private MatValue chars(Tag tag, int rows) throws IOException {
    byte[] bytes = bytes(tag).array();
    String ending = place.order().equals(ByteOrder.BIG_ENDIAN) ? "BE" : "LE";
    return new MatValue.Chars(
        switch (tag.type) {
          case 4, 17 -> new String(bytes, Charset.forName("UTF-16" + ending));
          case 18 -> new String(bytes, Charset.forName("UTF-32" + ending));
          default -> HeaderText.decode(bytes, 0, bytes.length);
        },
        rows);
  }

  /** MATLAB stores numbers in the smallest type that holds them, whatever their class. */
  private MatValue numbers(Head head, Tag tag) throws IOException {
    NumberType type = NumberType.ofMatlab(tag.type).orElseThrow(this::fault);
    check(head.count() * type.bytes() == (double) tag.size);
    MatValue.Storage storage = place.storage(in.position(), type, (long) head.count());
    return new MatValue.Numbers(
        head.shape,
        type.get(in.read(type.bytes()), 0),
        type != NumberType.FLOAT32 && type != NumberType.FLOAT64,
        storage);
  }

  private void check(boolean condition) {
    if (!condition) {
      throw fault();
    }
  }

  private InputException fault() {
    return BinaryFile.damaged(
        place.file(),
        "the MATLAB variable at byte "
            + place.at()
            + " has an impossible type or size "
            + in.position()
            + " bytes in");
  }
}

package org.megmark.format.fif;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.format.support.BinaryFile;
import org.megmark.format.support.HeaderText;
import org.megmark.format.support.NumberType;
import org.megmark.numeric.Affine;
import org.megmark.numeric.Vec3;
import org.megmark.recording.HeadPoint;

/**
 * One tag of a FIF file: a typed value, list or matrix. An accessor refuses content of another type
 * or size, naming the file.
 *
 * @param at where the content starts in the file
 */
@Internal
public record FifTag(Path file, int kind, int type, long at, int size, byte[] content) {
  private static final int MOST_SPARSE_ENTRIES = 1 << 22;

  /** The content as stored; empty for a buffer of raw samples. */
  public ByteBuffer bytes() {
    return ByteBuffer.wrap(content).asReadOnlyBuffer();
  }

  /** The content, which must have at least this many bytes. */
  ByteBuffer bytes(long least) {
    check(content.length >= least, "is too short");
    return bytes();
  }

  /** How each number is stored; empty when the content is something else. */
  Optional<NumberType> numberType() {
    return Optional.ofNullable(
        switch (type & 0xFFFF) {
          case 1 -> NumberType.UINT8;
          case 2, 16 -> NumberType.INT16;
          case 3, 6 -> NumberType.INT32;
          case 4 -> NumberType.FLOAT32;
          case 5 -> NumberType.FLOAT64;
          case 7 -> NumberType.UINT16;
          case 8 -> NumberType.UINT32;
          case 9 -> NumberType.UINT64;
          case 11 -> NumberType.INT64;
          default -> null;
        });
  }

  /** A list of numbers of any type. */
  public double[] numbers() {
    NumberType each = numberType().orElseThrow(() -> fault("does not hold numbers"));
    double[] values = new double[content.length / each.bytes()];
    each.decode(bytes(), 0, each.bytes(), 1, values, 0, values.length);
    return values;
  }

  /** The first number. */
  public double number() {
    double[] values = numbers();
    check(values.length > 0, "is empty");
    return values[0];
  }

  /** The first number, which must be whole. */
  public int integer() {
    double value = number();
    check(value == (int) value, "is not a whole number");
    return (int) value;
  }

  /** Text, up to its first zero byte. */
  public String text() {
    return HeaderText.field(content, 0, content.length);
  }

  /** Names that are stored with colons between them. */
  public List<String> names() {
    String text = text();
    return text.isEmpty()
        ? List.of()
        : Arrays.stream(text.split(":", -1)).map(name -> name.replace(Fiff.COLON, ":")).toList();
  }

  /** A dense or sparse matrix as [row][column]; a plain list of numbers is one row. */
  public double[][] matrix() {
    int coding = type >>> 16;
    if (coding == 0) {
      return new double[][] {numbers()};
    }
    ByteBuffer bytes = bytes(12);
    check(bytes.getInt(size - 4) == 2, "is not a matrix of two axes");
    int first = bytes.getInt(size - 12);
    int second = bytes.getInt(size - 8);
    check(first > 0 && second > 0, "is an empty matrix");
    return coding == Fiff.Type.DENSE ? dense(second, first) : sparse(first, second, coding);
  }

  private double[][] dense(int rows, int columns) {
    NumberType each = numberType().orElseThrow(() -> fault("does not hold numbers"));
    check(
        (long) rows * columns <= (size - 12) / each.bytes(),
        "is smaller than the matrix it declares");
    double[][] values = new double[rows][columns];
    for (int row = 0; row < rows; row++) {
      each.decode(bytes(), row * columns * each.bytes(), each.bytes(), 1, values[row], 0, columns);
    }
    return values;
  }

  /** Stored as the values, their indices, the start of each column or row, and the sizes. */
  private double[][] sparse(int rows, int columns, int coding) {
    boolean byColumn = coding == Fiff.Type.SPARSE_BY_COLUMN;
    ByteBuffer bytes = bytes(16);
    int count = bytes.getInt(size - 16);
    int lines = byColumn ? columns : rows;
    check(
        (byColumn || coding == Fiff.Type.SPARSE_BY_ROW) && (type & 0xFFFF) == Fiff.Type.FLOAT,
        "has an unknown matrix coding");
    check(
        count >= 0
            && 8L * count + 4L * lines + 20 <= size
            && (rows + 4L) * (columns + 4L) <= MOST_SPARSE_ENTRIES,
        "declares a sparse matrix of impossible size");
    double[][] values = new double[rows][columns];
    for (int line = 0; line < lines; line++) {
      int from = bytes.getInt(8 * count + 4 * line);
      int to = bytes.getInt(8 * count + 4 * line + 4);
      check(0 <= from && from <= to && to <= count, "has a broken sparse matrix");
      for (int i = from; i < to; i++) {
        int index = bytes.getInt(4 * (count + i));
        check(0 <= index && index < (byColumn ? rows : columns), "has a broken sparse matrix");
        values[byColumn ? index : line][byColumn ? line : index] = bytes.getFloat(4 * i);
      }
    }
    return values;
  }

  /** A coordinate transform. */
  public FifTransform transform() {
    ByteBuffer bytes = bytes(56);
    Affine map =
        new Affine(
            vector(bytes, 8, 12),
            vector(bytes, 12, 12),
            vector(bytes, 16, 12),
            vector(bytes, 44, 4));
    check(
        Double.isFinite(map.shift().norm() + map.ex().norm() + map.ey().norm() + map.ez().norm()),
        "is a transform that is not finite");
    return new FifTransform(bytes.getInt(0), bytes.getInt(4), map);
  }

  /**
   * The digitised point, or the string of them, in the frame of its block. Points that are not
   * finite are left out.
   */
  public List<HeadPoint> points() {
    ByteBuffer bytes = bytes(12);
    boolean single = type == Fiff.Type.POINT;
    int count = single ? 1 : bytes.getInt(8);
    int start = single ? 8 : 12;
    check(count >= 0 && start + 12L * count <= size, "is too short");
    int code = bytes.getInt(0);
    HeadPoint.Kind what =
        code >= 1 && code <= 3 ? Fiff.POINT_KINDS.get(code - 1) : HeadPoint.Kind.SHAPE;
    return IntStream.range(0, count)
        .mapToObj(i -> new HeadPoint(what, bytes.getInt(4), vector(bytes, start + 12 * i, 4)))
        .filter(point -> Double.isFinite(point.position().norm()))
        .toList();
  }

  private static Vec3 vector(ByteBuffer bytes, int from, int stride) {
    return new Vec3(
        bytes.getFloat(from), bytes.getFloat(from + stride), bytes.getFloat(from + 2 * stride));
  }

  void check(boolean condition, String problem) {
    if (!condition) {
      throw fault(problem);
    }
  }

  InputException fault(String problem) {
    return BinaryFile.damaged(
        file, "FIF tag " + kind + " at byte " + (at - Fiff.TAG_HEADER_BYTES) + " " + problem);
  }
}

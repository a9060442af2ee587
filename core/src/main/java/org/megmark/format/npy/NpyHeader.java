package org.megmark.format.npy;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.base.Text;
import org.megmark.format.support.BinaryFile;
import org.megmark.format.support.HeaderText;
import org.megmark.format.support.Limits;
import org.megmark.format.support.NumberType;

/**
 * The header of an array.
 *
 * @param fortran whether the first axis varies fastest
 * @param dataAt where the values start, in bytes
 */
@Internal
public record NpyHeader(
    NumberType type, ByteOrder order, boolean fortran, int[] shape, int dataAt) {
  private static final byte[] MAGIC = "\u0093NUMPY".getBytes(StandardCharsets.ISO_8859_1);
  private static final int MOST_BYTES = 1 << 16;
  private static final Pattern TYPE =
      Pattern.compile("['\"]descr['\"]\\s*:\\s*['\"]([<>|=]?)([^'\"]*)['\"]");
  private static final Pattern ORDER =
      Pattern.compile("['\"]fortran_order['\"]\\s*:\\s*(True|False)");
  private static final Pattern SHAPE = Pattern.compile("['\"]shape['\"]\\s*:\\s*\\(([^)]*)\\)");

  /** The header for little-endian doubles in C order, padded to a multiple of 64 bytes. */
  static ByteBuffer encode(int... shape) {
    String axes =
        Arrays.stream(shape).mapToObj(Integer::toString).collect(Collectors.joining(", "));
    String text =
        "{'descr': '<f8', 'fortran_order': False, 'shape': ("
            + axes
            + (shape.length == 1 ? ",), }" : "), }");
    String padded = text + " ".repeat(63 - (10 + text.length()) % 64) + "\n";
    return ByteBuffer.allocate(10 + padded.length())
        .order(ByteOrder.LITTLE_ENDIAN)
        .put(MAGIC)
        .put((byte) 1)
        .put((byte) 0)
        .putShort((short) padded.length())
        .put(padded.getBytes(StandardCharsets.US_ASCII))
        .flip();
  }

  public static NpyHeader read(BinaryFile file) {
    Path place = file.path();
    long size = file.size();
    ByteBuffer start = file.read(0, Math.min(size, 12)).order(ByteOrder.LITTLE_ENDIAN);
    if (size < 12
        || !start.slice(0, MAGIC.length).equals(ByteBuffer.wrap(MAGIC))
        || start.get(6) < 1
        || start.get(6) > 3) {
      throw new InputException(
          place,
          "it is not a NumPy .npy file",
          "write one array with numpy.save; an .npz archive will not do");
    }
    int textAt = start.get(6) == 1 ? 10 : 12;
    int length = textAt == 10 ? start.getChar(8) : start.getInt(8);
    if (length < 0 || length > Math.min(MOST_BYTES, size - textAt)) {
      throw BinaryFile.damaged(
          place, "the array's header of " + length + " bytes does not fit the file");
    }
    String text = StandardCharsets.ISO_8859_1.decode(file.read(textAt, length)).toString();
    Matcher type = TYPE.matcher(text);
    Matcher order = ORDER.matcher(text);
    Matcher shape = SHAPE.matcher(text);
    if (!order.find() || !shape.find()) {
      throw BinaryFile.damaged(place, "the array's header lacks its order or its shape");
    }
    NpyHeader header =
        new NpyHeader(
            type(place, type.find() ? type.group(2) : "structured"),
            type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
            order.group(1).equals("True"),
            shape(place, shape.group(1)),
            textAt + length);
    double needed =
        Arrays.stream(header.shape).asDoubleStream().reduce(header.type.bytes(), (a, b) -> a * b);
    if (needed != (double) (size - header.dataAt)) {
      throw BinaryFile.damaged(
          place,
          Text.format(
              "an array of shape %s needs %.0f bytes, the file holds %d",
              Arrays.toString(header.shape), needed, size - header.dataAt));
    }
    return header;
  }

  private static NumberType type(Object place, String code) {
    // A boolean is stored as one byte.
    return NumberType.ofNumpy(code.equals("b1") ? "u1" : code)
        .orElseThrow(
            () ->
                new InputException(
                    place,
                    "the array's type, "
                        + HeaderText.quote(code)
                        + ", is not that of plain real numbers",
                    "save it as float64, taking the real part or the size of complex values"));
  }

  /** A single number counts as one axis of length 1. */
  private static int[] shape(Object place, String text) {
    long[] axes =
        Arrays.stream(text.replace("L", "").split(",", -1))
            .map(String::strip)
            .filter(axis -> !axis.isEmpty())
            .mapToLong(axis -> axis.matches("\\d{1,10}") ? Long.parseLong(axis) : -1)
            .toArray();
    if (axes.length > 64
        || Arrays.stream(axes).anyMatch(axis -> axis < 0 || axis > Limits.SAMPLES)) {
      throw BinaryFile.damaged(place, "the array's shape is " + HeaderText.quote(text));
    }
    return axes.length == 0
        ? new int[] {1}
        : Arrays.stream(axes).mapToInt(axis -> (int) axis).toArray();
  }
}

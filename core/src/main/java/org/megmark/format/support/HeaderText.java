package org.megmark.format.support;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.megmark.base.Internal;

/**
 * Parses the text and number fields of file headers, in the encodings and notations of acquisition
 * software.
 */
@Internal
public final class HeaderText {
  /** What Windows programs call ANSI in western Europe and the Americas. */
  public static final Charset ANSI = Charset.forName("windows-1252");

  private static final Pattern NUMBER =
      Pattern.compile("[+-]?+(\\d++\\.?+\\d*+|\\.\\d++)(e[+-]?+\\d++)?+");

  private HeaderText() {}

  /** UTF-8 where the bytes are valid as such, else Windows-1252. */
  public static String decode(byte[] bytes, int from, int length) {
    String text = strictly(ByteBuffer.wrap(bytes, from, length), StandardCharsets.UTF_8);
    return text != null ? text : new String(bytes, from, length, ANSI);
  }

  /** Null when the bytes are not valid in the encoding. */
  public static @Nullable String strictly(ByteBuffer bytes, Charset charset) {
    try {
      return charset.newDecoder().decode(bytes).toString();
    } catch (CharacterCodingException e) {
      return null;
    }
  }

  /** A field of fixed width, up to its first zero byte. */
  public static String field(byte[] bytes, int from, int width) {
    int length = 0;
    while (length < width && bytes[from + length] != 0) {
      length++;
    }
    return decode(bytes, from, length);
  }

  /** The same, in a buffer. */
  public static String field(ByteBuffer bytes, int from, int width) {
    byte[] copy = new byte[width];
    bytes.get(from, copy);
    return field(copy, 0, width);
  }

  /** A whole text file, without its byte-order mark. */
  public static String read(Path path) {
    try (BinaryFile file = BinaryFile.open(path)) {
      if (file.size() > Limits.TEXT_BYTES) {
        throw BinaryFile.damaged(path, "it has " + file.size() + " bytes, too many for a header");
      }
      byte[] bytes = file.read(0, file.size()).array();
      int mark = bytes.length < 2 ? 0 : ByteBuffer.wrap(bytes).getChar();
      if (mark == 0xFFFE || mark == 0xFEFF) {
        return new String(bytes, StandardCharsets.UTF_16);
      }
      int from = mark == 0xEFBB && bytes.length > 2 ? 3 : 0;
      return decode(bytes, from, bytes.length - from);
    }
  }

  /**
   * A finite number, with a decimal point or comma and an E or Fortran's D for the exponent; else
   * NaN.
   */
  public static double number(String text) {
    String plain = text.strip().toLowerCase(Locale.ROOT).replace(',', '.').replace('d', 'e');
    double value = NUMBER.matcher(plain).matches() ? Double.parseDouble(plain) : Double.NaN;
    return Double.isFinite(value) ? value : Double.NaN;
  }

  /** The {@link #number(String)} of each word between blanks. */
  public static double[] numbers(String text) {
    return Arrays.stream(text.strip().split("\\s+", -1)).mapToDouble(HeaderText::number).toArray();
  }

  /** The number in a field that must have one. */
  public static double number(Path file, String what, String text) {
    double value = number(text);
    if (Double.isNaN(value)) {
      throw BinaryFile.damaged(file, what + " is " + quote(text) + ", which is not a number");
    }
    return value;
  }

  /** The whole number in a field that must have one. */
  public static long whole(Path file, String what, String text) {
    double value = number(file, what, text);
    if (value != Math.rint(value) || Math.abs(value) > 1e15) {
      throw BinaryFile.damaged(
          file, what + " is " + quote(text) + ", which is not a usable whole number");
    }
    return (long) value;
  }

  /** A file's text, made short and printable for a message. */
  public static String quote(String text) {
    String shown = text.strip().replaceAll("\\p{Cc}", "?");
    return '"' + (shown.length() > 40 ? shown.substring(0, 40) + "..." : shown) + '"';
  }

  /**
   * A clock's year, month, day, hour, minute and second, taken as UTC; null if they are no date.
   */
  public static @Nullable Instant date(int[] parts) {
    try {
      return LocalDateTime.of(parts[0], parts[1], parts[2], parts[3], parts[4], parts[5])
          .toInstant(ZoneOffset.UTC);
    } catch (DateTimeException e) {
      return null;
    }
  }
}

package org.megmark.format.text;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.megmark.base.Caution;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.format.FileFaults;
import org.megmark.format.support.HeaderText;

/** Decodes text files, whatever editor or spreadsheet saved them. */
@Internal
public final class TextFiles {
  private static final long MOST_BYTES = 512L << 20;
  private static final int SNIFFED_BYTES = 4096;
  private static final char END_OF_FILE = 0x1A;
  private static final char MARK = 0xFEFF;

  private static final Pattern LINE_END = Pattern.compile("\r{1,2}\n|\r");
  static final String SAVE_AGAIN = "save it as UTF-8 text";

  private TextFiles() {}

  /**
   * Text whose lines end in a line feed, and what had to be assumed to get it.
   *
   * @param unicode false when the code page is a guess
   */
  public record Decoded(String text, boolean unicode, List<Caution> cautions) {}

  /** Reads UTF-8, UTF-16 or UTF-32, with or without a mark; failing those, Windows-1252. */
  public static Decoded read(Path file) {
    return read(file, List.of());
  }

  /** As {@link #read(Path)}, but in another Windows code page if that spells the expected words. */
  public static Decoded read(Path file, List<String> expected) {
    try {
      if (Files.isDirectory(file)) {
        throw new InputException(file, "this is a folder", "name a file");
      }
      if (Files.size(file) > MOST_BYTES) {
        throw new InputException(
            file,
            "a text file may hold at most 512 MB",
            "check the path, or store large arrays as .npy files");
      }
      return decode(Files.readAllBytes(file), file, expected);
    } catch (IOException e) {
      throw FileFaults.explain(file, e);
    }
  }

  /** As {@link #read(Path)}, for bytes that came from {@code place}. */
  public static Decoded decode(byte[] bytes, Object place) {
    return decode(bytes, place, List.of());
  }

  private static Decoded decode(byte[] bytes, Object place, List<String> expected) {
    Charset charset = unicodeForm(bytes);
    List<Caution> cautions = new ArrayList<>();
    String text = HeaderText.strictly(ByteBuffer.wrap(bytes), charset);
    boolean unicode = text != null;
    if (!unicode && charset.equals(StandardCharsets.UTF_8)) {
      text = CodePages.decode(bytes, place, expected, cautions);
    }
    if (text == null) {
      throw new InputException(
          place, "it starts as " + charset + " text but is damaged or cut short", SAVE_AGAIN);
    }
    if (text.indexOf(0) >= 0) {
      throw new InputException(
          place, "it holds binary data, not text", "check the path, or " + SAVE_AGAIN);
    }
    int from = 0;
    while (from < text.length() && text.charAt(from) == MARK) {
      from++;
    }
    int to =
        text.length() > from && text.charAt(text.length() - 1) == END_OF_FILE
            ? text.length() - 1
            : text.length();
    return new Decoded(
        LINE_END.matcher(text.substring(from, to)).replaceAll("\n"),
        unicode,
        List.copyOf(cautions));
  }

  /** Writes UTF-8, and makes the folder if need be. */
  public static void write(Path file, String text) {
    try {
      Files.createDirectories(requireNonNull(file.toAbsolutePath().getParent()));
      Files.write(file, text.getBytes(StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw FileFaults.explain(file, e);
    }
  }

  /** The form of Unicode that text with this start is in, if it is in any. */
  public static Charset unicodeForm(byte[] bytes) {
    int start = bytes.length < 4 ? 0 : ByteBuffer.wrap(bytes).getInt();
    if (start == 0xFFFE0000 || start == 0x0000FEFF) {
      return Charset.forName("UTF-32");
    }
    int mark = bytes.length < 2 ? 0 : ByteBuffer.wrap(bytes).getChar();
    if (mark == 0xFFFE || mark == MARK) {
      return StandardCharsets.UTF_16;
    }
    // Without a mark, UTF-16 shows in the zero bytes of its digits, separators and line ends.
    int[] zeros = new int[2];
    int length = Math.min(bytes.length, SNIFFED_BYTES);
    for (int i = 0; i < length; i++) {
      zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
    }
    if (Math.abs(zeros[0] - zeros[1]) * 10 <= length) {
      return StandardCharsets.UTF_8;
    }
    return zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
  }
}

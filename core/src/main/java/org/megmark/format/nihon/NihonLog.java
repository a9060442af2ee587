package org.megmark.format.nihon;

import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.megmark.base.InputException;
import org.megmark.format.support.BinaryFile;
import org.megmark.format.support.HeaderText;
import org.megmark.recording.Annotation;

/**
 * The marks in a Nihon Kohden .LOG file. Staff type them freely, so the patient's name and number,
 * as the .PNT file has them, and anything written as a date are taken out.
 */
final class NihonLog {
  private static final int ENTRY_BYTES = 45;
  private static final int TEXT_BYTES = 20;

  /** Block k has the fractions of its seconds, and the rest of its texts, in block k + 22. */
  private static final int FURTHER = 22;

  private static final String REMOVED = "***";
  private static final Pattern DATE =
      Pattern.compile(
          "(?<!\\d)(\\d{1,4}[-./\u5e74] ?\\d{1,2}[-./\u6708] ?\\d{1,4}|\\d{1,2}[-. ]*\\p{L}{3,9}[-. ]*(19|20)\\d\\d|\\d{8}|\\d{6})(?!\\d)");
  private static final Pattern JAPANESE =
      Pattern.compile("[\\p{IsHan}\\p{IsHiragana}\\p{IsKatakana}]{2}");
  private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{M}]+|\\d+");

  private NihonLog() {}

  static List<Annotation> read(Path log, Optional<Path> patient) {
    Set<String> personal = patient.map(NihonLog::personal).orElse(Set.of());
    List<Annotation> marks = new ArrayList<>();
    try (BinaryFile file = signed(log)) {
      int blocks = NihonBlocks.count(file, NihonBlocks.LIST_AT);
      for (int b = 0; b < blocks; b++) {
        byte[] entries = entries(file, b);
        byte[] further = blocks < FURTHER ? entries(file, b + FURTHER) : new byte[0];
        boolean fine = further.length == entries.length;
        for (int at = 0; at < entries.length; at += ENTRY_BYTES) {
          byte[] text =
              Arrays.copyOf(Arrays.copyOfRange(entries, at, at + TEXT_BYTES), 2 * TEXT_BYTES);
          if (fine) {
            System.arraycopy(further, at, text, TEXT_BYTES, TEXT_BYTES);
          }
          double onset =
              3600 * number(entries, at + 20, 2)
                  + 60 * number(entries, at + 22, 2)
                  + number(entries, at + 24, 2);
          if (Double.isNaN(onset)) {
            throw BinaryFile.damaged(log, "mark " + (marks.size() + 1) + " has no time");
          }
          double fraction = fine ? number(further, at + 24, 6) / 1e6 : 0;
          marks.add(
              new Annotation(
                  onset + (fraction > 0 ? fraction : 0), 0, without(personal, decode(text))));
        }
      }
    }
    return marks;
  }

  private static byte[] entries(BinaryFile file, int block) {
    long start = NihonBlocks.address(file, NihonBlocks.LIST_AT + 1 + 20L * block);
    return start == 0
        ? new byte[0]
        : file.read(start + 20, (long) ENTRY_BYTES * NihonBlocks.count(file, start + 18)).array();
  }

  private static double number(byte[] bytes, int at, int width) {
    return HeaderText.number(HeaderText.field(bytes, at, width));
  }

  /** The words of the patient's name, and the patient's number. */
  private static Set<String> personal(Path patient) {
    try (BinaryFile file = signed(patient)) {
      String text =
          decode(file.read(0x62E, 20).array()) + " " + decode(file.read(0x604, 10).array());
      return WORD.matcher(text.toLowerCase(Locale.ROOT))
          .results()
          .map(word -> word.group())
          .filter(
              word ->
                  word.length() > (Character.isDigit(word.charAt(0)) ? 2 : 1)
                      || Character.isIdeographic(word.charAt(0)))
          .collect(Collectors.toSet());
    }
  }

  /** Both fields are of fixed width, so the end of a name may be missing from either. */
  private static String without(Set<String> personal, String text) {
    String undated = DATE.matcher(text).replaceAll(REMOVED);
    return WORD.matcher(undated)
        .replaceAll(
            found -> {
              String word = found.group().toLowerCase(Locale.ROOT);
              boolean last = found.end() == undated.length() && undated.length() >= TEXT_BYTES - 1;
              return personal.stream()
                      .anyMatch(
                          own ->
                              own.equals(word)
                                  || ((own.length() > 4 || own.charAt(0) > 0x2E80)
                                      && word.contains(own))
                                  || (last && word.length() > 2 && own.startsWith(word)))
                  ? REMOVED
                  : found.group();
            });
  }

  /** Text up to a zero byte, in UTF-8, Shift JIS or Windows-1252. */
  static String decode(byte[] bytes) {
    int length =
        IntStream.range(0, bytes.length)
            .filter(i -> bytes[i] == 0)
            .findFirst()
            .orElse(bytes.length);
    String japanese =
        HeaderText.strictly(ByteBuffer.wrap(bytes, 0, length), Charset.forName("Shift_JIS"));
    boolean unicode =
        HeaderText.strictly(ByteBuffer.wrap(bytes, 0, length), StandardCharsets.UTF_8) != null;
    return (!unicode && japanese != null && JAPANESE.matcher(japanese).find()
            ? japanese
            : HeaderText.decode(bytes, 0, length))
        .strip();
  }

  private static BinaryFile signed(Path path) {
    BinaryFile file = BinaryFile.open(path);
    if (!NihonBlocks.hasSignature(file)) {
      file.close();
      throw new InputException(
          path,
          "it does not start as a Nihon Kohden file does",
          "copy it again, or move it out of the recording's folder");
    }
    return file;
  }
}

package org.megmark.format.text;

import static org.megmark.format.support.HeaderText.ANSI;
import static org.megmark.format.support.HeaderText.strictly;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.IntStream;
import org.megmark.base.Caution;
import org.megmark.base.InputException;
import org.megmark.format.FileCaution;
import org.megmark.table.Spelling;

/**
 * Guesses the Windows code page of text that is not Unicode, since such a file does not state it.
 */
final class CodePages {

  /** What Windows saves as "ANSI", by region. */
  private static final List<String> REGIONS =
      List.of(
          "windows-1252",
          "windows-1250",
          "windows-1251",
          "windows-1253",
          "windows-1254",
          "windows-1255",
          "windows-1256",
          "windows-1257",
          "windows-31j",
          "GBK",
          "x-windows-949",
          "x-windows-950");

  private CodePages() {}

  /** In the code page that spells most of the expected words; without such a sign, the western. */
  static String decode(byte[] bytes, Object place, List<String> expected, List<Caution> cautions) {
    List<String> telling =
        expected.stream()
            .map(Spelling::fold)
            .filter(word -> word.chars().anyMatch(c -> c > '~'))
            .toList();
    Charset best = ANSI;
    long most = 0;
    for (String region : telling.isEmpty() ? List.<String>of() : REGIONS) {
      String text =
          Charset.isSupported(region)
              ? strictly(ByteBuffer.wrap(bytes), Charset.forName(region))
              : null;
      long found =
          text == null ? 0 : telling.stream().filter(Spelling.fold(text)::contains).count();
      if (found > most) {
        best = Charset.forName(region);
        most = found;
      }
    }
    if (best.equals(ANSI)) {
      return western(bytes, place, cautions);
    }
    cautions.add(
        FileCaution.TEXT_ENCODING.at(
            place,
            "it is not UTF-8 and was read as "
                + best
                + ", which spells the words that the study names"));
    return new String(bytes, best);
  }

  /** A file that two programs added to may hold both encodings, so what is valid UTF-8 stays so. */
  private static String western(byte[] bytes, Object place, List<Caution> cautions) {
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer text = CharBuffer.allocate(bytes.length);
    CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
    while (decoder.decode(in, text, true).isError()) {
      int at = in.position();
      String letter = strictly(ByteBuffer.wrap(new byte[] {in.get()}), ANSI);
      if (letter == null) {
        throw new InputException(
            place + ", line " + lineAt(bytes, at),
            "the encoding is neither UTF-8, UTF-16 nor Windows-1252",
            TextFiles.SAVE_AGAIN);
      }
      if (cautions.isEmpty()) {
        cautions.add(
            FileCaution.TEXT_ENCODING.at(
                place,
                "line " + lineAt(bytes, at) + " is not UTF-8 and was read as Windows-1252",
                "if letters look wrong, " + TextFiles.SAVE_AGAIN));
      }
      text.put(letter);
    }
    return text.flip().toString();
  }

  private static long lineAt(byte[] bytes, int at) {
    return 1 + IntStream.range(0, at).filter(i -> bytes[i] == '\n').count();
  }
}

package org.megmark.format;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.SplittableRandom;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Ways to spoil a file. Each works on text of one character for each byte. */
enum Mutation {
  RANDOM_BYTES,
  CUT,
  RANDOM_TAIL,
  OVERWRITE,
  EXTREME_NUMBER,
  DELETE,
  REPEAT,
  OTHER_WORD;

  private static final List<String> EXTREMES =
      List.of(
          "\0\0\0\0",
          "\0\0\0\1",
          "\377\377\377\377",
          "\177\377\377\377",
          "\377\377\377\177",
          "\200\0\0\0");
  private static final List<String> WORDS =
      List.of(
          "",
          "0",
          "-1",
          "0.5",
          "1e308",
          "2147483647",
          "99999999999999999999",
          "nan",
          "null",
          "true",
          "[]",
          "[[]]",
          "{}",
          "\"\"",
          "\"x\"",
          "\"",
          "\n",
          "%s",
          "n/a",
          "1979-05-27");
  private static final Pattern WORD = Pattern.compile("\"[^\"\n]*\"|\\[[^\\[\\]\n]*]|[-\\w.]+");

  byte[] apply(byte[] valid, SplittableRandom random) {
    String text = new String(valid, StandardCharsets.ISO_8859_1);
    // Headers decide the most, so half of all changes fall near the start.
    int at =
        random.nextInt(1 + Math.min(text.length(), random.nextBoolean() ? 512 : text.length()));
    int length = random.nextInt(1, 17);
    String changed =
        switch (this) {
          case RANDOM_BYTES -> noise(random, random.nextInt(2000));
          case CUT -> text.substring(0, at);
          case RANDOM_TAIL -> text.substring(0, at) + noise(random, text.length() - at);
          case OVERWRITE -> splice(text, at, 1, noise(random, 1));
          case EXTREME_NUMBER -> splice(text, at - at % 4, 4, any(EXTREMES, random));
          case DELETE -> splice(text, at, length, "");
          case REPEAT -> text.substring(0, at) + text.substring(Math.max(0, at - length));
          case OTHER_WORD -> withOtherWord(text, random);
        };
    return changed.getBytes(StandardCharsets.ISO_8859_1);
  }

  private static String withOtherWord(String text, SplittableRandom random) {
    List<MatchResult> words = WORD.matcher(text).results().toList();
    if (words.isEmpty()) {
      return text;
    }
    MatchResult word = any(words, random);
    return splice(text, word.start(), word.group().length(), any(WORDS, random));
  }

  private static String splice(String text, int at, int removed, String added) {
    return text.substring(0, at) + added + text.substring(Math.min(text.length(), at + removed));
  }

  private static String noise(SplittableRandom random, int length) {
    byte[] bytes = new byte[length];
    random.nextBytes(bytes);
    return new String(bytes, StandardCharsets.ISO_8859_1);
  }

  static <T> T any(List<T> choices, SplittableRandom random) {
    return choices.get(random.nextInt(choices.size()));
  }
}

package org.megmark.study.files;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.megmark.base.Caution;
import org.megmark.base.Grouping;
import org.megmark.base.Text;
import org.megmark.format.FileCaution;
import org.megmark.format.table.Tsv;
import org.megmark.table.Column;
import org.megmark.table.Spelling;

/** Merges the spellings of one category in a column, such as "AD" and "ad", into one level. */
final class CategorySpellings {
  private static final Pattern NUMBER = Pattern.compile("[-+]?\\d{1,15}([.,]\\d{1,15})?");

  private static final Pattern FULL_STOP = Pattern.compile("(?<=[\\p{L}\\d])\\.$");

  private static final Pattern JOINT = Pattern.compile("(?<=\\p{L}{2})[-_ ](?=\\p{L}{2})");

  /** Within each vocabulary, the words for each of its categories. */
  private static final List<List<String>> VOCABULARIES =
      List.of(
          List.of(
              "f|fem|females?|wom[ae]n|w|weiblich|frau|femme|féminin|femenino|feminino|mujer|donna|femmina|v|vrouw|女性?",
              "m|males?|m[ae]n|männlich|mann|h|homme|masculin|masculino|hombre|uomo|maschio|男性?",
              "o|other|d|divers|x|nonbinary",
              "u|unknown"),
          List.of("y|yes|true|j|ja|oui|sí|si", "n|no|false|nein|non|nee", "u|unknown"),
          List.of(
              "r|right|righthanded|rechts",
              "l|left|lefthanded|links",
              "a|ambi|ambidextrous|both",
              "u|unknown"),
          List.of("\\+|p|pos|positive", "-|n|neg|negative", "u|unknown"));

  private CategorySpellings() {}

  /** What a value shares with its other spellings: "1" and "1.0", or "AD" and " ad.". */
  static String key(String value) {
    String folded = FULL_STOP.matcher(Spelling.fold(value)).replaceFirst("");
    return NUMBER.matcher(folded).matches()
        ? Double.toString(Double.parseDouble(folded.replace(',', '.')) + 0.0)
        : JOINT.matcher(folded).replaceAll("");
  }

  /**
   * The key of each text; where all are words of one vocabulary, such as the sexes', their
   * category.
   */
  private static Map<String, String> keys(List<String> texts, boolean synonyms) {
    Map<String, String> keys = Grouping.each(texts, CategorySpellings::key);
    // Beside "hombre", M is a woman.
    boolean spanish =
        keys.containsValue("m")
            && (keys.containsValue("hombre")
                || keys.containsValue("mujer")
                || (keys.containsValue("h") && !keys.containsValue("f")));
    for (List<String> words : synonyms && !spanish ? VOCABULARIES : List.<List<String>>of()) {
      Function<String, Optional<String>> category =
          key -> words.stream().filter(key::matches).findFirst();
      // Single letters alone may be anything: sites M and H, say.
      if (keys.values().stream().anyMatch(key -> key.length() > 1)
          && keys.values().stream().allMatch(key -> category.apply(key).isPresent())) {
        return Grouping.values(keys, key -> category.apply(key).orElseThrow());
      }
    }
    return keys;
  }

  /** The column with each level in its commonest spelling, and each number in its plainest. */
  static Column unify(Column column, boolean synonyms, String source, List<Caution> cautions) {
    IntPredicate plain = row -> column.isNumber(row) && Tsv.isPlainNumber(column.text(row));
    Map<String, String> keys =
        keys(
            IntStream.range(0, column.size())
                .filter(row -> !column.isMissing(row) && !plain.test(row))
                .mapToObj(column::text)
                .distinct()
                .toList(),
            synonyms);
    Map<String, Map<String, Integer>> spellings = new LinkedHashMap<>();
    for (int row = 0; row < column.size(); row++) {
      if (!column.isMissing(row) && !plain.test(row)) {
        spellings
            .computeIfAbsent(
                requireNonNull(keys.get(column.text(row))), key -> new LinkedHashMap<>())
            .merge(column.text(row), 1, Integer::sum);
      }
    }
    Map<String, String> usual = new HashMap<>();
    spellings.forEach(
        (key, counts) -> {
          usual.put(key, Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey());
          if (counts.size() > 1 && !NUMBER.matcher(key).matches()) {
            cautions.add(
                FileCaution.MERGED_SPELLINGS
                    .at(
                        source,
                        "in column \""
                            + column.name()
                            + "\", "
                            + Text.and(
                                counts.keySet().stream().map(text -> '"' + text + '"').toList())
                            + " count as one value")
                    .aboutColumn(column.name()));
          }
        });
    return column.respelled(row -> usual.getOrDefault(keys.get(column.text(row)), ""));
  }
}

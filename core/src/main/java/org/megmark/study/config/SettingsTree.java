package org.megmark.study.config;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.base.Names;
import org.megmark.base.SettingException;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlTable;

/** Settings as plain nested maps, each remembering the line or the {@code --set} that gave it. */
@Internal
public final class SettingsTree {
  private static final Pattern BARE_WORD =
      Pattern.compile(
          "(?<=[\\[,=])\\s*(?!true\\b|false\\b)((?:[A-Za-z]|0\\d)[\\w.-]*)\\s*(?=[\\],}])");

  private static final Pattern CURLY = Pattern.compile("(^|[\\[,=]\\s*)[\u2018\u201c\u201d\u201e]");
  private static final String OVERRIDE = "--set ";

  private final String source;
  private final Function<Map<String, Object>, List<String>> knownKeys;
  private final Map<String, Object> root = new LinkedHashMap<>();
  private final Map<String, String> places = new HashMap<>();

  /**
   * An empty {@code [features.NAME]} table; {@code source} is the place of a fault that has no
   * nearer one.
   */
  public SettingsTree(String source) {
    this(source, MisplacedKeys::ofRecipe);
  }

  private SettingsTree(String source, Function<Map<String, Object>, List<String>> knownKeys) {
    this.source = source;
    this.knownKeys = knownKeys;
  }

  /** The settings of a whole study. */
  static SettingsTree of(StudyText text, Path file) {
    SettingsTree tree = new SettingsTree(file.toString(), MisplacedKeys::ofStudy);
    tree.root.putAll(tree.convert(text.toml(), "", line -> file + ", line " + line));
    return tree;
  }

  public Map<String, Object> root() {
    return root;
  }

  /** A copy of the table at a path of names; empty where there is none. */
  public Map<String, Object> table(String... path) {
    Map<String, Object> table = root;
    for (int depth = 0; depth < path.length; depth++) {
      String key = String.join(".", Arrays.copyOf(path, depth + 1));
      if (!(table.getOrDefault(path[depth], Map.of()) instanceof Map<?, ?> inner)) {
        throw new InputException(place(key), key + " is not a table", asTable(path, depth));
      }
      table = copy(inner);
    }
    return table;
  }

  private String asTable(String[] path, int depth) {
    if (depth == 0) {
      return "put its keys under the heading [" + path[0] + "], in single brackets";
    }
    return place(path[0] + "." + path[1]).startsWith(OVERRIDE)
        ? "put the table's name between, as in " + path[0] + ".NAME." + path[1]
        : "put keys under a heading with a name of your choice, ["
            + path[0]
            + ".NAME], in single brackets";
  }

  /** Applies one {@code KEY=VALUE}. The value is TOML, and a bare word is a string. */
  public void set(String override) {
    TomlNesting.check(
        override, line -> OVERRIDE + override.substring(0, Math.min(override.length(), 40)));
    String place = OVERRIDE + override;
    int equals = override.indexOf('=');
    List<String> path = equals < 1 ? List.of() : keyPath(override.substring(0, equals).strip());
    if (path.isEmpty()) {
      throw new InputException(
          place,
          "this is not of the form KEY=VALUE",
          "join the key's parts with dots, such as filter.high_pass_hz=1");
    }
    if (CURLY.matcher(override).find()) {
      throw new InputException(place, "it has curly quotes", "type straight ones (\")");
    }
    Map<String, Object> table = root;
    for (int depth = 1; depth < path.size(); depth++) {
      String key = String.join(".", path.subList(0, depth));
      if (!(table.getOrDefault(path.get(depth - 1), Map.of()) instanceof Map<?, ?> inner)) {
        throw new InputException(place, key + " is a value, not a table", "set " + key + " itself");
      }
      places.putIfAbsent(key, place);
      Map<String, Object> copy = copy(inner);
      table.put(path.get(depth - 1), copy);
      table = copy;
    }
    String key = String.join(".", path);
    places.keySet().removeIf(known -> known.startsWith(key + "."));
    places.put(key, place);
    table.put(
        path.get(path.size() - 1),
        plain(value(key, override.substring(equals + 1).strip()), key, line -> place));
  }

  /** Runs work that reads the table of this dotted name, and gives its faults their place. */
  public <T> T within(String table, Supplier<T> work) {
    try {
      return work.get();
    } catch (SettingException e) {
      throw locate(table, e);
    } catch (InputException e) {
      throw e.at(place(table));
    } catch (OutOfMemoryError e) {
      throw InputException.outOfMemory(
          place(table), table.isEmpty() ? "the work" : "[" + table + "]");
    }
  }

  public void check(String table, Runnable work) {
    within(
        table,
        () -> {
          work.run();
          return table;
        });
  }

  public InputException locate(String table, SettingException fault) {
    String key = table.isEmpty() ? fault.key() : table + "." + fault.key();
    List<String> homes =
        fault.isUnknownKey() ? MisplacedKeys.homes(key, knownKeys.apply(root)) : List.of();
    if (homes.isEmpty()) {
      return fault.at(place(key));
    }
    String home =
        place(key).startsWith(OVERRIDE)
            ? "a key of this name is " + String.join(" or ", homes)
            : "a key of this name stands "
                + homes.stream().map(MisplacedKeys::heading).collect(Collectors.joining(" or "));
    return new InputException(place(key), fault.problem(), home + "; here " + fault.remedy());
  }

  /** Where a dotted key was given; for one that was not, where its nearest table was. */
  public String place(String key) {
    int dot = key.lastIndexOf('.');
    String known = places.get(key);
    return known != null ? known : dot < 0 ? source : place(key.substring(0, dot));
  }

  /**
   * Fails if only overrides or sub-tables speak of this incomplete table, while there are others.
   */
  void refuseMisspelt(String parent, String name) {
    String place = place(parent + "." + name);
    List<String> others =
        table(parent).keySet().stream().filter(other -> !other.equals(name)).toList();
    boolean implied =
        place.startsWith(OVERRIDE)
            || (!table(parent, name).isEmpty()
                && table(parent, name).values().stream().allMatch(Map.class::isInstance));
    if (implied && !others.isEmpty()) {
      throw new InputException(
          place, "the study has no [" + parent + "." + name + "]", Names.suggest(name, others));
    }
  }

  /** The fault for a table without the key that says what it is, which is often only misspelt. */
  static SettingException missing(
      String key, Collection<String> given, List<String> valid, String remedy) {
    return given.stream()
        .filter(name -> valid.stream().anyMatch(known -> looksLike(name, known)))
        .findFirst()
        .map(name -> SettingException.unknown(name, valid))
        .orElseGet(() -> new SettingException(key, "the key \"" + key + "\" is missing", remedy));
  }

  private static boolean looksLike(String given, String known) {
    String folded = given.toLowerCase(Locale.ROOT);
    return Math.abs(folded.length() - known.length()) <= 1
        && known.chars().filter(letter -> folded.indexOf(letter) < 0).count() <= 1;
  }

  private static Map<String, Object> copy(Map<?, ?> map) {
    Map<String, Object> table = new LinkedHashMap<>();
    map.forEach((name, entry) -> table.put(name.toString(), entry));
    return table;
  }

  private static List<String> keyPath(String key) {
    try {
      return Toml.parseDottedKey(key);
    } catch (IllegalArgumentException e) {
      return List.of();
    }
  }

  private static Object value(String key, String text) {
    // A shell strips the quotes from ["a", "b"].
    String quoted =
        text.startsWith("[") || text.startsWith("{")
            ? BARE_WORD.matcher(text).replaceAll("\"$1\"")
            : text;
    for (String candidate : List.of(text, quoted)) {
      TomlParseResult parsed =
          Toml.parse("value = " + (isPath(key) ? candidate.replace('\\', '/') : candidate));
      if (!parsed.hasErrors() && parsed.size() == 1) {
        return requireNonNull(parsed.get("value"));
      }
    }
    return text;
  }

  private static boolean isPath(String key) {
    return StudyText.PATH_KEYS.contains(key.substring(key.lastIndexOf('.') + 1));
  }

  private Map<String, Object> convert(
      TomlTable toml, String prefix, IntFunction<String> placeOfLine) {
    Map<String, Object> table = new LinkedHashMap<>();
    for (String name : toml.keySet()) {
      places.put(
          prefix + name,
          placeOfLine.apply(requireNonNull(toml.inputPositionOf(List.of(name))).line()));
      table.put(name, plain(requireNonNull(toml.get(List.of(name))), prefix + name, placeOfLine));
    }
    return table;
  }

  private Object plain(Object value, String key, IntFunction<String> placeOfLine) {
    if (value instanceof TomlTable table) {
      return convert(table, key + ".", placeOfLine);
    }
    if (value instanceof TomlArray array) {
      return array.toList().stream().map(item -> plain(item, key, placeOfLine)).toList();
    }
    if (value instanceof Number || value instanceof Boolean) {
      return value;
    }
    return isPath(key) ? value.toString().replace('\\', '/') : value.toString();
  }
}

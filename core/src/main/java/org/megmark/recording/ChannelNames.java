package org.megmark.recording;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.base.Names;
import org.megmark.numeric.Indices;

/**
 * Matches channel names across spellings, such as "EEG T3-Ref" and "T7", by a canonical key.
 * Channels keep their own names.
 */
@Internal
public final class ChannelNames {
  private static final Pattern TYPE_PREFIX = Pattern.compile("^EEG[ _:-]*(?=[A-Z])");
  private static final Pattern REFERENCE_SUFFIX =
      Pattern.compile("(?<=.)[ _:-]+(REF|LE|AR|AVE?|AVG|AVR|CAR|A1[+]?A2|M1[+]?M2|A12|AA|G2)$");
  private static final Pattern EAR_SUFFIX =
      Pattern.compile("^(?![AM][12][ :-])(.+?) ?[:-] ?[AM][12]$");
  private static final Pattern SITE_SUFFIX = Pattern.compile("^([A-Z]+[0-9]+)-[0-9]{3,4}$");
  private static final Pattern ENDING = Pattern.compile("(.+?)[-:](?:EEG)?([A-Z].*)");
  private static final Pattern PADDING = Pattern.compile("[.\\s]+$");
  private static final Map<String, String> OLD_NAMES =
      Map.of("T3", "T7", "T4", "T8", "T5", "P7", "T6", "P8");

  /** The steps ask for the same few hundred names thousands of times. */
  private static final Map<String, String> KEYS = new ConcurrentHashMap<>();

  private static final int MOST_KEYS = 10_000;

  /** No electrode ends more pairs of a bipolar montage than this. */
  private static final int MOST_PAIRS = 3;

  private ChannelNames() {}

  /**
   * The key that all spellings of a sensor share: upper case, without spaces, trailing dots, the
   * prefix "EEG", a common reference such as "-Ref" or "-A1" or CTF's site number, and with T3, T4,
   * T5, T6 as T7, T8, P7, P8. A bipolar pair such as "F7-T3" stays a pair, "F7-T7".
   */
  public static String canonical(String name) {
    if (KEYS.size() > MOST_KEYS) {
      KEYS.clear();
    }
    return KEYS.computeIfAbsent(name, ChannelNames::key);
  }

  private static String key(String name) {
    String key = PADDING.matcher(name.strip().toUpperCase(Locale.ROOT)).replaceFirst("");
    key = REFERENCE_SUFFIX.matcher(key).replaceFirst("");
    key = TYPE_PREFIX.matcher(key).replaceFirst("");
    key = EAR_SUFFIX.matcher(key).replaceFirst("$1");
    key = SITE_SUFFIX.matcher(key).replaceFirst("$1").replace(" ", "");
    Matcher pair = ENDING.matcher(key);
    return pair.matches() ? modern(pair.group(1)) + "-" + modern(pair.group(2)) : modern(key);
  }

  private static String modern(String key) {
    return OLD_NAMES.getOrDefault(key, key);
  }

  /**
   * The keys of a recording's channels. An ending that many of them share, as in "Fp1-CPz" and
   * "Fp2-CPz", is their reference and no part of the key, unless two channels would then be one.
   */
  public static List<String> keys(List<String> names) {
    List<String> keys = names.stream().map(ChannelNames::canonical).toList();
    Map<String, Integer> endings = new HashMap<>();
    keys.stream()
        .map(ChannelNames::ending)
        .filter(ending -> !ending.isEmpty())
        .forEach(ending -> endings.merge(ending, 1, Integer::sum));
    endings.values().removeIf(count -> count <= MOST_PAIRS);
    if (endings.isEmpty()) {
      return keys;
    }
    List<String> shorter =
        keys.stream().map(key -> endings.containsKey(ending(key)) ? electrode(key) : key).toList();
    return Set.copyOf(shorter).size() == Set.copyOf(keys).size() ? shorter : keys;
  }

  private static String ending(String key) {
    String rest = key.substring(electrode(key).length());
    return rest.length() > 1 && Character.isLetter(rest.charAt(1)) ? rest : "";
  }

  private static String electrode(String key) {
    return key.indexOf('-') > 0 ? key.substring(0, key.indexOf('-')) : key;
  }

  /** The reference that a label ends in and its key leaves out, such as "A1"; else empty. */
  static String suffix(String name, String key) {
    int at = Math.max(name.lastIndexOf('-'), name.lastIndexOf(':'));
    String ending = name.substring(at + 1).strip();
    return at < 0 || key.contains("-") || canonical(ending).equals(key) ? "" : ending;
  }

  /** The channels that a name may mean: those with its key, with or without their reference. */
  public static int[] meant(String name, List<String> available) {
    String key = canonical(name);
    List<String> keys = keys(available);
    return Indices.where(
        keys.size(), i -> keys.get(i).equals(key) || canonical(available.get(i)).equals(key));
  }

  /** Each name's position under its canonical key, in order. Two names with one key are refused. */
  public static Map<String, Integer> index(List<String> names) {
    Map<String, Integer> index = new LinkedHashMap<>();
    List<String> keys = keys(names);
    for (int i = 0; i < names.size(); i++) {
      Integer earlier = index.putIfAbsent(keys.get(i), i);
      if (earlier != null) {
        throw collision(names.get(earlier), names.get(i));
      }
    }
    return index;
  }

  /**
   * Where each wanted name is among the available ones, or -1. A wanted sensor that is available
   * twice is refused; collisions among the others do not matter.
   */
  public static int[] find(List<String> wanted, List<String> available) {
    Map<String, List<Integer>> places = new HashMap<>();
    List<String> keys = keys(available);
    for (int i = 0; i < available.size(); i++) {
      for (String key : Stream.of(keys.get(i), canonical(available.get(i))).distinct().toList()) {
        places.computeIfAbsent(key, any -> new ArrayList<>()).add(i);
      }
    }
    List<String> wantedKeys = keys(wanted);
    int[] found = new int[wanted.size()];
    for (int i = 0; i < found.length; i++) {
      List<Integer> at =
          places.getOrDefault(
              canonical(wanted.get(i)), places.getOrDefault(wantedKeys.get(i), List.of(-1)));
      if (at.size() > 1) {
        throw collision(available.get(at.get(0)), available.get(at.get(1)));
      }
      found[i] = at.get(0);
    }
    return found;
  }

  /** As {@link #find}, but every wanted sensor must be there, and be wanted once. */
  public static int[] match(List<String> wanted, List<String> available) {
    index(wanted);
    int[] found = find(wanted, available);
    List<String> missing = Indices.select(wanted, i -> found[i] < 0);
    if (!missing.isEmpty()) {
      throw new InputException(
          "the recording lacks "
              + (missing.size() == 1 ? "channel " : "channels ")
              + Names.list(missing)
              + " (it has "
              + Names.list(available)
              + ")",
          "list the channels that all recordings share under the key channels, or name the others"
              + " under exclude");
    }
    return found;
  }

  private static InputException collision(String first, String second) {
    return new InputException(
        "channels \"" + first + "\" and \"" + second + "\" name the same sensor",
        "rename one of them, or leave it out with the key exclude");
  }
}

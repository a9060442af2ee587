package org.megmark.format.bids;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.megmark.base.InputException;
import org.megmark.base.Names;
import org.megmark.numeric.Vec3;

/**
 * The anatomical landmarks of a sidecar. An image that serves several sessions has a set for each,
 * under keys such as {@code NAS-session1}.
 */
final class LandmarkSets {
  private static final Pattern KEY = Pattern.compile("(LPA|NAS|RPA)(?:ION)?(?:[-_ ](.*))?");

  private LandmarkSets() {}

  /**
   * The left ear, nasion and right ear of the session's set, else of the set without a suffix, else
   * of the only one; empty where no set is whole.
   */
  static Optional<List<Vec3>> choose(
      Map<String, Vec3> points, @Nullable String session, String file) {
    Map<String, Map<String, Vec3>> sets = new TreeMap<>();
    points.forEach(
        (key, point) -> {
          Matcher parts = KEY.matcher(key.strip().toUpperCase(Locale.ROOT));
          if (parts.matches()) {
            sets.computeIfAbsent(
                    label(Objects.requireNonNullElse(parts.group(2), "")), set -> new HashMap<>())
                .put(parts.group(1), point);
          }
        });
    sets.values().removeIf(set -> set.size() < 3);
    Map<String, Vec3> own = session == null ? null : sets.get(label(session));
    Optional<Map<String, Vec3>> chosen = Optional.ofNullable(own != null ? own : sets.get(""));
    if (chosen.isEmpty() && sets.values().stream().distinct().count() > 1) {
      throw new InputException(
          file,
          "it has landmarks for the sessions "
              + Names.list(sets.keySet())
              + (session == null
                  ? ", and the recording has no session"
                  : ", and none for " + session),
          "name the right ones NAS, LPA and RPA, or end their keys in the session's label");
    }
    return chosen
        .or(() -> sets.values().stream().findFirst())
        .map(
            set ->
                Stream.of("LPA", "NAS", "RPA").map(name -> requireNonNull(set.get(name))).toList());
  }

  /** "session1", "ses-01" and "1" are one label. */
  private static String label(String suffix) {
    return suffix.toLowerCase(Locale.ROOT).replaceFirst("^(session|ses)?[-_ ]?0*(?=.)", "");
  }
}

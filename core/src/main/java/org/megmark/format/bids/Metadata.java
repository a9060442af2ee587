package org.megmark.format.bids;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.format.Json;
import org.megmark.format.support.HeaderText;
import org.megmark.format.text.TextFiles;
import org.megmark.numeric.Vec3;

/** JSON sidecars merged key by key, the most specific last. */
@Internal
public final class Metadata {
  private final Map<String, JsonNode> values = new HashMap<>();
  private final Map<String, String> sources = new HashMap<>();

  private Metadata() {}

  /** Merges these files. */
  public static Metadata read(List<String> files) {
    Metadata merged = new Metadata();
    for (String file : files) {
      String text = TextFiles.read(Path.of(file)).text();
      if (text.isBlank()) {
        throw new InputException(file, "the file is empty", "restore it from a copy, or delete it");
      }
      JsonNode root = InputException.within(file, () -> Json.read(text, JsonNode.class));
      if (!root.isObject()) {
        throw new InputException(
            file,
            "the JSON is not an object of keys and values",
            "repair the file or restore it from a copy");
      }
      root.properties()
          .forEach(
              entry -> {
                merged.values.put(entry.getKey(), entry.getValue());
                merged.sources.put(entry.getKey(), file);
              });
    }
    return merged;
  }

  /** The key's value; a missing node when no file has it. */
  public JsonNode get(String key) {
    return values.getOrDefault(key, MissingNode.getInstance());
  }

  /** The key's text; empty when it is absent or n/a. */
  public String text(String key) {
    String text = get(key).asText("").strip();
    return text.equalsIgnoreCase("n/a") || text.equals("NaN") ? "" : text;
  }

  /** The key's number, even if it is quoted or followed by "Hz"; else NaN. */
  public double number(String key) {
    return HeaderText.number(text(key).replaceFirst("(?i)hz$", ""));
  }

  /** The file that gave the key. */
  String source(String key) {
    return sources.getOrDefault(key, "");
  }

  /** The named points under a key, as stored. */
  Map<String, Vec3> points(String key) {
    Map<String, Vec3> points = new LinkedHashMap<>();
    for (Map.Entry<String, JsonNode> entry : get(key).properties()) {
      JsonNode p = entry.getValue();
      if (p.size() == 3
          && IntStream.range(0, 3)
              .allMatch(i -> p.path(i).isNumber() && Double.isFinite(p.path(i).asDouble()))) {
        points.put(
            entry.getKey(),
            new Vec3(p.path(0).asDouble(), p.path(1).asDouble(), p.path(2).asDouble()));
      }
    }
    return points;
  }

  /** The left ear, nasion and right ear under a key, for the session in the file's own name. */
  Optional<List<Vec3>> landmarks(String key) {
    return LandmarkSets.choose(
        points(key),
        BidsName.of(Path.of(source(key))).map(name -> name.get("ses")).orElse(null),
        source(key));
  }
}

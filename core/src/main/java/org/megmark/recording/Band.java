package org.megmark.recording;

import static org.megmark.base.Checks.require;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.megmark.base.Internal;
import org.megmark.base.SettingException;

/** A named range of frequencies, both edges included. */
public record Band(String name, double fromHz, double toHz) {
  public Band {
    require(0 <= fromHz && fromHz < toHz, "need 0 <= fromHz < toHz, got %s and %s", fromHz, toHz);
  }

  /** From the setting {@code bands = { theta = [4, 8], ... }}, lowest band first. */
  @Internal
  public static List<Band> fromSetting(Map<String, List<Double>> bands) {
    SettingException.check(
        !bands.isEmpty(), "bands", "empty", "a table such as { theta = [4, 8] }");
    List<Band> list = new ArrayList<>();
    bands.forEach((name, edges) -> list.add(ofEdges("bands." + name, name, edges, "[4, 8]")));
    return list.stream().sorted(Comparator.comparingDouble(Band::fromHz)).toList();
  }

  /** The band of a setting with two edges; a refusal names the key and shows the example. */
  @Internal
  public static Band ofEdges(String key, String name, List<Double> edges, String example) {
    SettingException.check(
        edges.size() == 2 && edges.get(0) >= 0 && edges.get(0) < edges.get(1),
        key,
        edges,
        "two rising frequencies in Hz, such as " + example);
    return new Band(name, edges.get(0), edges.get(1));
  }

  /** The setting that gives these bands. */
  @Internal
  public static Map<String, List<Double>> toSetting(Band... bands) {
    Map<String, List<Double>> setting = new LinkedHashMap<>();
    for (Band band : bands) {
      setting.put(band.name, List.of(band.fromHz, band.toHz));
    }
    return Collections.unmodifiableMap(setting);
  }

  public double centreHz() {
    return (fromHz + toHz) / 2;
  }

  /** Whether the frequency is inside, allowing for rounding at the edges. */
  public boolean contains(double hz) {
    return hz >= fromHz * (1 - 1e-9) && hz <= toHz * (1 + 1e-9);
  }
}

package org.megmark.study.cohort;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.megmark.base.Names;
import org.megmark.base.Text;

/** What the recordings' files and steps remarked, told once for all who share a remark. */
final class RecordingCautions {
  private record Remark(String who, String text) {}

  private final Map<Remark, List<String>> sets = new LinkedHashMap<>();
  private int setCount;

  /**
   * Takes the remarks of a feature set of so many people: by their text, the ids that have them.
   */
  void add(String set, Map<String, List<String>> idsByText, int people) {
    setCount++;
    idsByText.forEach(
        (text, ids) ->
            sets.computeIfAbsent(
                    new Remark(
                        ids.size() == people && people > 1 ? "everyone" : Names.list(ids), text),
                    remark -> new ArrayList<>())
                .add(set));
  }

  /** Such as "first and second, sub-01, sub-07: the text". */
  List<String> notices() {
    return sets.entrySet().stream()
        .map(
            entry ->
                name(entry.getValue()) + ", " + entry.getKey().who() + ": " + entry.getKey().text())
        .toList();
  }

  private String name(List<String> sharing) {
    return sharing.size() == setCount && setCount > 1 ? "all recipes" : Text.and(sharing);
  }
}

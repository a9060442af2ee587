package org.megmark.study.cohort;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.megmark.base.Caution;
import org.megmark.base.Grouping;
import org.megmark.base.Names;
import org.megmark.base.Text;

/**
 * Groups the cautions of a cohort's recordings: those that differ only in their file become one for
 * each feature set, which lists the participants.
 */
final class RecordingCautions {
  /** A caution without a place, and whom it concerns in words. */
  private record Group(Caution caution, List<String> files, String who) {}

  private final Map<Group, List<Caution>> groups = new LinkedHashMap<>();
  private int setCount;

  /**
   * Takes the cautions of a feature set of so many people. Each names its one participant, and has
   * no place if it is about the recording's own file.
   */
  void add(String set, List<Caution> cautions, int people) {
    setCount++;
    Grouping.by(cautions, caution -> caution.at("").aboutPeople(List.of()))
        .forEach(
            (shared, each) -> {
              List<String> ids =
                  each.stream().flatMap(one -> one.participants().stream()).distinct().toList();
              List<String> files =
                  each.stream()
                      .map(Caution::place)
                      .filter(file -> !file.isEmpty())
                      .distinct()
                      .toList();
              String who = ids.size() == people && people > 1 ? "everyone" : Names.list(ids);
              groups
                  .computeIfAbsent(new Group(shared, files, who), key -> new ArrayList<>())
                  .add(shared.at(Names.list(files)).inFeatures(set).aboutPeople(ids));
            });
  }

  /** Sets that share a caution share its text too, such as "first and second, sub-01: ...". */
  List<Caution> cautions() {
    List<Caution> all = new ArrayList<>();
    groups.forEach(
        (group, bySet) -> {
          List<String> sets = bySet.stream().map(Caution::features).toList();
          String label = sets.size() == setCount && setCount > 1 ? "all recipes" : Text.and(sets);
          bySet.forEach(caution -> all.add(CautionLog.under(label + ", " + group.who(), caution)));
        });
    return all;
  }
}

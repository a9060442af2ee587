package org.megmark.study.cohort;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.megmark.base.Caution;
import org.megmark.base.Grouping;
import org.megmark.base.Names;
import org.megmark.base.Text;
import org.megmark.clean.intake.Crop;

/**
 * Groups the cautions of a cohort's recordings: those that differ only in their file become one for
 * each feature set, which lists the participants.
 */
final class RecordingCautions {
  /** A caution without a place, and whom it concerns in words. */
  private record Group(Caution caution, List<String> files, String who) {}

  /** Faults whose messages give each recording's own figures. */
  private static final Set<String> MEASURED =
      Set.of("bridged", "clipping", "coarse-steps", "dropouts", "joins", "mains");

  private static final int MOST_APART = 3;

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

  /**
   * The cautions with one wording where many would say the same thing in their own figures, and
   * with one list of the marks that were not understood.
   */
  static List<Caution> folded(List<Caution> cautions, Set<String> unknownMarks) {
    Function<Caution, List<Object>> kind = caution -> List.of(caution.code(), caution.severity());
    Map<List<Object>, Caution> shared = new HashMap<>();
    Grouping.by(cautions, kind)
        .forEach(
            (key, alike) -> {
              Caution first = alike.get(0);
              if (first.code().equals(Crop.UNKNOWN_MARKS)) {
                shared.put(key, Crop.unknownMarks(unknownMarks));
              } else if (MEASURED.contains(first.code())
                  && alike.stream().map(Caution::message).distinct().count() > MOST_APART) {
                String message =
                    Text.format(
                        "in %s, %s. The others are alike, and each one's features.json has its own figures",
                        first.participants().get(0), first.message());
                shared.put(
                    key,
                    Caution.of(first.code(), first.severity(), message)
                        .withRemedy(first.remedy())
                        .aboutChannels(
                            alike.stream()
                                .flatMap(each -> each.channels().stream())
                                .distinct()
                                .toList()));
              }
            });
    return cautions.stream()
        .map(own -> shared.getOrDefault(kind.apply(own), own).aboutPeople(own.participants()))
        .toList();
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

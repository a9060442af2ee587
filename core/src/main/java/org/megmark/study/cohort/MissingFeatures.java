package org.megmark.study.cohort;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.megmark.analysis.People;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.base.Names;
import org.megmark.base.Text;
import org.megmark.study.Roster;
import org.megmark.study.files.Participants;

/** Who lacks which feature set, and what follows: out with none at all, else in with a note. */
@Internal
public record MissingFeatures(List<Roster.Lack> all) {
  private static final int MOST_SHOWN = 10;
  private static final int MOST_REPEATED = 3;

  /** From the reasons by feature set and then by id. */
  static MissingFeatures of(People people, Map<String, Map<String, String>> reasons) {
    List<Roster.Lack> all = new ArrayList<>();
    for (String id : people.ids()) {
      reasons.forEach(
          (set, byId) ->
              Optional.ofNullable(byId.get(id))
                  .ifPresent(reason -> all.add(new Roster.Lack(id, set, reason))));
    }
    return new MissingFeatures(all);
  }

  /** A fault as a reason, naming the recording unless it names a file of its own. */
  static String reason(InputException fault, Path recording) {
    return requireNonNull(fault.at(recording).getMessage());
  }

  public static String line(Roster.Lack lack) {
    return lack.id() + " lacks " + lack.features() + ": " + lack.reason();
  }

  /** One line for each person and cause, however many feature sets it costs them. */
  List<String> notices(Set<String> included) {
    Map<Roster.Exclusion, List<String>> sets = new LinkedHashMap<>();
    all.forEach(
        lack ->
            sets.computeIfAbsent(
                    new Roster.Exclusion(lack.id(), lack.reason()), cause -> new ArrayList<>())
                .add(lack.features()));
    List<String> lines = new ArrayList<>();
    sets.forEach(
        (cause, names) ->
            lines.add(
                included.contains(cause.id())
                    ? line(new Roster.Lack(cause.id(), Text.and(names), cause.reason()))
                    : cause.id() + " is left out: " + cause.reason()));
    return lines;
  }

  public Roster roster(Participants participants, int featureSets) {
    Map<String, String> reasons = new HashMap<>();
    participants.excluded().forEach(person -> reasons.put(person.id(), person.reason()));
    all.stream()
        .collect(Collectors.groupingBy(Roster.Lack::id))
        .forEach(
            (id, own) -> {
              if (own.size() == featureSets) {
                reasons.put(
                    id,
                    own.stream()
                        .map(Roster.Lack::reason)
                        .distinct()
                        .collect(Collectors.joining(". ")));
              }
            });
    List<String> ids = participants.allIds();
    return new Roster(
        ids.stream().filter(id -> !reasons.containsKey(id)).toList(),
        ids.stream()
            .filter(reasons::containsKey)
            .map(id -> new Roster.Exclusion(id, requireNonNull(reasons.get(id))))
            .toList(),
        all.stream().filter(lack -> !reasons.containsKey(lack.id())).toList());
  }

  MissingFeatures in(String set) {
    return new MissingFeatures(all.stream().filter(lack -> lack.features().equals(set)).toList());
  }

  /** The fault, followed by the lacks that may have caused it. */
  public InputException explain(InputException fault) {
    if (all.isEmpty()) {
      return fault;
    }
    // One cause often strikes everyone, and then differs only in the file that it names.
    Map<List<String>, List<Roster.Lack>> byCause =
        all.stream()
            .collect(
                Collectors.groupingBy(
                    lack -> List.of(lack.features(), lack.reason().replaceFirst("^.*?: ", "")),
                    LinkedHashMap::new,
                    Collectors.toList()));
    int more = byCause.values().stream().skip(MOST_SHOWN).mapToInt(List::size).sum();
    return new InputException(
        fault.place(),
        fault.problem(),
        fault.remedy()
            + byCause.values().stream()
                .limit(MOST_SHOWN)
                .map(MissingFeatures::lines)
                .collect(Collectors.joining())
            + (more > 0 ? "\n  and " + more + " more" : ""));
  }

  private static String lines(List<Roster.Lack> alike) {
    if (alike.size() <= MOST_REPEATED) {
      return alike.stream().map(lack -> "\n  " + line(lack)).collect(Collectors.joining());
    }
    return "\n  "
        + line(alike.get(0))
        + "\n  and likewise "
        + Names.list(alike.stream().skip(1).map(Roster.Lack::id).toList());
  }
}

package org.megmark.study.cohort;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.megmark.analysis.People;
import org.megmark.base.Caution;
import org.megmark.base.Grouping;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.base.Names;
import org.megmark.base.Text;
import org.megmark.study.Roster;
import org.megmark.study.files.Participants;

/**
 * Who lacks which feature set, and why. Someone with no set at all is left out of the study, and
 * anyone else takes part without the sets that they lack.
 *
 * @param all one for each person and set, which it names
 */
@Internal
public record MissingFeatures(List<Caution> all) {
  public static final String INCOMPLETE = "missing-features";
  public static final String LEFT_OUT = "no-features";
  private static final int MOST_SHOWN = 10;
  private static final int MOST_REPEATED = 3;

  /** From the reasons by feature set and then by id. */
  static MissingFeatures of(People people, Map<String, Map<String, Caution>> reasons) {
    List<Caution> all = new ArrayList<>();
    for (String id : people.ids()) {
      reasons.forEach(
          (set, byId) ->
              Optional.ofNullable(byId.get(id))
                  .ifPresent(reason -> all.add(reason.inFeatures(set).aboutPeople(List.of(id)))));
    }
    return new MissingFeatures(all);
  }

  /** One text for each cause, however many people and feature sets it costs. */
  List<Caution> cautions(Set<String> included) {
    record Cause(String message, String remedy, List<String> sets, boolean stays) {}
    Map<Cause, List<Caution>> struck = new LinkedHashMap<>();
    for (List<Caution> own : Grouping.by(all, lack -> lack.inFeatures("")).values()) {
      Caution first = own.get(0);
      List<String> sets = own.stream().map(Caution::features).toList();
      struck
          .computeIfAbsent(
              new Cause(first.message(), first.remedy(), sets, included.contains(id(first))),
              cause -> new ArrayList<>())
          .add(first);
    }
    List<Caution> cautions = new ArrayList<>();
    struck.forEach(
        (cause, lacks) -> {
          List<String> ids = lacks.stream().map(MissingFeatures::id).distinct().toList();
          boolean one = ids.size() == 1;
          String outcome =
              cause.stays()
                  ? (one ? " lacks " : " lack ") + Text.and(cause.sets())
                  : (one ? " is" : " are") + " left out";
          Caution caution =
              Caution.check(cause.stays() ? INCOMPLETE : LEFT_OUT, cause.message())
                  .withRemedy(cause.remedy())
                  .at(one ? lacks.get(0).place() : "")
                  .aboutPeople(ids);
          for (String set : cause.sets()) {
            cautions.add(CautionLog.under(Text.and(ids) + outcome, caution.inFeatures(set)));
          }
        });
    return cautions;
  }

  public Roster roster(Participants participants, int featureSets) {
    Map<String, String> reasons = new HashMap<>();
    for (List<Caution> own : Grouping.by(all, MissingFeatures::id).values()) {
      if (own.size() == featureSets) {
        reasons.put(id(own.get(0)), String.join(". ", new LinkedHashSet<>(Caution.texts(own))));
      }
    }
    return new Roster(
        participants.people().ids().stream().filter(id -> !reasons.containsKey(id)).toList(),
        participants.excludedWith(reasons),
        all.stream()
            .filter(lack -> !reasons.containsKey(id(lack)))
            .map(lack -> new Roster.Lack(id(lack), lack.features(), lack.text()))
            .toList());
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
    Collection<List<Caution>> byCause =
        Grouping.by(all, lack -> lack.at("").aboutPeople(List.of())).values();
    int more = byCause.stream().skip(MOST_SHOWN).mapToInt(List::size).sum();
    return new InputException(
        fault.place(),
        fault.problem(),
        fault.remedy()
            + byCause.stream()
                .limit(MOST_SHOWN)
                .map(MissingFeatures::lines)
                .collect(Collectors.joining())
            + (more > 0 ? "\n  and " + more + " more" : ""));
  }

  private static String lines(List<Caution> alike) {
    if (alike.size() <= MOST_REPEATED) {
      return alike.stream()
          .map(one -> "\n  " + id(one) + " lacks " + one.features() + ": " + one.text())
          .collect(Collectors.joining());
    }
    return lines(alike.subList(0, 1))
        + "\n  and likewise "
        + Names.list(alike.stream().skip(1).map(MissingFeatures::id).toList());
  }

  private static String id(Caution lack) {
    return lack.participants().get(0);
  }
}

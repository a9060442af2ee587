package org.megmark.study.cohort;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.megmark.analysis.People;
import org.megmark.base.Names;
import org.megmark.base.SettingException;
import org.megmark.study.files.Participants;
import org.megmark.table.Ids;

/** Applies the key {@code exclude} of {@code [data]}. */
final class Exclusions {
  private static final String REASON = "listed under exclude in the study";

  private Exclusions() {}

  /** The participants without these people or visits, each of whom must be in the table. */
  static Participants apply(Participants participants, List<String> typed) {
    if (typed.isEmpty()) {
      return participants;
    }
    Map<String, String> reasons = new HashMap<>();
    for (String id : typed) {
      visitsOf(participants, find(participants, id)).forEach(visit -> reasons.put(visit, REASON));
    }
    return without(participants, reasons);
  }

  private static String personOf(Participants participants, String id) {
    return participants.people().roles().visits().of(id).person();
  }

  /** A person's or a visit's id as the table spells it. */
  static String find(Participants participants, String typed) {
    List<String> ids = participants.allIds();
    if (ids.contains(typed)) {
      return typed;
    }
    List<String> names =
        Stream.concat(ids.stream(), ids.stream().map(id -> personOf(participants, id)))
            .distinct()
            .toList();
    int found = Ids.match(List.of(typed), names)[0];
    if (found < 0) {
      throw new SettingException(
          "exclude",
          "there is nobody with the id \"" + typed + "\" in " + participants.people().source(),
          Names.suggest(typed, names));
    }
    return names.get(found);
  }

  /** All visits of a person, or the one visit of that name. */
  static List<String> visitsOf(Participants participants, String name) {
    return participants.allIds().stream()
        .filter(id -> id.equals(name) || personOf(participants, id).equals(name))
        .toList();
  }

  /** The participants without those who have a reason, by id. */
  static Participants without(Participants participants, Map<String, String> reasons) {
    People all = participants.people();
    People kept = all.where(i -> !reasons.containsKey(all.ids().get(i)));
    if (kept.size() == 0) {
      throw new SettingException("exclude", "everyone is excluded", "list only those to leave out");
    }
    Participants.checkGroups(kept);
    return new Participants(
        participants.allIds(),
        kept,
        participants.excludedWith(reasons),
        participants.cautions(),
        participants.missing(),
        participants.bids());
  }
}

package org.megmark.study.cohort;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.megmark.analysis.People;
import org.megmark.base.Names;
import org.megmark.base.SettingException;
import org.megmark.numeric.Indices;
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
    List<String> ids = participants.allIds();
    Map<String, String> reasons = new HashMap<>();
    List<String> persons =
        ids.stream().map(id -> participants.people().roles().visits().of(id).person()).toList();
    List<String> names = Stream.concat(ids.stream(), persons.stream()).distinct().toList();
    for (String id : typed) {
      int found = Ids.match(List.of(id), names)[0];
      if (found < 0) {
        throw new SettingException(
            "exclude",
            "there is nobody with the id \"" + id + "\" in " + participants.people().source(),
            Names.suggest(id, names));
      }
      String name = names.get(found);
      Indices.select(ids, row -> ids.get(row).equals(name) || persons.get(row).equals(name))
          .forEach(visit -> reasons.put(visit, REASON));
    }
    People all = participants.people();
    People kept = all.where(i -> !reasons.containsKey(all.ids().get(i)));
    if (kept.size() == 0) {
      throw new SettingException("exclude", "everyone is excluded", "list only those to leave out");
    }
    Participants.checkGroups(kept);
    return new Participants(
        ids,
        kept,
        participants.excludedWith(reasons),
        participants.cautions(),
        participants.missing(),
        participants.bids());
  }
}

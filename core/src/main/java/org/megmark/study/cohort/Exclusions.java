package org.megmark.study.cohort;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.megmark.analysis.People;
import org.megmark.base.Names;
import org.megmark.base.SettingException;
import org.megmark.study.files.Participants;
import org.megmark.table.Ids;

/** Applies the key {@code exclude} of {@code [data]}. */
final class Exclusions {
  private static final String REASON = "listed under exclude in the study";

  private Exclusions() {}

  /** The participants without these people, each of whom must be in the table. */
  static Participants apply(Participants participants, List<String> typed) {
    if (typed.isEmpty()) {
      return participants;
    }
    List<String> ids = participants.allIds();
    Map<String, String> reasons = new HashMap<>();
    for (String id : typed) {
      int row = Ids.match(List.of(id), ids)[0];
      if (row < 0) {
        throw new SettingException(
            "exclude",
            "there is nobody with the id \"" + id + "\" in " + participants.people().source(),
            Names.suggest(id, ids));
      }
      reasons.put(ids.get(row), REASON);
    }

    People all = participants.people();
    People kept = all.where(i -> !reasons.containsKey(all.ids().get(i)));
    if (kept.size() == 0) {
      throw new SettingException("exclude", "everyone is excluded", "list only those to leave out");
    }
    Participants.checkGroups(kept);
    return new Participants(ids, kept, participants.excludedWith(reasons), participants.cautions());
  }
}

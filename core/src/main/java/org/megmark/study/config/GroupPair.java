package org.megmark.study.config;

import org.jspecify.annotations.Nullable;
import org.megmark.analysis.People;
import org.megmark.base.Internal;
import org.megmark.base.Key;
import org.megmark.base.SettingException;
import org.megmark.stats.Classes;
import org.megmark.study.files.StudyGroups;

/** The two of a study's groups that an analysis compares. */
@Internal
public record GroupPair(
    @Key(
            value =
                "With control, the two groups that this analysis takes; unset, all, or for a two-group method those of [data].",
            name = "case")
        @Nullable String caseName,
    @Key(value = "The group that the cases are compared with.", name = "control")
        @Nullable String controlName) {
  public static final GroupPair DEFAULTS = new GroupPair(null, null);

  public GroupPair {
    if ((caseName == null) != (controlName == null)) {
      throw new SettingException(
          caseName == null ? "control" : "case",
          "a pair of groups needs both case and control",
          "set both, or neither");
    }
  }

  /** The people of the pair; everyone if none is set. */
  People of(People people) {
    if (caseName == null || controlName == null) {
      return people;
    }
    Classes groups = people.groups();
    if (groups == null) {
      throw new SettingException(
          "case", "the study has no groups", "set group and groups under [data]");
    }
    return people.pair(
        StudyGroups.named(groups, "case", caseName),
        StudyGroups.control(groups, caseName, controlName));
  }
}

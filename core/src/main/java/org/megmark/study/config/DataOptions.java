package org.megmark.study.config;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.megmark.base.Internal;
import org.megmark.base.Key;
import org.megmark.base.SettingException;

/** The keys of {@code [data]}. Paths are as the study file spells them. */
@Internal
public record DataOptions(
    @Key("The root of a BIDS data set.") @Nullable String bids,
    @Key(value = "Which recordings.", inline = true) RecordingChoice choice,
    @Key("In place of bids, a path with {participant} where the id stands.")
        @Nullable String recordings,
    @Key("The participants table; unset, that of the BIDS data set.") @Nullable String participants,
    @Key("The column that gives each person's group; a study may have none.")
        @Nullable String group,
    @Key(value = "The cases' value in the group column.", name = "case") @Nullable String caseName,
    @Key(
            value =
                "The controls' value. Without groups, anyone with another is left out and counted.",
            name = "control")
        @Nullable String controlName,
    @Key(
            "Two or more values of the group column, the reference first; anyone with another is left out and counted.")
        List<String> groups,
    @Key("The words that reports use for each group, as in { A = \"Alzheimer's disease\" }.")
        Map<String, String> labels,
    @Key(
            "The column that the rows of one person share. With it no id column is needed, ids may repeat, and BIDS sessions are visits.")
        @Nullable String person,
    @Key("The column that orders a person's visits: a number or a date.") @Nullable String time,
    @Key(
            "Codes for a missing value: a list for all columns, or lists by column, as in { CDR = [9] }.")
        Object missing,
    @Key("The ids of people to leave out; the report names them.") List<String> exclude,
    @Key("A table of decisions about single people.") @Nullable String review,
    @Key("The column that names each person's site.") @Nullable String site,
    @Key("A FreeSurfer subjects folder with a subject for each person.")
        @Nullable String freesurfer,
    @Key("A FreeSurfer subject, such as fsaverage5, on which source maps are compared.")
        @Nullable String template,
    @Key(
            "Whether the rows of channels.tsv rename the channels in their order, instead of being"
                + " joined by name.")
        boolean renameByRow) {
  public static final DataOptions DEFAULTS =
      new DataOptions(
          null,
          RecordingChoice.DEFAULTS,
          null,
          null,
          null,
          null,
          null,
          List.of(),
          Map.of(),
          null,
          null,
          List.of(),
          List.of(),
          null,
          null,
          null,
          null,
          false);

  public DataOptions {
    exclude = List.copyOf(exclude);
    groups = List.copyOf(groups);
    if (bids != null && recordings != null) {
      throw new SettingException(
          "recordings", "both bids and recordings are set", "keep one of them");
    }
    choice.requireBids(bids);
  }
}
